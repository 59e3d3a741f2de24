// The built-in problems.

import type { Method, Options } from 'atoll-csp';
import type { Origin } from '../session/loader';
import { session } from '../session/session';
import { CLASSROOM, type Pace } from '../session/settings';
import australia from './australia.atoll?raw';
import exams from './exams.atoll?raw';
import jobShop from './job-shop.atoll?raw';
import knapsack from './knapsack.atoll?raw';
import magicSquare from './magic-square.atoll?raw';
import oneMax from './one-max.atoll?raw';
import queens from './queens.atoll?raw';
import salesman from './salesman.atoll?raw';
import soccer from './soccer.atoll?raw';
import sudoku from './sudoku.atoll?raw';
import trap from './trap.atoll?raw';
import witnesses from './witnesses.atoll?raw';
import workshop from './workshop.atoll?raw';

export interface Example extends Pick<Origin, 'title' | 'source' | 'data'> {
  id: string;
  about: string;
  /** Its place in the gallery, and the drawing on its card. */
  group: 'small' | 'best' | 'schedules' | 'tables' | 'large';
  thumbnail: 'queens' | 'grid' | 'colors' | 'events' | 'network' | 'tour' | 'gantt' | 'knapsack';
  /** For whatever the user has not chosen. */
  settings?: Options;
  /** It is about this method, which it has whatever the user has chosen. */
  method?: Method;
  pace?: Pace;
  /** The tab of the large card that shows it best. */
  view?: string;
}

/** How a teaching example opens. */
const TO_WATCH = { settings: CLASSROOM, pace: 'watch' } as const;

/** The genetic algorithm of most textbooks, for strings of bits. */
export const TEXTBOOK: Options = {
  method: 'ga',
  population: 60,
  selection: 'tournament',
  crossover: 'two-point',
  mutation: 'random',
  mutation_rate: 0.5,
  generations: 200,
};

