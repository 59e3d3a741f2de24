// `atoll-csp info` and `export`: the commands that print a problem, or facts about it.

import process from 'node:process';
import { flag, JSON_FLAG, settingFlags } from './flags.ts';
import { fileCommand, splitFlags, withProblem } from './input.ts';
import { print, say, warn } from './terminal.ts';

export const info = fileCommand('info', 'describe a problem', [JSON_FLAG]).action(
  (file: string, flags: { json?: boolean }) =>
    withProblem(file, splitFlags(flags).reading, (problem) => print(problem, { info: {} }, flags.json)),
);

interface ExportFlags {
  colors?: number;
  encoding?: 'dual' | 'hidden';
  atoll?: boolean;
}

export const exportProblem = fileCommand('export', 'write a problem as XCSP3', [
  ...settingFlags('colors'),
  flag('--encoding <NAME>', 'write an equivalent problem with at most two variables in a constraint').choices([
    'dual',
    'hidden',
  ]),
  flag('--atoll', 'write the model of a classic problem as .atoll text').conflicts([
    'colors',
    'encoding',
    'ignore_objective',
  ]),
]).action((file: string, flags: ExportFlags) =>
  withProblem(file, splitFlags(flags).reading, async (problem) => {
    if (flags.atoll) return (await problem.toAtoll()).trimEnd().split('\n').forEach(say);
    (await problem.report({ export: {} })).lines.forEach(warn);
    process.stdout.write(await problem.toXcsp3(flags.colors ?? problem.colors, flags.encoding));
  }),
);
