// What an operator did, in a heading and a sentence.

import type { Cost, FoundBy, Step } from 'atoll-csp';
import { session } from '../session/session';
import type { StepOf } from '../session/stepper';
import type { Subproblem } from '../session/subproblem';
import { counted, formatNumber } from '../ui/format';
import { CREDIT } from './credit';
import { fitnessOf, formatObjective, objectiveName } from './objective';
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
  propagation: 'that narrow one another’s domains',
  segment: 'that lie side by side',
  lines: 'in some rows or columns of an array',
  window: 'within a window of time',
  same_value: 'that have the same few values',
  resource: 'on the same few resources',
  objective: 'that weigh most in the objective',
  path: 'along a stretch of the tour',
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

export function summary(step: Step): string {
  const n = formatNumber;
  const objective = session.reports.progress.value?.objective;
  switch (step.kind) {
    case 'initial':
      return `The island made ${counted(step.individuals, 'individual')}, each with a random value for every variable.`;
    case 'arrival':
      return `Another island's best, of cost ${n(step.cost)}, took the place of the first slave's least fit.`;
    case 'weights':
      return `The master worked on its fittest individual, whose cost ${change(step.cost_before, step.cost_after)}. It added weight to the ${counted(step.raised.length, 'constraint')} still violated.`;
    case 'handout':
      return `The slaves got ${counted(step.individuals, 'individual')} from genetic modification. The best costs ${n(step.best)}.`;
    case 'selection':
      return step.candidates === step.population
        ? `This time all ${n(step.population)} may be parents, which keeps variety. Children replace the ${n(step.children)} least fit.`
        : `The fittest ${n(step.candidates)} of ${n(step.population)} may be parents. Children replace the ${n(step.children)} least fit.`;
    case 'crossover': {
      const costs = list.format(step.parents.map(({ cost }) => n(cost)));
      return `${step.parents.length > 1 ? 'Parents' : 'A parent'} of cost ${costs} made a child of cost ${n(step.child.cost)}.`;
    }
    case 'mutation':
      return `${counted(step.changes.length, 'gene')} took ${step.random ? 'a random' : 'the least conflicting'} value. The child's cost ${change(step.cost_before, step.child.cost)}.`;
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
