// Whether ACE finds the same count and optimum in the XCSP3 export of an .atoll text as Atoll does in the text.

import { benchmark } from '../lib/benchmark.ts';
import { paragraphs, table } from '../lib/figures.ts';
import { atoll, solveNatively } from '../lib/native.ts';
import { VERSIONS } from '../peers/install.ts';
import { aceCount, aceOptimum, LIMIT_SECONDS } from './ace.ts';
import { texts } from './texts.ts';

const COUNTING_SECONDS = 3;

/** What Atoll says, and what ACE says. */
type Pair = [ours: string, theirs: string];

interface Row {
  name: string;
  /** None where the solutions are too many to count. */
  count?: Pair;
  optimum?: Pair;
}

async function counts(file: string): Promise<Pair | undefined> {
  const args = ['count', file, '--json', '--ignore-objective', '--time-limit', `${COUNTING_SECONDS}`];
  const { solutions } = JSON.parse(await atoll(args));
  return solutions === null ? undefined : [String(solutions), await aceCount(file)];
}

async function optima(file: string): Promise<Pair | undefined> {
  const { status, objective, objective_sense } = await solveNatively(file, LIMIT_SECONDS, []);
  if (!objective_sense) return undefined;
  return [status === 'optimal' ? String(objective) : 'not proved', await aceOptimum(file)];
}

const agrees = ({ count, optimum }: Row) =>
  Boolean(count ?? optimum) && count?.[0] === count?.[1] && optimum?.[0] === optimum?.[1];
const cell = (pair?: Pair) => (pair && pair[0] !== pair[1] ? `**${pair[0]}; ACE: ${pair[1]}**` : (pair?.[0] ?? ''));

export const language = benchmark<Row>({
  name: 'language',
  about: 'whether ACE confirms the count and the optimum of each form of .atoll, exported as XCSP3',
  page: 'correctness.md',
  async measure({ selects }, keep) {
    for (const [name, file] of texts().filter(([name]) => selects(name))) {
      await keep(name, async () => ({ name, count: await counts(file), optimum: await optima(file) }));
    }
  },
  line: ({ count, optimum }) => `${cell(count)} ${cell(optimum)}`,
  report(rows) {
    const text = paragraphs(
      `Atoll counts and optimises each text, and ACE ${VERSIONS.ACE} does so with what \`atoll export\` makes of it. ` +
        `Counts leave the objective out. They agree on ${rows.filter(agrees).length} of ${rows.length} texts.`,
      table(
        ['Text', 'Solutions', 'Optimum'],
        rows.map(({ name, count, optimum }) => [name, cell(count), cell(optimum)]),
      ),
    );
    return { text, wrong: !rows.every(agrees) };
  },
});
