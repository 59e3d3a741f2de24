#!/usr/bin/env node
// `npx atoll-csp`: the main commands of the native `atoll`, on the package, for those who have no Rust.

import { readFileSync } from 'node:fs';
import process from 'node:process';
import { AtollError, SETTINGS, type Setting } from 'atoll-csp';
import { check, FalseClaim } from './check.ts';
import { exportProblem, generate, info } from './describe.ts';
import { type Arguments, flagOf, readArguments, UsageError } from './flags.ts';
import { count, explain, list } from './query.ts';
import { solve } from './solve.ts';
import { say, warn } from './terminal.ts';

const COMMANDS: Record<string, (given: Arguments) => Promise<void>> = {
  solve,
  count,
  list,
  explain,
  check,
  info,
  export: exportProblem,
  generate,
};

function helpFor({ name, kind, help, default: usual }: Setting): string {
  const value = typeof kind === 'object' ? kind.choice.join('|') : kind === 'result' ? 'RESULT.json' : 'VALUE';
  const flag = kind === 'switch' ? `--${flagOf(name)}, --no-${flagOf(name)}` : `--${flagOf(name)} ${value}`;
  return `  ${flag}\n      ${help} [default: ${usual}]`;
}

const HELP = `Usage: atoll-csp COMMAND [FLAGS]

  solve FILE               find a solution, or the best assignment within a budget
  count FILE               count the solutions
  list FILE [--limit N]    print the solutions as they are found
  explain FILE             say why there is no solution: a minimal set of constraints that contradict each other
  check FILE RESULT.json   score an assignment and list what it violates
  info FILE                describe a problem
  export FILE              write a problem as XCSP3
  generate FAMILY          write a generated problem as XCSP3: queens, rb, temporal or coloring

FILE may be compressed, and - is standard input.

  --json                   print one line of JSON; list prints one for each solution
  --format NAME            read the file as this, such as edge-list, adjacency-list, metis, cnf or wcsp
  --ignore-objective       take only the constraints of a file that has an objective
  --as-is                  take a file that has less than its header states
  --instance N             of a file with several problems, open this one
  --atoll                  export the model of a tour, a shop or another classic problem as .atoll text
  --encoding dual|hidden   export an equivalent problem whose constraints have at most two variables
  --target N               stop a run once its best value is this good

The fields of a generator are flags: generate rb --variables 50 --planted. So are the settings of a run:

${SETTINGS.map(helpFor).join('\n')}`;

async function main([name, ...rest]: string[]): Promise<void> {
  if (name === '--version' || name === '-V') {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    return say(`atoll-csp ${version}`);
  }
  if ([name, ...rest].some((word) => word === '--help' || word === '-h') || name === 'help') return console.log(HELP);
  if (name === undefined) throw new UsageError('name a command; --help lists them');
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new UsageError(`there is no command ${name} here; choose from ${Object.keys(COMMANDS).join(', ')}`);
  }
  await COMMANDS[name](readArguments(rest));
}

function exitStatus(error: unknown): number {
  if (error instanceof AtollError) return ['startup', 'memory', 'failure'].includes(error.kind) ? 1 : 2;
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
  await main(process.argv.slice(2));
} catch (error) {
  process.exitCode = exitStatus(error);
  warn((error as Error).message);
}
