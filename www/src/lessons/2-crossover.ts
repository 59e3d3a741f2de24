// Lesson 2: why a blind crossover hurts, and what the parental success crossover does.

import type { Options } from 'atoll-csp';
import { session } from '../session/session';
import type { StepOf } from '../session/stepper';
import {
  againstBaseline,
  baseline,
  bestCost,
  figure,
  generationNow,
  runBaseline,
  sharesFirstPopulation,
  solveToEnd,
  stepTo,
} from './actions';
import type { Lesson } from './lesson';
import { network } from './problems';

const [small, large] = [network(10, 0.45), network(60, 0.25)];
const plain: Options = { method: 'ga', population: 20, mutation_rate: 0 };
const race: Options = { ...plain, population: 200, generations: 30 };

const costs = ({ parents }: StepOf<'crossover'>) => parents.map(({ cost }) => Number(cost));

/** A cut near either end would show little. */
function isCutInside({ choices }: StepOf<'crossover'>) {
  const fromFirst = choices.filter(({ parent }) => parent === 0).length;
  return Math.min(fromFirst, choices.length - fromFirst) >= choices.length / 3;
}

function family() {
  const step = session.stepper.stepOf('crossover');
  const [first, second] = [0, 1].map((parent) => figure(step?.parents[parent]?.cost));
  return `parents of cost ${first} and ${second} made a child of cost ${figure(step?.child.cost)}`;
}

function crossoverInUse() {
  const { crossover = 'psc', crossover_rule } = session.run.settings.value ?? {};
  if (crossover_rule) return 'your rule';
  return crossover === 'none' ? 'no crossover' : crossover.toUpperCase();
}

export const CROSSOVER: Lesson = {
  title: 'Crossover, blind and informed',
  about: 'Why cutting parents at a random point hurts, and what parental success does instead.',
  pages: [
    {
      problem: small,
      settings: { ...plain, crossover: 'opc' },
      view: 'operator',
      act: () => stepTo('crossover', (step) => isCutInside(step) && Number(step.child.cost) > Math.max(...costs(step))),
      text: () =>
        `One-point crossover takes the genes before a random cut from one parent, and the rest from the other. It never looks at conflicts, and every constraint across the cut meets a new pair of values. Here ${family()}.`,
      task: 'Click a row’s name to see that individual on the graph.',
    },
    {
      problem: small,
      settings: plain,
      view: 'operator',
      act: () =>
        stepTo(
          'crossover',
          (step) => Number(step.child.cost) < Math.min(...costs(step), Number(step.one_point_child.cost)),
        ),
      text: () =>
        `The parental success crossover (PSC) takes each gene from the parent in which it has fewer conflicts. Here ${family()}. Cut at one point, the same parents give ${figure(session.stepper.stepOf('crossover')?.one_point_child.cost)}.`,
      task: 'Click a variable’s name to read why the child took that gene.',
    },
    {
      problem: small,
      settings: plain,
      view: 'operator',
      act: () =>
        stepTo(
          'crossover',
          ({ parents, choices }) =>
            parents.every(({ crossovers }) => crossovers > 1) &&
            choices.slice(0, 5).some(({ reason }) => reason === 'better_ratio'),
        ),
      text: () =>
        'Where conflicts are equal, history decides. Each individual counts how many of its children were fitter than itself, and the better ratio gives the gene. PSC is still a guess: a gene that fits one parent can clash with genes from the other.',
      task: 'Press Step to see more crossovers. Is the child always fitter?',
      control: 'step',
    },
    {
      problem: large,
      settings: race,
      view: 'graph',
      act: () => Promise.all([solveToEnd(), runBaseline({ ...race, crossover: 'opc' })]),
      text: () =>
        `On a larger problem, this run with ${crossoverInUse()} has reached cost ${bestCost()} in generation ${generationNow()}. ${sharesFirstPopulation() ? 'From the same first population' : 'With the lesson’s settings'} and no mutation, one-point crossover reaches ${figure(baseline.value?.outcome.cost)} in ${race.generations} generations. ${againstBaseline({ better: 'Small gains add up.', equal: 'Nothing is gained.', worse: 'So this run does worse.' })}`,
      task: 'Choose another crossover under Settings, Breeding, and press Solve.',
      control: 'solve',
    },
  ],
};
