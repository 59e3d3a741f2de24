// `atoll-csp count`, `list` and `explain`.

import { once } from 'node:events';
import process from 'node:process';
import type { Problem, QueryOptions } from 'atoll-csp';
import { type Arguments, operandsOf, UsageError, wholeNumber } from './flags.ts';
import { splitFlags, withProblem } from './input.ts';
import { catchInterrupts, print, say, warn } from './terminal.ts';

const EXPLAIN_SECONDS = 60;
/** A timer that is set for longer goes off at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

type Query = (problem: Problem, options: QueryOptions & { signal: AbortSignal }, isJson: boolean) => Promise<void>;

/** Gives the query a signal that is aborted at Ctrl-C, or when the time is up. */
async function run(given: Arguments, query: Query): Promise<void> {
  const [file] = operandsOf(given, 'FILE');
  const { reading, rest } = splitFlags(given.flags);
  const { json, time_limit = Number.POSITIVE_INFINITY, ...options } = rest;
  if (typeof time_limit !== 'number' || time_limit < 0) {
    throw new UsageError(`the time limit is ${time_limit}, but must be at least 0`);
  }
  await withProblem(file, reading, (problem) => {
    const stop = new AbortController();
    catchInterrupts().addEventListener('abort', () => stop.abort());
    setTimeout(() => stop.abort(), Math.min(time_limit * 1000, LONGEST_TIMER_MS)).unref();
    return query(problem, { ...options, signal: stop.signal }, Boolean(json));
  });
}

export const count = (given: Arguments) =>
  run(given, async (problem, options, isJson) => {
    const { solutions, complete } = await problem.count(options);
    await print(problem, { count: { solutions: String(solutions), complete } }, isJson);
  });

export function list({ operands, flags: { limit: wanted, ...flags } }: Arguments): Promise<void> {
  const limit = wholeNumber('limit', wanted) ?? Number.POSITIVE_INFINITY;
  if (limit < 1) throw new UsageError(`--limit is ${limit}, but must be at least 1`);
  return run({ operands, flags }, async (problem, options, isJson) => {
    let listed = 0;
    for await (const { assignment } of problem.list(options)) {
      if (isJson) say(JSON.stringify(assignment));
      else await print(problem, { solution: { assignment } });
      if (++listed >= limit) break;
      if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
    }
    const complete = listed < limit && !options.signal.aborted;
    if (!isJson) await print(problem, { count: { solutions: String(listed), complete } });
    else if (options.signal.aborted) warn('stopped early; there may be more solutions');
  });
}

export const explain = ({ operands, flags }: Arguments) =>
  run({ operands, flags: { time_limit: EXPLAIN_SECONDS, ...flags } }, async (problem, options, isJson) => {
    await print(problem, { explanation: await problem.explain(options) }, isJson);
  });
