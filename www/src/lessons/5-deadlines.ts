// Lesson 5: deadlines, and schedules that cannot hold.

import { session } from '../session/session';
import { counted, formatSeconds } from '../ui/format';
import { bestCost, solveToEnd } from './actions';
import type { Lesson } from './lesson';
import { example } from './problems';

const [workshop, overbooked] = ['workshop', 'overbooked'].map(example);

const elapsed = () => (session.reports.progress.value ? formatSeconds(session.reports.progress.value.seconds) : '…');
const broken = () =>
  session.reports.progress.value ? counted(Number(session.reports.progress.value.cost), 'relation') : '…';

const finding = () =>
  ({
    optimal: `It has shown that no schedule breaks fewer than ${broken()}.`,
    unsatisfiable: 'It has shown that this schedule cannot hold.',
    solved: 'This schedule holds, so there is nothing to prove.',
    unknown: 'Press Solve to ask it about this schedule.',
  })[session.reports.outcome.value?.status ?? 'unknown'];

export const DEADLINES: Lesson = {
  title: 'Deadlines and impossible schedules',
  about: 'What to do when there is no solution, or no time to find one.',
  pages: [
    {
      problem: workshop,
      settings: { method: 'hpga', slaves: 2, population: 16, generations: 50 },
      view: 'timeline',
      act: solveToEnd,
      text: () =>
        `Each event must lie in its window, and relations such as “before” tie events together. The genetic algorithm's best schedule breaks ${broken()}. ${session.reports.progress.value?.lower_bound === 0 ? 'It cannot tell whether a perfect one exists: it has only failed to find one.' : ''}`,
      task: 'Select a striped event and move it by hand. Can you do better?',
    },
    {
      problem: workshop,
      settings: { minimize: true },
      view: 'timeline',
      act: solveToEnd,
      text: () =>
        `Only a search that covers every case can prove that there is no solution, so Auto runs one beside the islands. ${finding()}`,
      task: 'Press Explain why. Then open the Editor, and shorten events until Solve finds a schedule.',
      control: 'editor',
      isEditable: true,
    },
    {
      problem: overbooked,
      settings: { method: 'hpga', time_limit: 0.5 },
      view: 'timeline',
      act: solveToEnd,
      text: () =>
        `On a large schedule, the least cost may never be known. But a genetic algorithm always holds a complete answer, so it can stop at any deadline. After ${elapsed()} its best breaks ${bestCost()} relations.`,
      task: 'Press More time. The same population carries on. Do the gains come as quickly?',
      control: 'go-on',
    },
  ],
};
