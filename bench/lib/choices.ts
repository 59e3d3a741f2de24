// The flags that every benchmark takes.

import { parseArgs } from 'node:util';
import { Failure } from '../../scripts/lib/shell.mjs';

export const FLAGS = `
  --only REGEX          only the instances or parts whose name matches
  --solvers A,B         only these solvers or variants
  --seeds N             runs of Atoll for each instance
  --seed N              in the contest, only this seed of Atoll
  --time-limit SECONDS  for each run
  --flags 'FLAGS'       more flags for each native run of atoll solve
  --resume              keep the saved runs, and make only those that are missing
  --update              keep the saved runs, and make the selected ones again
  --redraw              make no runs, and write the docs from the saved ones
  --write               write the docs even though --only, --solvers or --flags is given

ATOLL_CORPUS names the folder of instances, ATOLL_PEERS a Python environment that has the peers already,
ATOLL_BASELINE a built checkout of the commit that builds compares with,
and ATOLL_BUILT a folder such as target/quick, whose programs are used as they are in place of a release build.`;

export interface Choices {
  benchmark?: string;
  /** As it is quoted in the docs. */
  command: string;
  selects: (name: string) => boolean;
  solvers?: string[];
  seeds?: number;
  seed?: number;
  timeLimit?: number;
  flags: string[];
  saved: 'discard' | 'resume' | 'update' | 'redraw';
  /** A trial leaves the docs and the saved runs behind them alone. */
  isTrial: boolean;
}

export function readChoices(args: string[]): Choices {
  const text = { type: 'string' } as const;
  const toggle = { type: 'boolean' } as const;
  const { values, positionals } = parseArgs({
    // The value of --flags begins with dashes, which parseArgs takes only after an equals sign.
    args: args.flatMap((arg, i) => (arg === '--flags' ? [] : args[i - 1] === '--flags' ? `--flags=${arg}` : arg)),
    allowPositionals: true,
    options: {
      ...{ only: text, solvers: text, seeds: text, seed: text, 'time-limit': text, flags: text },
      ...{ resume: toggle, update: toggle, redraw: toggle, write: toggle, help: toggle },
    },
  });
  const only = new RegExp(values.only ?? '', 'i');
  const saved = (['redraw', 'resume', 'update'] as const).find((flag) => values[flag]) ?? 'discard';
  const quoted = args.filter((arg) => arg !== '--resume').map((arg) => (/^[\w.,=-]+$/.test(arg) ? arg : `'${arg}'`));
  return {
    benchmark: values.help ? undefined : positionals[0],
    command: `npm run bench -- ${quoted.join(' ')}`,
    selects: (name) => only.test(name),
    solvers: values.solvers?.split(','),
    seeds: positive('seeds', values.seeds),
    seed: positive('seed', values.seed),
    timeLimit: positive('time-limit', values['time-limit']),
    flags: values.flags?.split(' ').filter(Boolean) ?? [],
    saved,
    isTrial: Boolean(values.only ?? values.solvers ?? values.flags) && saved === 'discard' && !values.write,
  };
}

function positive(flag: string, value?: string) {
  if (value === undefined) return undefined;
  if (!(Number(value) > 0)) throw new Failure(`--${flag} needs a number above 0, not ${value}`);
  return Number(value);
}

/** Those of the `known` solvers that were asked for, or else all. */
export function chosenSolvers<T extends string>({ solvers }: Choices, known: readonly T[]): readonly T[] {
  const stranger = solvers?.find((name) => !known.includes(name as T));
  if (stranger) throw new Failure(`there is no solver ${stranger} here; choose from ${known.join(', ')}`);
  return solvers ? known.filter((name) => solvers.includes(name)) : known;
}
