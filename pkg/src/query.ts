// Lists, counts, explains and steps in a problem's own worker, which does one slice of work for each call.

import type { Host } from './host.ts';
import { toJson } from './input.ts';
import type { Explanation } from './types/outcome.ts';
import type { Count, QueryOptions, Solution, StepOptions } from './types/query.ts';
import type { SearchStep } from './types/trace.ts';
import type { QueryKind } from './worker/queries.ts';

/** Runs a task once a living worker holds the problem. */
type Use = <T>(task: (host: Host) => Promise<T>) => Promise<T>;
type Watched<T> = QueryOptions & { onProgress?: (soFar: T) => void };

let lastQuery = 0;

/** The news of each slice, with whether it is the last. */
async function* slices<News>(use: Use, kind: QueryKind, { signal, ...options }: StepOptions) {
  const [id, json] = [++lastQuery, toJson(options)];
  let host: Host | undefined;
  try {
    for (let heard = 0, isDone = false; !isDone && !signal?.aborted; ) {
      const { number, news } = await use((used) => {
        host = used;
        return used.worker.call('stepQuery', id, kind, json);
      });
      // A worker that has replaced another begins again, and goes the same way.
      if (number <= heard) continue;
      const slice: [isDone: boolean, news: News] = JSON.parse(news);
      [heard, isDone] = [number, slice[0]];
      yield slice;
    }
  } finally {
    host?.worker.send('closeQuery', id);
  }
}

/** The items of all slices, one by one. */
async function* items<Item>(use: Use, kind: QueryKind, options: StepOptions): AsyncGenerator<Item, void> {
  for await (const [, found] of slices<Item[]>(use, kind, options)) {
    for (const item of found) {
      if (options.signal?.aborted) return;
      yield item;
    }
  }
}

export const list = (use: Use, options: QueryOptions) => items<Solution>(use, 'list', options);
export const steps = (use: Use, options: StepOptions) => items<SearchStep>(use, 'steps', options);

export async function count(use: Use, { onProgress, ...options }: Watched<Count>): Promise<Count> {
  let soFar = { solutions: 0n, complete: false };
  for await (const [complete, digits] of slices<string>(use, 'count', options)) {
    soFar = { solutions: BigInt(digits), complete };
    if (!complete) onProgress?.(soFar);
  }
  return soFar;
}

export async function explain(use: Use, { onProgress, ...options }: Watched<Explanation>): Promise<Explanation> {
  let soFar: Explanation = { constraints: null, minimal: false };
  for await (const [isDone, explanation] of slices<Explanation>(use, 'explain', options)) {
    soFar = explanation;
    if (!isDone) onProgress?.(soFar);
  }
  return soFar;
}
