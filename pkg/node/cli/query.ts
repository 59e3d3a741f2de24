// `atoll-csp count`, `list`, `explain` and `steps`.

import { once } from 'node:events';
import process from 'node:process';
import type { Problem, QueryOptions } from 'atoll-csp';
import { flag, JSON_FLAG, real, settingFlags, UsageError, whole } from './flags.ts';
import { fileCommand, splitFlags, withProblem } from './input.ts';
import { catchInterrupts, print, say, warn } from './terminal.ts';

const EXPLAIN_SECONDS = 60;
/** Steps are indented by their decisions, up to so many. */
const DEEPEST_INDENT = 30;
/** A timer that is set for longer goes off at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

type Query = (problem: Problem, options: QueryOptions & { signal: AbortSignal }, isJson: boolean) => Promise<void>;

interface Flags extends QueryOptions {
  json?: boolean;
  time_limit?: number;
}

const SEARCH_FLAGS = settingFlags('colors', 'propagation', 'ordering', 'value_ordering', 'learning');

const timeLimit = () => flag('--time-limit <SECONDS>', 'give up after this long, and print what was found', real);

const limitFlag = (items: string) => flag('--limit <N>', `stop after this many ${items}`, whole);

function limitOf(limit = Number.POSITIVE_INFINITY): number {
  if (limit < 1) throw new UsageError(`--limit is ${limit}, but must be at least 1`);
  return limit;
}

/** Gives the query a signal that is aborted at Ctrl-C, or when the time is up. */
async function run(file: string, flags: Flags, query: Query): Promise<void> {
  const { reading, rest } = splitFlags(flags);
  const { json, time_limit = Number.POSITIVE_INFINITY, ...options } = rest;
  if (time_limit < 0) throw new UsageError(`the time limit is ${time_limit}, but must be at least 0`);
  await withProblem(file, reading, (problem) => {
    const stop = new AbortController();
    catchInterrupts().addEventListener('abort', () => stop.abort());
    setTimeout(() => stop.abort(), Math.min(time_limit * 1000, LONGEST_TIMER_MS)).unref();
    return query(problem, { ...options, signal: stop.signal }, Boolean(json));
  });
}

export const count = fileCommand('count', 'count the solutions', [JSON_FLAG, timeLimit(), ...SEARCH_FLAGS]).action(
  (file: string, flags: Flags) =>
    run(file, flags, async (problem, options, isJson) => {
      const { solutions, complete } = await problem.count(options);
      await print(problem, { count: { solutions: String(solutions), complete } }, isJson);
    }),
);

export const list = fileCommand('list', 'print the solutions as they are found', [
  flag('--json', 'print one line of JSON for each solution'),
  limitFlag('solutions'),
  timeLimit(),
  ...SEARCH_FLAGS,
]).action((file: string, { limit: wanted, ...flags }: Flags & { limit?: number }) => {
  const limit = limitOf(wanted);
  return run(file, flags, async (problem, options, isJson) => {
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
});

export const explain = fileCommand('explain', 'say why there is no solution: a minimal set of constraints that clash', [
  JSON_FLAG,
  timeLimit().default(EXPLAIN_SECONDS),
  ...settingFlags('colors'),
]).action((file: string, flags: Flags) =>
  run(file, flags, async (problem, options, isJson) => {
    await print(problem, { explanation: await problem.explain(options) }, isJson);
  }),
);

export const steps = fileCommand('steps', 'print each step of backtracking or of min-conflicts, with its reason', [
  flag('--json', 'print one line of JSON for each step'),
  limitFlag('steps'),
  ...SEARCH_FLAGS,
  ...settingFlags('method', 'restarts', 'seed'),
]).action((file: string, { limit, ...flags }: Flags & { limit?: number }) => {
  let left = limitOf(limit);
  return run(file, flags, async (problem, options, isJson) => {
    for await (const step of problem.steps(options)) {
      const indent = Math.min(step.depth - Number(step.kind === 'decide'), DEEPEST_INDENT);
      say(isJson ? JSON.stringify(step) : '  '.repeat(indent) + step.text);
      if (--left === 0) break;
      if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
    }
  });
});
