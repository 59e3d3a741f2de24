// `atoll-csp check`: the plain evaluator on an assignment from anywhere.

import { type Arguments, operandsOf, refuseOthers, UsageError, wholeNumber } from './flags.ts';
import { readJson, splitFlags, withProblem } from './input.ts';
import { print } from './terminal.ts';

/** A result that says something of its assignment which is not so. */
export class FalseClaim extends Error {}

export async function check(given: Arguments): Promise<void> {
  const [file, path] = operandsOf(given, 'FILE', 'RESULT.json');
  const { reading, rest } = splitFlags(given.flags);
  const { json, colors, ...others } = rest;
  refuseOthers(others);
  if (file === '-' && path === '-') throw new UsageError('only one of the two files can be standard input');
  const subject = { check: { result: await readJson(path), colors: wholeNumber('colors', colors) } };
  await withProblem(file, reading, async (problem) => {
    const { false_claim } = await print(problem, subject, json);
    if (false_claim) throw new FalseClaim(false_claim);
  });
}
