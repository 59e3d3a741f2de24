// Lesson 12: one small problem by backtracking, forward checking, arc consistency, min-conflicts and the paper's GA.

import type { Options, Propagation, SearchStep } from 'atoll-csp';
import { wipeOuts, wipesOut } from '../parts/wipe-outs';
import { session } from '../session/session';
import { counted } from '../ui/format';
import { baseline, figure, runBaseline, stepTo } from './actions';
import type { Lesson } from './lesson';
import { example } from './problems';

const problem = example('eight-queens');
const paper: Options = { method: 'hpga', islands: 1, slaves: 1, population: 12 };

/** A page that stops at a step of its method. A run out of sight gives the counts of the whole search. */
const stopAt = (settings: Options, fits: (step: SearchStep) => boolean) => ({
  problem,
  settings,
  view: 'board',
  async act() {
    await runBaseline(settings);
    await session.stepper.begin(0);
    await session.stepper.seekStep(fits);
  },
});

const inOrder = (propagation: Propagation): Options => ({
  method: 'backtrack',
  propagation,
  ordering: 'lex',
  restarts: false,
});
const total = (count: 'decisions' | 'checks') => figure(baseline.value?.outcome[count]);

export const BACKTRACKING: Lesson = {
  title: 'Backtracking, and the way to modification',
  about: 'Eight queens by backtracking, forward checking, arc consistency, min-conflicts and the paper’s GA.',
  pages: [
    {
      ...stopAt(inOrder('none'), ({ fails, depth }) => fails && depth === 6),
      text: () =>
        `Backtracking places one queen after another, and checks each against those above. At a conflict it takes the queen back, and when a row has no square left, the one before too. In order, that takes ${total('decisions')} decisions.`,
      task: 'Press Step until the search goes back a row. Then click a failed branch of the tree.',
      control: 'step',
    },
    {
      ...stopAt(inOrder('fc'), ({ fails }) => fails),
      text: () =>
        `Forward checking strikes out the squares that each new queen attacks. A row with none left is a dead end, seen before its turn has come. The same order now takes ${total('decisions')} decisions.`,
      task: 'Pick a row, and read under Values left why its squares went. Then try the ordering MRV.',
    },
    {
      ...stopAt(inOrder('mac'), ({ kind, domains, depth }) => kind === 'revise' && depth === 3 && domains.length > 0),
      text: () =>
        `Arc consistency looks further: a square also goes if it attacks all that another row has left. AC-3 keeps a queue of the pairs of rows to look at. It needs ${total('decisions')} decisions, and pays for them with ${total('checks')} checks.`,
      task: 'Press Step, and watch the queue. Does this third queen survive?',
      control: 'step',
    },
    {
      ...stopAt({ method: 'min-conflicts' }, ({ kind }) => kind === 'move'),
      text: () =>
        `Min-conflicts never goes back. It starts with all queens placed, draws one that is attacked, and moves it to the square with the fewest attackers. This seed takes ${total('decisions')} moves. It could never prove that there is no solution.`,
      task: 'Press Step, and compare the numbers in the queen’s row.',
      control: 'step',
    },
    {
      problem,
      settings: paper,
      view: 'operator',
      act: () => stepTo('crossover'),
      text: () =>
        'The paper’s genetic algorithm also works on complete assignments, but on many at once. A child takes each row from the parent whose queen has fewer conflicts there. Its mutation is mostly a move of min-conflicts.',
      task: 'Press Step to breed another generation.',
      control: 'step',
    },
    {
      problem,
      settings: paper,
      view: 'operator',
      async act() {
        await stepTo('modification', (step) => wipeOuts(step) > 0);
        const trace = session.stepper.stepOf('modification');
        if (trace) session.stepper.placing.value = { trace, place: Math.max(0, trace.placements.findIndex(wipesOut)) };
      },
      text() {
        const trace = session.stepper.stepOf('modification');
        return `Genetic modification is forward checking without the way back. Where a row runs out of squares, backtracking would undo a queen; modification takes a random square, and leaves the repair to breeding. This individual had ${trace ? counted(wipeOuts(trace), 'such dead end') : '…'}.`;
      },
      task: 'Move the slider through the placements.',
    },
  ],
};
