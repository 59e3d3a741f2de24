// `atoll-csp info`, `export` and `generate`: the commands that print a problem, or facts about it.

import process from 'node:process';
import { type Generator, load } from 'atoll-csp';
import { type Arguments, operandsOf, refuseOthers, UsageError, wholeNumber } from './flags.ts';
import { splitFlags, withProblem } from './input.ts';
import { print, say, warn } from './terminal.ts';

export async function info(given: Arguments): Promise<void> {
  const [file] = operandsOf(given, 'FILE');
  const { reading, rest } = splitFlags(given.flags);
  const { json, ...others } = rest;
  refuseOthers(others);
  await withProblem(file, reading, (problem) => print(problem, { info: {} }, json));
}

export async function exportProblem(given: Arguments): Promise<void> {
  const [file] = operandsOf(given, 'FILE');
  const { reading, rest } = splitFlags(given.flags);
  const { colors, encoding, atoll, ...others } = rest;
  refuseOthers(others);
  if (encoding !== undefined && encoding !== 'dual' && encoding !== 'hidden') {
    throw new UsageError('--encoding must be dual or hidden');
  }
  await withProblem(file, reading, async (problem) => {
    if (atoll) return (await problem.toAtoll()).trimEnd().split('\n').forEach(say);
    (await problem.report({ export: {} })).lines.forEach(warn);
    process.stdout.write(await problem.toXcsp3(wholeNumber('colors', colors) ?? problem.colors, encoding));
  });
}

/** The fields that `-n` and `-p` stand for. */
const SHORT_FLAGS: Record<string, [n: string, p: string]> = {
  queens: ['size', 'p'],
  temporal: ['events', 'tightness'],
  coloring: ['vertices', 'density'],
};

export async function generate(given: Arguments): Promise<void> {
  const [family] = operandsOf(given, 'FAMILY');
  const { n, p, over_constrained, colors, ...fields } = given.flags;
  const [size, share] = Object.hasOwn(SHORT_FLAGS, family) ? SHORT_FLAGS[family] : ['variables', 'tightness'];
  const consistent = over_constrained ? false : undefined;
  const problem = await load({ family, [size]: n, [share]: p, consistent, ...fields } as unknown as Generator);
  process.stdout.write(await problem.toXcsp3(wholeNumber('colors', colors)).finally(() => problem.dispose()));
}
