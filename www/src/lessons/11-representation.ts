// Lesson 11: one tour, bred as values, as an order, and as edges.

import type { Options } from 'atoll-csp';
import { session } from '../session/session';
import type { StepOf } from '../session/stepper';
import { againstBaseline, baseline, bestObjective, figure, runBaseline, solveToEnd, stepTo } from './actions';
import type { Lesson } from './lesson';
import { example } from './problems';

const [problem, queens] = [example('salesman'), example('eight-queens')];
const plain: Options = { method: 'ga', population: 100, selection: 'tournament', elites: 2, generations: 400 };
const asValues: Options = { ...plain, representation: 'values', crossover: 'opc' };
const asOrder: Options = { ...plain, crossover: 'ox' };
const asEdges: Options = {
  method: 'auto',
  islands: 1,
  slaves: 2,
  population: 15,
  complete_search: false,
  generations: 30,
};

const children = (outcome = session.reports.outcome.value) => figure(outcome?.children);

function reached(): string {
  const now = session.reports.progress.value;
  if (!now) return '…';
  return typeof now.objective === 'number' ? `a tour of length ${bestObjective()}` : 'no tour at all';
}

const otherLength = () =>
  baseline.value?.outcome.objective === null ? 'no tour' : figure(baseline.value?.outcome.objective);

/** A parent may be drawn twice, and its child then shows nothing. */
const isTelling = ({ crossover, one_point_child }: StepOf<'crossover'>) =>
  crossover !== 'none' && one_point_child.cost !== 0;

function crossed(): string {
  const step = session.stepper.stepOf('crossover');
  if (!step?.orders || step.crossover === 'none') return '';
  const rival = step.one_point_child.cost === 0 ? 'would happen to give a tour too' : 'would give none';
  return `This child is a tour of length ${figure(step.child.objective)}; cutting the same parents’ values at one point ${rival}.`;
}

export const REPRESENTATION: Lesson = {
  title: 'What a gene means',
  about: 'The same tour bred as values, with the order crossover, and with edge assembly.',
  pages: [
    {
      problem,
      settings: asValues,
      view: 'tour',
      act: solveToEnd,
      text: () =>
        `As values, each gene says which place comes next. Halves of two tours seldom make one: some place is entered twice, or the trip falls into loops. This run has ${reached()}, after ${children()} children.`,
      task: 'Look for places with two ways in, and for separate loops.',
    },
    {
      problem,
      settings: asOrder,
      view: 'operator',
      act: () => stepTo('crossover', isTelling),
      text: () =>
        `As an order, an individual lists the places as they are visited, so it cannot be anything but a tour. The order crossover, OX, copies a segment of one parent and takes the other places as the other parent has them. ${crossed()}`,
      task: 'Click a position to see why it has its place. Then press the line “Mutate” to see an inversion.',
    },
    {
      problem,
      settings: asOrder,
      view: 'tour',
      act: () => Promise.all([solveToEnd(), runBaseline(asValues)]),
      text: () =>
        `With the same population, selection and budget, this run has ${reached()}, where values gave ${otherLength()}. ${againstBaseline({ better: 'All of its work went into shortening tours, and none into mending them.', equal: '', worse: '' })}`,
      task: 'Under Settings, Breeding, try the crossovers pmx, cx, erx and psc. Which keep the parents’ edges?',
      control: 'solve',
    },
    {
      problem,
      settings: asEdges,
      view: 'tour',
      act: () => Promise.all([solveToEnd(), runBaseline(asOrder)]),
      text: () =>
        `A tour’s length is in its edges, and not in its positions. Auto’s edge assembly exchanges a few edges between parents, and its first tours have had a local search. It has ${reached()} after ${children()} children; OX had ${otherLength()} after ${children(baseline.value?.outcome)}.`,
      task: 'Press Step until the line “Cross” has a child, and count how few of its edges are new.',
      control: 'step',
    },
    {
      problem: queens,
      settings: {
        method: 'ga',
        population: 20,
        selection: 'tournament',
        representation: 'permutation',
        crossover: 'pmx',
      },
      view: 'board',
      act: () => session.stepper.begin(0),
      text: () =>
        'A representation can make constraints hold by itself. As a permutation, no two queens ever share a column, so only the diagonals are left to breed out: 40,320 boards in place of nearly 17 million.',
      task: 'Press Step, and look for two queens in one column.',
      control: 'step',
    },
  ],
};
