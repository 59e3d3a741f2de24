// Whether a bound of Atoll's ever passes a solution of CP-SAT's, on random models too large for brute force.

import { execa } from 'execa';
import { benchmark } from '../lib/benchmark.ts';
import { solveNatively } from '../lib/native.ts';
import { place } from '../lib/paths.ts';
import { INSTALL, VERSIONS } from '../peers/install.ts';

const MODELS = 2000;
const BATCH = 100;
/** Enough for most proofs. */
const FLAGS = ['--generations', 22, '--seed', 1, '--islands', 1, '--threads', 1];

interface Model {
  seed: number;
  text: string;
  best: number | null;
}

interface Row {
  models: number;
  proved: number;
  /** The seeds of the models on which a bound or a refutation is wrong. */
  wrong: number[];
}

async function check(first: number): Promise<Row> {
  const { stdout } = await execa(await INSTALL.cpSat(), [
    place('bench', 'bounds', 'models.py'),
    `${first}`,
    `${BATCH}`,
  ]);
  const row: Row = { models: 0, proved: 0, wrong: [] };
  for (const { seed, text, best } of JSON.parse(stdout) as Model[]) {
    const { status, objective_bound: bound, objective_sense } = await solveNatively('-', 60, FLAGS, { input: text });
    const sign = objective_sense === 'minimize' ? 1 : -1;
    if (best !== null && (status === 'unsatisfiable' || sign * (bound ?? best) > sign * best)) row.wrong.push(seed);
    row.models++;
    if (status === 'optimal') row.proved++;
  }
  return row;
}

export const bounds = benchmark<Row>({
  name: 'bounds',
  about: "whether a bound ever passes CP-SAT's best solution, on random models",
  page: 'bounds.md',
  async measure(_, keep) {
    for (let first = 0; first < MODELS; first += BATCH) await keep(`from seed ${first}`, () => check(first));
  },
  line: ({ proved, wrong }) => `${proved} proved, wrong: ${wrong.join(' ') || 'none'}`,
  report(rows) {
    const total = (key: 'models' | 'proved') => rows.reduce((sum, row) => sum + row[key], 0).toLocaleString('en');
    const wrong = rows.flatMap((row) => row.wrong);
    const text =
      `On ${total('models')} random knapsacks, sets of clauses, assignments, tours and schedules, some with coefficients ` +
      `near 2⁴⁵, ${wrong.length} bounds pass the best solution of CP-SAT ${VERSIONS['CP-SAT']}. ` +
      `Atoll proves ${total('proved')} of the optima.`;
    return { text, wrong: wrong.length > 0 };
  },
});
