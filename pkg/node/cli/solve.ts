// `atoll-csp solve`.

import { openSync, writeSync } from 'node:fs';
import process from 'node:process';
import { AtollError, historyCsv, type Improvement, type Options, type Problem, type Progress } from 'atoll-csp';
import { ALL_SETTING_FLAGS, flag, JSON_FLAG, UsageError } from './flags.ts';
import { fileCommand, readJson, splitFlags, withProblem } from './input.ts';
import { catchInterrupts, print, say, warn } from './terminal.ts';

/** What a run goes on from. The file has a result, or just an object of names and values. */
async function readStart(path: string) {
  const json = await readJson(path);
  if (json?.assignment?.constructor !== Object) return { assignment: json };
  if (json.version > 1) throw new UsageError(`this result has version ${json.version}, which needs a newer Atoll`);
  return { assignment: json.assignment };
}

/** Makes the file, and returns what adds a report's rows to it. */
function beginHistory(path: string) {
  try {
    const file = openSync(path, 'w');
    writeSync(file, historyCsv([]));
    return ({ history }: Progress) => writeSync(file, historyCsv(history, { header: false }));
  } catch (error) {
    throw new AtollError({ kind: 'failure', message: `cannot write ${path}: ${(error as Error).message}` });
  }
}

interface Flags extends Omit<Options, 'from'> {
  json?: boolean;
  csv?: boolean;
  history?: string;
  from?: string;
}

export const solve = fileCommand('solve', 'find a solution, or the best assignment within a budget', [
  JSON_FLAG,
  flag('--csv', 'print the solution as CSV tables with its names, and all else on standard error').conflicts('json'),
  flag('--history <FILE.csv>', 'write a row for each generation: its evaluations, best, mean and diversity'),
  ...ALL_SETTING_FLAGS,
]).action(solveFile);

async function solveFile(file: string, flags: Flags): Promise<void> {
  const { reading, rest } = splitFlags(flags);
  const { json, csv, history, from: earlier, ...options } = rest;
  const from = earlier === undefined ? undefined : await readStart(earlier);
  const colors = options.colors ?? undefined;

  async function run(problem: Problem) {
    const interrupt = catchInterrupts();
    const record = history === undefined ? undefined : beginHistory(history);
    let announced = 0;
    let printing = Promise.resolve();
    function announce(found: readonly Improvement[]) {
      announced += found.length;
      if (found.length === 0) return;
      printing = printing.then(async () => {
        await print(problem, { improvements: { found, colors } }, json || csv);
      });
      // A failure is thrown where the printing is awaited.
      printing.catch(() => {});
    }

    const result = await problem.solve({
      ...options,
      from,
      signal: interrupt,
      onProgress(progress) {
        announce(progress.improvements);
        record?.(progress);
      },
    });
    announce(result.improvements.slice(announced));
    await printing;
    if (json) say(JSON.stringify(result));
    else if (csv) {
      const printout = await problem.report({ answer: { result, interrupted: interrupt.aborted, csv: true } });
      printout.lines.forEach(warn);
      process.stdout.write(printout.csv ?? '');
    } else await print(problem, { answer: { result, interrupted: interrupt.aborted } });
  }

  await withProblem(file, reading, run).catch((error) => {
    if (error instanceof AtollError && error.kind === 'unsupported' && !json && !csv) say('s UNSUPPORTED');
    throw error;
  });
}
