// The lessons, and turning their pages.

import { effect, signal } from '@preact/signals';
import { forgetAddress, lessonInAddress } from '../parts/address';
import { session } from '../session/session';
import { FITNESS } from './1-fitness';
import { CROSSOVER } from './2-crossover';
import { MODIFICATION } from './3-modification';
import { ISLANDS } from './4-islands';
import { DEADLINES } from './5-deadlines';
import { DESIGN } from './6-design';
import { LIMITS } from './7-limits';
import { OPTIMISING } from './8-optimising';
import { CHANGES } from './9-changes';
import { SELECTION } from './10-selection';
import { REPRESENTATION } from './11-representation';
import { BACKTRACKING } from './12-backtracking';
import type { Page } from './lesson';

export const LESSONS = [
  FITNESS,
  CROSSOVER,
  MODIFICATION,
  ISLANDS,
  DEADLINES,
  DESIGN,
  LIMITS,
  OPTIMISING,
  CHANGES,
  SELECTION,
  REPRESENTATION,
  BACKTRACKING,
];

/** Whether the workbench is still being set up for the page that is being read. */
export const isPreparing = signal(false);

let turns = Promise.resolve();

async function prepare({ problem, settings, pace, view, act }: Page, isWanted: () => boolean) {
  session.player.halt();
  const suggest = () => {
    session.settings.suggest({ from: 'lesson', options: settings, pace });
    if (!session.layout.lesson.peek()) session.settings.endLesson();
  };
  if (session.origin.peek() === problem && !session.loader.loading.peek()) {
    session.run.reset();
    suggest();
  } else if (!(await session.open(problem, suggest))) return;
  if (!isWanted()) return;
  session.stepper.chooseOperator('initial');
  session.layout.showsDiversity.value = false;
  [session.layout.stageView.value, session.layout.sideView.value] = [view, 'graph'];
  // Stepping opens the algorithm again before the page is drawn.
  session.layout.drawer.value = undefined;
  await act?.();
}

/** Pages are set up one after another, and those already turned past are skipped. */
export function turnTo(lesson: number, at: number) {
  const place = { lesson, page: at };
  const isWanted = () => session.layout.lesson.peek() === place;
  session.layout.closeDialog();
  session.layout.page.value = 'workbench';
  session.layout.lesson.value = place;
  isPreparing.value = true;
  turns = turns.then(async () => {
    if (isWanted()) await prepare(LESSONS[lesson].pages[at], isWanted);
    if (isWanted()) isPreparing.value = false;
  });
}

export function startLesson(lesson: number, page = 0) {
  if (!LESSONS[lesson]) throw new Error(`Lessons are numbered from 1 to ${LESSONS.length}.`);
  turnTo(lesson, LESSONS[lesson].pages[page] ? page : 0);
}

let latest: number | undefined;
session.layout.lesson.subscribe((place) => {
  if (latest !== undefined && latest !== place?.lesson && latest === lessonInAddress()) forgetAddress();
  latest = place?.lesson;
});

// A lesson's words would be wrong about any other problem.
effect(() => {
  const [from, place] = [session.origin.value, session.layout.lesson.peek()];
  if (!place || isPreparing.peek()) return;
  const { problem, isEditable } = LESSONS[place.lesson].pages[place.page];
  if (from !== problem && !(isEditable && from?.original === problem)) session.layout.lesson.value = undefined;
});
