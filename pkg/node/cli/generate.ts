// `atoll-csp generate`. The solver fills in the defaults, and checks the ranges.

import process from 'node:process';
import { type Generator, load } from 'atoll-csp';
import { Command, type Option } from 'commander';
import { flag, real, settingFlags, whole } from './flags.ts';

export const generate = new Command('generate').description('write a generated problem as XCSP3');

function addFamily(family: Generator['family'], about: string, flags: Option[]) {
  const command = generate.command(family).description(about);
  for (const each of flags) command.addOption(each);
  command.action(async ({ over_constrained, colors, ...fields }) => {
    const problem = await load({ family, ...fields, ...(over_constrained && { consistent: false }) });
    process.stdout.write(await problem.toXcsp3(colors).finally(() => problem.dispose()));
  });
}

const SEED = flag('--seed <N>', 'decides the instance', whole);

addFamily('queens', 'N queens with binary constraints', [flag('-n, --size <N>', 'the side of the board', whole)]);

addFamily('rb', 'Model RB: random binary constraints', [
  flag('-n, --variables <N>', 'the number of variables', whole),
  flag('-p, --tightness <P>', 'the share of pairs of values that each constraint forbids', real),
  flag('--planted', 'keep one hidden solution'),
  flag('--alpha <NUMBER>', 'each variable has n^alpha values', real),
  flag('--r <NUMBER>', 'there are r n ln n constraints', real),
  SEED,
]);

addFamily('temporal', 'random events and Allen relations', [
  flag('-n, --events <N>', 'the number of events', whole),
  flag('-p, --tightness <P>', 'the share of pairs of intervals that each constraint should forbid', real),
  flag('--over-constrained', 'leave no solution, in place of keeping a hidden one'),
  SEED,
]);

addFamily('coloring', 'a random graph to colour', [
  flag('-n, --vertices <N>', 'the number of vertices', whole),
  flag('-p, --density <P>', 'the chance of each edge', real),
  ...settingFlags('colors'),
  SEED,
]);
