#!/usr/bin/env node
// `npx atoll-csp`: the main commands of the native `atoll`, on the package, for those who have no Rust.

import process from 'node:process';
import { AtollError } from 'atoll-csp';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { check, FalseClaim } from './check.ts';
import { exportProblem, info } from './describe.ts';
import { UsageError } from './flags.ts';
import { generate } from './generate.ts';
import { count, explain, list, steps } from './query.ts';
import { solve } from './solve.ts';
import { warn } from './terminal.ts';

const program = new Command('atoll-csp').description('A constraint solver').version(`atoll-csp ${version}`);
for (const command of [solve, count, list, explain, steps, check, info, exportProblem, generate])
  program.addCommand(command);

// A mistake in the flags is then reported like any other error.
for (const command of [program, ...program.commands, ...generate.commands]) {
  command.exitOverride().configureOutput({
    outputError: (text) => warn(text.replace('error: ', '').trim().replaceAll('\n', ' ')),
  });
}

function exitStatus(error: unknown): number {
  if (error instanceof AtollError) return ['startup', 'memory', 'failure'].includes(error.kind) ? 1 : 2;
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof UsageError) return 2;
  if (error instanceof FalseClaim) return 1;
  throw error;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // The reader, such as `head`, has had all that it wants.
  if (error.code === 'EPIPE') process.exit(0);
  warn(error.message);
  process.exit(1);
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitStatus(error);
  if (!(error instanceof CommanderError)) warn((error as Error).message);
}
