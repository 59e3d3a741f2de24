// Lesson 4: how a population loses its diversity, and what islands do about it.

import type { Options, Sample } from 'atoll-csp';
import { session } from '../session/session';
import {
  baseline,
  bestCost,
  diversity,
  figure,
  generationNow,
  hasConverged,
  runBaseline,
  sharesFirstPopulation,
} from './actions';
import type { Lesson } from './lesson';
import { network } from './problems';

const problem = network(40, 0.45);
const alone: Options = { method: 'hpga', islands: 1, slaves: 1, population: 30, genetic_modification: false };
const apart: Options = { ...alone, islands: 4, slaves: 2, population: 15, migrate_every: 0 };

const values = (generation: number) => () => {
  session.layout.shading.value = 'values';
  return session.stepper.begin(generation);
};
const latest = () => session.reports.samples.value.at(-1);
const bests = (sample?: Sample) => sample?.islands.map(({ best }) => figure(best)).join(', ') ?? '…';

/** The run without migration goes this far, which is as far as every generation has a sample. */
const COMPARED_GENERATIONS = 200;

function convergence() {
  if (latest()?.generation === 0)
    return `In generation 0 diversity is ${diversity(0)}, and the best costs ${bestCost()}. Nothing has been bred yet.`;
  const claim = hasConverged()
    ? 'The population has settled on one family of guesses.'
    : 'The population has not settled yet.';
  return `By generation ${generationNow()}, diversity has gone from ${diversity(0)} to ${diversity(-1)}, and the best costs ${bestCost()}. ${claim}`;
}

function effectOfMigration() {
  const own = latest();
  const without = baseline.value?.samples.find(({ generation }) => generation === own?.generation);
  if (!own || !without || !sharesFirstPopulation()) return '.';
  if (bests(own) === bests(without)) return ', the same as without migration.';
  const [total, totalWithout] = [own, without].map(({ islands }) =>
    islands.reduce((sum, { best }) => sum + Number(best), 0),
  );
  const claim = total < totalWithout ? 'it has helped' : total > totalWithout ? 'it has done harm' : 'it evens out';
  return `, against ${bests(without)} without migration: so far ${claim}.`;
}

export const ISLANDS: Lesson = {
  title: 'Islands and diversity',
  about: 'Why one population gets stuck, and what several can do about it.',
  pages: [
    {
      problem,
      settings: alone,
      view: 'population',
      act: values(0),
      text: () =>
        `Here each shade is a value. Diversity is the share of genes in which two individuals differ: ${diversity(-1)} in generation ${generationNow()}. Crossover needs it, since equal parents have nothing to trade.`,
      task: 'Press Resume, and watch the columns turn into stripes.',
      control: 'play',
      pace: 'watch',
    },
    {
      problem,
      settings: alone,
      view: 'population',
      act: values(25),
      text: convergence,
      task: 'Go back a few generations to find where it happened.',
    },
    {
      problem,
      settings: alone,
      view: 'operator',
      async act() {
        await session.stepper.begin(20);
        await session.stepper.seek(
          'mutation',
          ({ random, changes }) => !random && changes.slice(0, 2).some(({ from, to }) => from !== to),
        );
      },
      text: () =>
        `${hasConverged() ? 'Now that the parents are alike, little but mutation brings anything new.' : 'Once the parents are alike, only mutation will bring anything new.'} It picks a few variables, counts the conflicts of every value, and takes one with the fewest. Near a local minimum that is often the value it had, so now and then it takes random ones.`,
      task: 'Press Step for more mutations. How many still lower the cost?',
      control: 'step',
    },
    {
      problem,
      settings: apart,
      view: 'islands',
      act: () => session.stepper.begin(25),
      text: () =>
        `Islands are populations that evolve apart, each in a worker of its own. Where they converge, each does so on a family of its own. The islands' best costs are ${bests(latest())}. The coordinator stops them all when one finds a solution.`,
      task: 'Under Population, compare the stripes of different islands.',
    },
    {
      problem,
      settings: { ...apart, migrate_every: 10 },
      view: 'islands',
      act: () => Promise.all([session.stepper.begin(44), runBaseline({ ...apart, generations: COMPARED_GENERATIONS })]),
      text: () =>
        `With migration, each island's best travels to the next in a ring. It brings genes that have done well elsewhere, but also makes the islands alike. In generation ${generationNow()} their best costs are ${bests(latest())}${effectOfMigration()}`,
      task: 'Press Resume, and follow the migrants round the ring.',
      control: 'play',
      pace: 'watch',
    },
  ],
};
