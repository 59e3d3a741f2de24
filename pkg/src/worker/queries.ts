// The lists, counts, explanations and steps that are under way in a coordinator worker.

import type { Problem, Query } from '../../wasm/plain/atoll.js';
import { wasm } from './instance.ts';

export type QueryKind = 'list' | 'count' | 'explain' | 'steps';

const queries = new Map<number, { query: Query; slices: number }>();

/** Does a query's next slice of work. The first call opens it. */
export function step(problem: Problem, id: number, kind: QueryKind, options: string) {
  const open = queries.get(id) ?? { query: wasm.Query[kind](problem, options), slices: 0 };
  queries.set(id, open);
  return { number: ++open.slices, news: open.query.step() };
}

export function close(id: number): void {
  queries.get(id)?.query.free();
  queries.delete(id);
}

export function closeAll(): void {
  for (const id of queries.keys()) close(id);
}
