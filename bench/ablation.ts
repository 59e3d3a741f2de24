// What each part of `auto` adds: the speed suite and harder graphs, natively, with that part taken out.

import { benchmark, type Findings } from './lib/benchmark.ts';
import { chosenSolvers } from './lib/choices.ts';
import { figure, geometricMean, paragraphs, table } from './lib/figures.ts';
import type { Instance } from './lib/instance.ts';
import { answerNatively } from './speed/atoll.ts';
import { medianSeconds, runsOf, SUITE, type Timing, time, timingLine, title } from './speed/suite.ts';

/** Most of the suite falls before a population has formed. These last long enough to breed. */
const HARDER_GRAPHS: Instance[] = [
  { name: 'le450_15c', source: 'dimacs-col/le450/le450_15c.col', colors: 15 },
  { name: 'flat300_26_0', source: 'dimacs-col/flat/flat300_26_0.col', colors: 26 },
  { name: 'DSJC250.5-record', source: 'dimacs-col/dsjc/DSJC250.5.col', colors: 28 },
  { name: 'DSJC250.9', source: 'dimacs-col/dsjc/DSJC250.9.col', colors: 72 },
  { name: 'DSJC500.5', source: 'dimacs-col/dsjc/DSJC500.5.col', colors: 50 },
];
const INSTANCES = [...SUITE, ...HARDER_GRAPHS];

const NO_CROSSOVER = ['--crossover', 'none'];
const NO_MODIFICATION = ['--no-genetic-modification'];

/** `part` is what a variant goes without. */
const VARIANTS: Record<string, { part?: string; flags: string[] }> = {
  full: { flags: [] },
  'no-crossover': { part: 'crossover', flags: NO_CROSSOVER },
  'no-gm': { part: 'genetic modification', flags: NO_MODIFICATION },
  'no-genetic': {
    part: 'genetic part',
    flags: [...NO_CROSSOVER, ...NO_MODIFICATION, '--mutation-rate', '0', '--migrate-every', '0'],
  },
  'no-local': { part: 'local improvement', flags: ['--no-local-search'] },
  'no-complete': { part: 'complete search', flags: ['--no-complete-search'] },
};

/** A part makes a difference where it changes the median by this factor, and by at least so many seconds. */
const DIFFERENCE = { factor: 2, seconds: 0.005 };

const exceeds = (slow: number, fast: number) => slow >= DIFFERENCE.factor * fast && slow >= fast + DIFFERENCE.seconds;

function report(rows: Timing[]): Findings {
  const { limit } = rows[0];
  const instances = INSTANCES.filter(({ name }) => rows.some((row) => row.instance === name));
  const variants = Object.keys(VARIANTS).filter((variant) => rows.some((row) => row.solver === variant));
  const seconds = (instance: Instance, variant: string) => medianSeconds(runsOf(rows, instance, variant));
  const capped = (instance: Instance, variant: string) => Math.min(seconds(instance, variant), limit);
  const typical = (variant: string) => geometricMean(instances.map((each) => capped(each, variant)));
  const line = (label: string, cell: (variant: string) => string) => [label, ...variants.map(cell)];

  function finding(variant: string) {
    const telling = instances.filter((each) => Math.min(capped(each, variant), capped(each, 'full')) < limit);
    const helps = telling.filter((each) => exceeds(capped(each, variant), capped(each, 'full')));
    const hinders = telling.filter((each) => exceeds(capped(each, 'full'), capped(each, variant)));
    const names = (some: Instance[]) => some.map(({ name }) => name).join(', ') || 'none of these instances';
    const part = VARIANTS[variant].part?.replace(/./, (first) => first.toUpperCase());
    const rest = telling.length - helps.length - hinders.length;
    return [
      `- **${part}**: helps on ${names(helps)}.`,
      hinders.length > 0 && `It slows the search on ${names(hinders)}.`,
      rest > 0 && `On ${rest} of the ${telling.length} that either variant settles, it adds nothing that shows here.`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  const counts = instances.flatMap((each) => variants.map((variant) => runsOf(rows, each, variant).length));
  const faults = rows.filter(({ fault }) => fault);
  const text = paragraphs(
    `Seconds natively, the median of up to ${Math.max(...counts)} seeds. ` +
      `A dash is a time-out at ${limit} s, and the means count it as that.`,
    table(
      line('Instance', (variant) => (variant === 'full' ? 'All of auto' : `No ${VARIANTS[variant].part}`)),
      [
        ...instances.map((instance) => line(title(instance), (variant) => figure(seconds(instance, variant)))),
        line('**Settled**', (variant) => `${instances.filter((each) => seconds(each, variant) <= limit).length}`),
        line('**Geometric mean**', (variant) => figure(typical(variant))),
        line('**Against all of auto**', (variant) => figure(typical(variant) / typical('full'))),
      ],
    ),
    `A part *helps* where the search without it takes ${DIFFERENCE.factor} times as long, and ` +
      `${DIFFERENCE.seconds * 1000} ms longer, or more. Where a run takes seconds, the seed alone can do that.`,
    variants[0] === 'full' && variants.slice(1).map(finding).join('\n'),
    faults.map(({ instance, solver, fault }) => `- **wrong** (${solver}) ${instance}: ${fault}`).join('\n'),
  );
  return { text, wrong: faults.length > 0 };
}

export const ablation = benchmark<Timing>({
  name: 'ablation',
  about: `auto without each of its parts, 7 seeds of 5 s or more if quick. Solvers: ${Object.keys(VARIANTS).join(', ')}`,
  page: 'ablation.md',
  async measure(choices, keep) {
    const { seeds = 7, timeLimit: limit = 5 } = choices;
    const spareSeconds = choices.seeds ? 0 : 1;
    for (const instance of INSTANCES.filter(({ name }) => choices.selects(name))) {
      for (const solver of chosenSolvers(choices, Object.keys(VARIANTS))) {
        const flags = [...VARIANTS[solver].flags, ...choices.flags];
        const trial = { instance, solver, limit, seeds, spareSeconds };
        await time(keep, trial, (seed) => answerNatively(instance, seed, limit, flags));
      }
    }
  },
  line: timingLine,
  report,
});