/** The page opens with the first. */
export const EXAMPLES: Example[] = [
  {
    id: 'random-network',
    title: 'A random network',
    about: 'Each line forbids most pairs of values for the two variables that it joins. One solution is hidden here.',
    source: { family: 'rb', variables: 30, tightness: 0.62, planted: true, seed: 6 },
    ...TO_WATCH,
    group: 'small',
    thumbnail: 'network',
  },
  {
    id: 'four-queens',
    title: 'Four queens',
    about: 'One queen in each row, and no two in a column or on a diagonal.',
    source: { family: 'queens', size: 4 },
    ...TO_WATCH,
    group: 'small',
    thumbnail: 'queens',
    view: 'board',
  },
  {
    id: 'eight-queens',
    title: 'Eight queens',
    about: 'A full chessboard, where 92 of nearly 17 million placings work.',
    source: { family: 'queens', size: 8 },
    ...TO_WATCH,
    group: 'small',
    thumbnail: 'queens',
    view: 'board',
  },
  {
    id: 'australia',
    title: 'The map of Australia',
    about: 'Colour seven regions with three colours, so that neighbours differ.',
    source: australia,
    ...TO_WATCH,
    group: 'small',
    thumbnail: 'colors',
    view: 'map',
  },
  {
    id: 'magic-square',
    title: 'A magic square',
    about: 'Place 1 to 9 so that each row, column and diagonal adds up to 15.',
    source: magicSquare,
    ...TO_WATCH,
    group: 'small',
    thumbnail: 'grid',
    view: 'grid',
  },
  {
    id: 'sudoku',
    title: 'Sudoku',
    about: 'Each row, column and box is one constraint on nine cells.',
    source: sudoku,
    group: 'small',
    thumbnail: 'grid',
    view: 'grid',
  },
  {
    id: 'coloring',
    title: 'A graph to colour',
    about: 'No number of colours is given. How few will do?',
    source: { family: 'coloring', vertices: 40, density: 0.2 },
    group: 'small',
    thumbnail: 'colors',
  },
  {
    id: 'salesman',
    title: 'A travelling salesman',
    about: 'The shortest tour through fifty places. Watch its crossings come undone.',
    source: salesman,
    group: 'best',
    thumbnail: 'tour',
    settings: { time_limit: 10 },
    view: 'tour',
  },
  {
    id: 'job-shop',
    title: 'A job shop',
    about: 'Twelve jobs queue for eight machines. How soon can the last be done?',
    source: jobShop,
    group: 'best',
    thumbnail: 'gantt',
    settings: { time_limit: 10 },
    view: 'resource',
  },
  {
    id: 'knapsack',
    title: 'A knapsack',
    about: 'Thirty items, and room for about half. Which are worth the most together?',
    source: knapsack,
    group: 'best',
    thumbnail: 'knapsack',
    settings: { time_limit: 10 },
    view: 'knapsack',
  },
  {
    id: 'one-max',
    title: 'OneMax',
    about: 'Sixty bits, and the more ones the better: the first problem of every course on genetic algorithms.',
    source: oneMax,
    settings: TEXTBOOK,
    pace: 'watch',
    group: 'best',
    thumbnail: 'grid',
    view: 'arrays',
  },
  {
    id: 'trap',
    title: 'A deceptive trap',
    about: 'Four ones in a row score most, but short of that, every step uphill leads away from them.',
    source: trap,
    settings: TEXTBOOK,
    pace: 'fast',
    group: 'best',
    thumbnail: 'grid',
    view: 'arrays',
  },
  {
    id: 'exams',
    title: 'An exam timetable',
    about: 'No class can sit two exams at once. Breaks and mornings are only wishes.',
    source: exams,
    group: 'best',
    thumbnail: 'events',
    view: 'timeline',
  },
  {
    id: 'witnesses',
    title: 'Four witnesses',
    about: 'Each is unsure of the order of events. What most likely happened?',
    source: witnesses,
    group: 'best',
    thumbnail: 'events',
    view: 'timeline',
  },
  {
    id: 'soccer',
    title: 'The ride to the soccer game',
    about: 'John, Mary and Wendy each have a window for their trip, and their trips must fit together.',
    source: soccer,
    ...TO_WATCH,
    group: 'schedules',
    thumbnail: 'events',
    view: 'timeline',
  },
  {
    id: 'workshop',
    title: 'An impossible morning',
    about: 'Seven events and one room. There is no solution, so which wish has to go?',
    source: workshop,
    group: 'schedules',
    thumbnail: 'events',
    view: 'timeline',
  },
  {
    id: 'overbooked',
    title: 'An overbooked schedule',
    about: '150 events that cannot all fit. The longer it runs, the fewer relations are broken.',
    source: { family: 'temporal', events: 150, tightness: 0.65, consistent: false },
    group: 'schedules',
    thumbnail: 'events',
    settings: { minimize: true, time_limit: 5 },
    view: 'timeline',
  },
  {
    id: 'many-queens',
    title: 'Fifty queens',
    about: 'A board far too large to try every placing, and still an easy problem.',
    source: queens,
    group: 'large',
    thumbnail: 'queens',
    view: 'board',
  },
  {
    id: 'dense-graph',
    title: 'A dense graph',
    about: 'Half of all pairs are joined. Each colour saved takes longer than the last.',
    source: { family: 'coloring', vertices: 125, density: 0.5 },
    group: 'large',
    thumbnail: 'colors',
    settings: { time_limit: 5 },
  },
  {
    id: 'paper',
    title: "The paper's benchmark",
    about: "Model RB with 100 variables at tightness 0.6, under the paper's own method.",
    source: { family: 'rb', variables: 100, tightness: 0.6 },
    group: 'large',
    thumbnail: 'network',
    method: 'hpga',
  },
  {
    id: 'thousand',
    title: 'A thousand variables',
    about: "The paper's largest Model RB problem: 251 values each, and loose constraints.",
    source: { family: 'rb', variables: 1000, tightness: 0.35 },
    group: 'large',
    thumbnail: 'network',
  },
  {
    id: 'stuck',
    title: 'Where the method fails',
    about:
      "Many loose constraints, and one hidden solution. The paper's method stalls a few short of it; Auto does not.",
    source: { family: 'rb', variables: 30, tightness: 0.25, r: 2.78, planted: true },
    settings: CLASSROOM,
    method: 'hpga',
    pace: 'fast',
    group: 'large',
    thumbnail: 'network',
  },
  {
    id: 'needle',
    title: 'A needle in a haystack',
    about: 'Model RB at the threshold where solutions vanish, with one planted. Small, and hard.',
    source: { family: 'rb', variables: 50, tightness: 0.25, r: 2.78, planted: true },
    group: 'large',
    thumbnail: 'network',
  },
];

export async function openExample({ id, title, about, source, data, view, settings = {}, method, pace }: Example) {
  session.layout.page.value = 'workbench';
  const suggest = () =>
    session.settings.suggest({ from: 'example', options: settings, pace, changes: method && { method } });
  const isOpen = await session.open({ example: id, title, about, source, data }, suggest);
  if (isOpen) session.layout.stageView.value = view ?? 'graph';
  return isOpen;
}
