// `atoll-csp solve`.

import { AtollError, type Improvement, type Problem } from 'atoll-csp';
import { type Arguments, operandsOf, UsageError, wholeNumber } from './flags.ts';
import { readJson, splitFlags, withProblem } from './input.ts';
import { catchInterrupts, print, say } from './terminal.ts';

/** What a run goes on from. The file has a result, or just an object of names and values. */
async function readStart(path: string) {
  const json = await readJson(path);
  if (json?.assignment?.constructor !== Object) return { assignment: json };
  if (json.version > 1) throw new UsageError(`this result has version ${json.version}, which needs a newer Atoll`);
  return { assignment: json.assignment };
}

export async function solve(given: Arguments): Promise<void> {
  const [file] = operandsOf(given, 'FILE');
  const { reading, rest } = splitFlags(given.flags);
  const { json, target: wanted, from: earlier, ...options } = rest;
  const from = earlier === undefined ? undefined : await readStart(String(earlier));
  const [target, colors] = [wholeNumber('target', wanted), wholeNumber('colors', options.colors)];

  async function run(problem: Problem) {
    const interrupt = catchInterrupts();
    const stop = new AbortController();
    interrupt.addEventListener('abort', () => stop.abort());
    let announced = 0;
    let printing = Promise.resolve();
    function announce(found: readonly Improvement[]) {
      announced += found.length;
      if (found.length === 0) return;
      printing = printing.then(async () => {
        if ((await print(problem, { improvements: { found, colors, target } }, json)).meets_target) stop.abort();
      });
      // A failure is thrown where the printing is awaited.
      printing.catch(() => {});
    }

    const result = await problem.solve({
      ...options,
      from,
      signal: stop.signal,
      onProgress: ({ improvements }) => announce(improvements),
    });
    announce(result.improvements.slice(announced));
    await printing;
    if (json) say(JSON.stringify(result));
    else await print(problem, { answer: { result, interrupted: interrupt.aborted } });
  }

  await withProblem(file, reading, run).catch((error) => {
    if (error instanceof AtollError && error.kind === 'unsupported' && !json) say('s UNSUPPORTED');
    throw error;
  });
}
