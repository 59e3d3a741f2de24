// `atoll-csp check`: the plain evaluator on an assignment from anywhere.

import { JSON_FLAG, settingFlags, UsageError } from './flags.ts';
import { fileCommand, readJson, splitFlags, withProblem } from './input.ts';
import { print } from './terminal.ts';

/** A result that says something of its assignment which is not so. */
export class FalseClaim extends Error {}

const FLAGS = [JSON_FLAG, ...settingFlags('colors')];

export const check = fileCommand('check', 'score an assignment and list what it violates', FLAGS)
  .argument('<RESULT.json>', 'a result, or an object of names and values')
  .action(async (file: string, path: string, flags: { json?: boolean; colors?: number }) => {
    if (file === '-' && path === '-') throw new UsageError('only one of the two files can be standard input');
    const subject = { check: { result: await readJson(path), colors: flags.colors } };
    await withProblem(file, splitFlags(flags).reading, async (problem) => {
      const { false_claim } = await print(problem, subject, flags.json);
      if (false_claim) throw new FalseClaim(false_claim);
    });
  });
