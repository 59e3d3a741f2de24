// Lesson 9: the problem changes, and the run goes on.

import { signal } from '@preact/signals';
import type { Options } from 'atoll-csp';
import type { Origin } from '../session/loader';
import { session } from '../session/session';
import { figure, solveToEnd } from './actions';
import type { Lesson } from './lesson';
import { example } from './problems';

const QUEENS = 16;
const board: Origin = { title: 'Sixteen queens', source: { family: 'queens', size: QUEENS } };
const workshop = example('workshop');
/** With as many slaves on every machine, so that a whole class sees the same board. */
const settings: Options = { slaves: 2 };

const moved = () => figure(session.dynamics.moved.value?.length);
/** The lesson's own pin, and how many queens a new run with it, out of sight, puts elsewhere. */
const pinned = signal<{ origin?: Origin; movedAfresh?: number }>({});

/** Pins the first queen to the next column, and solves the changed problem both ways. */
async function pinFirstQueen() {
  pinned.value = {};
  const earlier = await (await session.run.solve())?.result().catch(() => undefined);
  if (!earlier) return;
  const entries = Object.entries(earlier.assignment);
  const [name, column] = entries[0];
  const others = entries.map(([, value]) => Number(value));
  await session.dynamics.pin(name, Number(column) + (column === Math.max(...others) ? -1 : 1));
  const origin = session.origin.peek();
  const fresh = await session.problem
    .peek()
    ?.solve({ ...settings, seed: 1 })
    .catch(() => undefined);
  const movedAfresh = fresh && entries.filter(([queen, value]) => fresh.assignment[queen] !== value).length;
  pinned.value = { origin, movedAfresh };
}

function repair(): string {
  const how = 'A repair moves a queen that is attacked, then those that she attacks, allowing ever more moves.';
  const { origin, movedAfresh } = pinned.value;
  if (!session.dynamics.start.value) return `${how} This run started from nothing, so it had nothing to repair.`;
  if (session.origin.value === origin)
    return `The first queen has been pinned to the next column, which the curve marks. ${how} It has moved ${moved()} queens, where a new run moves ${figure(movedAfresh)}.`;
  const standing = Object.keys(session.dynamics.changes.value.pins).length === 0 ? 'No queen is pinned now. ' : '';
  const reason = session.dynamics.moved.value?.length === 0 ? ', since the board was still a solution' : '';
  return `${standing}${how} Your change has moved ${moved()} of the ${QUEENS} queens${reason}.`;
}

const verdict = () =>
  ({
    solved: 'Now there is a schedule, which the earlier proof would have ruled out.',
    unknown: '',
    optimal: 'As the problem stands, it has proved that no schedule holds.',
    unsatisfiable: 'As the problem stands, it has proved that no schedule holds.',
  })[session.reports.outcome.value?.status ?? 'unknown'];

export const CHANGES: Lesson = {
  title: 'When the problem changes',
  about: 'Going on from an answer, and moving as little as possible.',
  pages: [
    {
      problem: board,
      settings,
      view: 'board',
      act: solveToEnd,
      text: () =>
        `Real problems change after they are solved: a teacher falls ill, a room is closed. Starting again would give a different answer altogether, so the run goes on from its population.${session.dynamics.start.value ? ` Your change has moved ${moved()} of the ${QUEENS} queens.` : ''}`,
      task: 'Click an empty square to move a queen there, and press Pin.',
      isEditable: true,
    },
    {
      problem: board,
      settings,
      view: 'board',
      act: pinFirstQueen,
      text: repair,
      task: 'Take the pin away. Why does no queen move back?',
      isEditable: true,
    },
    {
      problem: workshop,
      settings: { ...settings, minimize: true },
      view: 'timeline',
      async act() {
        session.layout.sideView.value = 'violated';
        await solveToEnd();
      },
      text: () =>
        `Only the individuals outlast a change. What the solver has proved or learned might no longer be true, so it is all thrown away. ${verdict()}`,
      task: 'Select a violated relation in the list, and switch it off.',
      isEditable: true,
    },
  ],
};
