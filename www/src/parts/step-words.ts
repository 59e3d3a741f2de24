// What an operator did, in a heading and a sentence.

import type { Cost, FoundBy, Step } from 'atoll-csp';
import { session } from '../session/session';
import type { StepOf } from '../session/stepper';
import type { Subproblem } from '../session/subproblem';
import { counted, formatNumber } from '../ui/format';
import { CREDIT } from './credit';
import { fitnessOf, formatObjective, objectiveName } from './objective';
import { breedsOrders } from './orders';
import { wipeOuts } from './wipe-outs';

export const TITLES: Record<Step['kind'], string> = {
  initial: 'First population',
  arrival: 'Migration',
  weights: 'Constraint weights',
  handout: 'Hand-out',
  selection: 'Selection',
  crossover: 'Crossover',
  mutation: 'Mutation',
  inheritance: 'Crossover',
  recombination: 'Recombination',
  rebuild: 'Rebuild',
  improvement: 'Local search',
  modification: 'Genetic modification',
  complete_search: 'Complete search',
  evaluation: 'Evaluation',
};

const list = new Intl.ListFormat('en-GB');

const change = <T extends Cost>(from: T, to: T, format: (value: T) => string = formatNumber) =>
  from === to ? `stayed at ${format(to)}` : `went from ${format(from)} to ${format(to)}`;

/** Each ends "It freed 12 genes …". */
export const RELATIONS: Record<StepOf<'rebuild'>['relation'], string> = {
  random: 'drawn at random',
  constraints: 'that share constraints',
  segment: 'that lie side by side',
  lines: 'in some rows or columns of an array',
  window: 'within a window of time',
  same_value: 'that have the same few values',
  relaxation: 'whose values the linear relaxation doubts',
};

/** A plain descent has no name of its own: its gain is credited to the operator that made the child. */
const searchName = (by: FoundBy) =>
  ['initial', 'crossover', 'mutation'].includes(by) ? 'Local search' : CREDIT[by].label;

function found({ child, exhausted }: Subproblem): string {
  if (child) return `The search found a child of ${fitnessOf(child)}${exhausted ? ', the best that this allows' : ''}.`;
  return exhausted
    ? 'The search proved that this allows no better child.'
    : 'The search spent its budget without a child.';
}

function selected({ selection, population, candidates, children }: StepOf<'selection'>): string {
  const n = formatNumber;
  const [all, isOpen] = [n(population), candidates === population];
  const how = {
    truncation: isOpen
      ? `This time all ${all} may be parents, which keeps variety.`
      : `The fittest ${n(candidates)} of ${all} may be parents.`,
    tournament: `Each parent is the fittest of a few that are drawn from all ${all}.`,
    roulette: `Each of the ${all} has a chance in proportion to its fitness.`,
    rank: `Each of the ${all} has a chance that falls evenly with its rank.`,
  }[selection];
  if (session.run.settings.value?.method === 'cellular') return `A cell chooses its mate among its neighbours. ${how}`;
  return `${how} Children replace ${children === population ? 'them all' : `the ${n(children)} least fit`}.`;
}

function mutated({ mutation, orders, changes, random }: StepOf<'mutation'>): string {
  if (!orders) return `${counted(changes.length, 'gene')} took ${random ? 'a random' : 'the least conflicting'} value.`;
  const [from, to] = orders.positions.map((position) => position + 1);
  if (mutation === 'insert') return `The item at position ${from} moved to position ${to}.`;
  const [first, last] = [Math.min(from, to), Math.max(from, to)];
  return mutation === 'swap'
    ? `The items at positions ${first} and ${last} changed places.`
    : `The items from position ${first} to ${last} were reversed.`;
}

function effectOf({ cost_before, objective_before, child }: StepOf<'mutation'>): string {
  if (objective_before !== undefined && child.objective !== undefined)
    return `The child's ${objectiveName()} ${change(objective_before, child.objective, formatObjective)}.`;
  return `The child's cost ${change(cost_before, child.cost)}.`;
}

export function summary(step: Step): string {
  const n = formatNumber;
  const objective = session.reports.progress.value?.objective;
  switch (step.kind) {
    case 'initial':
      return `The island made ${counted(step.individuals, 'individual')}, each ${breedsOrders(session.run.settings.value) ? 'a random order' : 'with a random value for every variable'}.`;
    case 'arrival':
      return `Another island's best, of cost ${n(step.cost)}, took the place of the first slave's least fit.`;
    case 'weights':
      return `The master worked on its fittest individual, whose cost ${change(step.cost_before, step.cost_after)}. It added weight to the ${counted(step.raised.length, 'constraint')} still violated.`;
    case 'handout':
      return `The slaves got ${counted(step.individuals, 'individual')} from genetic modification. The best costs ${n(step.best)}.`;
    case 'selection':
      return selected(step);
    case 'crossover': {
      const { parents, child } = step;
      const fitness = parents.every(({ objective }) => objective === undefined)
        ? `cost ${list.format(parents.map(({ cost }) => n(cost)))}`
        : list.format(parents.map(fitnessOf));
      if (step.crossover === 'none') return `There was no crossover: the child is a copy of a parent of ${fitness}.`;
      return `${parents.length > 1 ? 'Parents' : 'A parent'} of ${fitness} made a child of ${fitnessOf(child)}.`;
    }
    case 'mutation':
      return `${mutated(step)} ${effectOf(step)}`;
    case 'inheritance':
      return `Parents of ${list.format(step.parents.map(fitnessOf))} made a child of ${fitnessOf(step.child)}, before any mutation or local search.`;
    case 'recombination':
      return `Parents of ${list.format(step.parents.map(fitnessOf))} left ${counted(step.open.length, 'gene')} open. ${found(step)}`;
    case 'rebuild':
      return `In a parent of ${fitnessOf(step.parent)}, it freed ${counted(step.freed.length, 'gene')} ${RELATIONS[step.relation]}. ${found(step)}`;
    case 'improvement':
      if (step.objective_before !== undefined && step.objective_after !== undefined)
        return `${searchName(step.by)} worked on a solution, whose ${objectiveName()} ${change(step.objective_before, step.objective_after, formatObjective)}.`;
      return `${searchName(step.by)} worked on an individual, whose cost ${change(step.cost_before, step.cost_after)}.`;
    case 'modification':
      return `Forward checking built an individual of cost ${n(step.individual.cost)}, with ${wipeOuts(step) ? counted(wipeOuts(step), 'wipe-out') : 'no wipe-out'}.`;
    case 'complete_search':
      return `Backtracking has made ${counted(step.decisions, 'decision')} so far, and met ${counted(step.failures, 'dead end')}.`;
    case 'evaluation':
      if (step.best === 0 && typeof objective === 'number')
        return `The island has a solution. The best ${objectiveName()} of all is ${formatObjective(objective)}.`;
      return `The island's best costs ${n(step.best)}, and its mean is ${n(Math.round(step.mean * 10) / 10)}.`;
  }
}
