// Lesson 8: the paper's operators as Auto has them, each a small search of its own.

import type { FoundBy, Options } from 'atoll-csp';
import { RELATIONS } from '../parts/step-words';
import { session } from '../session/session';
import { parentsOf, type Subproblem } from '../session/subproblem';
import { formatPercent } from '../ui/format';
import { bestObjective, figure, solveToEnd, stepTo } from './actions';
import type { Lesson } from './lesson';
import { example } from './problems';

const problem = example('job-shop');
/** Auto would breed this shop as a schedule. Values are what it has for a model that it does not recognise. */
const settings: Options = { method: 'auto', representation: 'values', islands: 1, slaves: 2, population: 8 };
/** The complete search would soon have the best schedule of so small a shop, and leave breeding nothing to show. */
const breeding: Options = { ...settings, complete_search: false, local_search: false };
const GENERATIONS = 60;

/** In a shop, less is better. */
const beatsParents = (step: Subproblem) =>
  parentsOf(step).every((parent) => (step.child?.objective ?? Infinity) < (parent.objective ?? 0));

function shareFoundBy(operator: FoundBy): string {
  const all = session.reports.improvements.value;
  return formatPercent(all.filter(({ found_by }) => found_by === operator).length / Math.max(1, all.length));
}

function freed(): string {
  const step = session.stepper.stepOf('rebuild');
  return step ? `Here it has freed genes ${RELATIONS[step.relation]}.` : 'This generation has none.';
}

function assembled(): string {
  const step = session.stepper.stepOf('inheritance');
  if (!step) return 'This generation has none.';
  return `Here parent A has length ${figure(step.parents[0].objective)}, and the child ${figure(step.child.objective)}.`;
}

function bound(): string {
  const first = session.reports.samples.value.find((sample) => sample.objective_bound !== undefined)?.objective_bound;
  const last = session.reports.progress.value?.objective_bound;
  if (first === undefined || last === undefined) return '';
  const course =
    first === last ? `has stayed at ${figure(last)}` : `has risen from ${figure(first)} to ${figure(last)}`;
  return `The bound that no schedule can beat ${course}.`;
}

export const OPTIMISING: Lesson = {
  title: 'Operators that search',
  about: 'How Auto optimises: operators that each solve a small problem, and genes with a meaning.',
  pages: [
    {
      problem,
      settings: breeding,
      view: 'operator',
      act: () => stepTo('rebuild', (step) => step.relation !== 'random' && beatsParents(step)),
      text: () =>
        `In a tight schedule, moving one task breaks others. So where genes are plain values, Auto's mutation is a rebuild: it frees some genes, and an exact engine solves for them all at once. ${freed()} The objective is when the last job ends.`,
      task: 'The freed genes are lit on the graph. Press Step, and see which are freed next.',
      control: 'step',
    },
    {
      problem,
      settings: breeding,
      view: 'operator',
      act: () => stepTo('recombination', beatsParents),
      text: () =>
        `What two good schedules share is probably right. Recombination keeps that, and has the engine search where they differ. PSC guesses gene by gene${session.stepper.stepOf('recombination')?.child?.cost === 0 ? '; this child is a solution' : ''}.`,
      task: 'Read under each open gene where its value came from. Then tick All genes.',
    },
    {
      problem,
      settings: { ...settings, generations: GENERATIONS },
      view: 'resource',
      async act() {
        session.layout.sideView.value = 'credit';
        await solveToEnd();
      },
      text: () =>
        `Auto gives more work to the searches that have lately gained for it. In this run rebuilds made ${shareFoundBy('mutation')} of the improvements and recombination ${shareFoundBy('crossover')}, on the way to ${bestObjective()}. The complete search made ${shareFoundBy('complete_search')}. ${bound()}`,
      task: 'Choose the crossover “none” under Settings, Breeding, and press Solve. Does it matter here?',
      control: 'solve',
    },
    {
      problem: example('salesman'),
      settings: { method: 'auto', islands: 1, slaves: 2, population: 8 },
      view: 'operator',
      act: () =>
        stepTo('inheritance', ({ parents, child }) => (child.objective ?? Infinity) < (parents[0].objective ?? 0)),
      text: () =>
        `Where Auto recognises a tour, routes, a schedule or a permutation, it breeds that, and a child needs no engine. A tour is made of edges, so its crossover swaps some of one parent's edges for the other's. ${assembled()}`,
      task: 'Open Population, press Step a few times, and watch the tours come to agree on their edges.',
      control: 'step',
    },
    {
      problem,
      settings: { method: 'auto', islands: 1, slaves: 2, population: 3, complete_search: false },
      view: 'operator',
      act: () => stepTo('inheritance'),
      text: () =>
        'A schedule is made of orders: which task goes first on a machine. The child takes some from each parent, and the times follow. Tabu search then moves tasks on the outlined critical path, since only those delay the end.',
      task: 'Press the line “Improve the child” to see how much tabu search gains.',
    },
  ],
};
