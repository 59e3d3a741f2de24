// What the curve and the timeline draw, on cases worked out by hand.

import { expect, test } from 'vitest';
import { columns, pointsOf } from '../../www/src/curve/columns.ts';
import { heights, horizontalFor, isBoundNear, suitsLogHeight } from '../../www/src/curve/scales.ts';
import { timeScale } from '../../www/src/parts/time-scale.ts';

const islands = [
  { best: 7, mean: 10 },
  { best: 9, mean: 20 },
];
const improvements = [
  { seconds: 1, generation: 0, cost: 7, colors: 5 },
  { seconds: 3, generation: 8, cost: 0, colors: 4, objective: 40 },
];
const history = (measure, more) => ({
  measure,
  samples: [{ seconds: 2, generation: 4, islands }],
  points: pointsOf(improvements, measure),
  now: { seconds: 5, generation: 9 },
  ...more,
});

test('the best lasts up to the present, and islands have values only where they were sampled', () => {
  expect(columns(history('cost'), 'time', 2)).toEqual([
    [1, 2, 3, 5],
    [null, 7, null, null],
    [null, 9, null, null],
    [null, 15, null, null],
    [7, 7, 0, 0],
  ]);
});

test('colours are plotted with their bound, and without the islands', () => {
  expect(columns(history('colors', { bound: 3 }), 'generations', 2)).toEqual([
    [0, 8, 9],
    [5, 4, 4],
    [3, 3, 3],
  ]);
});

test("an objective's curve begins at the first solution, and its bound may be 0", () => {
  expect(columns(history('objective', { bound: 0 }), 'time', 0)).toEqual([
    [3, 5],
    [null, null],
    [40, 40],
    [0, 0],
  ]);
});

test('an objective has its mean and the diversity, also by evaluations', () => {
  const solved = [
    { objective: 40, mean_objective: 50, diversity: 0.5, evaluations: 60 },
    { diversity: 0.25, evaluations: 40 },
  ];
  const run = history('objective', {
    samples: [{ seconds: 4, generation: 8, islands: solved }],
    points: [{ generation: 8, evaluations: 90, height: 40 }],
    now: { evaluations: 100 },
  });
  expect(columns(run, 'evaluations', 0, true)).toEqual([
    [90, 100],
    [null, 50],
    [40, 40],
    [null, 0.375],
  ]);
});

test('a curve that would be an L along the axes gets log scales, and a gentle one does not', () => {
  const run = (...steps) => history('cost', { points: steps.map(([seconds, height]) => ({ seconds, height })) });
  const steep = run([0.01, 130], [0.02, 20], [0.05, 4], [4, 1]);
  const gentle = run([0.1, 130], [1, 110], [2, 90], [4, 80]);
  expect([horizontalFor(steep, false), suitsLogHeight(steep)]).toEqual(['log-time', true]);
  expect([horizontalFor(gentle, false), suitsLogHeight(gentle)]).toEqual(['time', false]);
  expect(horizontalFor(steep, true)).toBe('generations');
});

test('a bound is left out where it would flatten the curve', () => {
  const run = (bound) => history('objective', { bound, points: [{ height: 4000 }, { height: 900 }] });
  expect([isBoundNear(run(0), false), isBoundNear(run(0), true), isBoundNear(run(500), true)]).toEqual([
    true,
    false,
    true,
  ]);
});

test('the heights take in an objective below 0', () => {
  const [least, most] = heights(-500, -200, false);
  expect(least).toBeLessThan(-500);
  expect(most).toBeGreaterThan(-200);
  expect(most).toBeLessThan(0);
});

test('ticks fall on whole hours for clock times, and on round numbers otherwise', () => {
  const ticks = (clock) => timeScale([{ first: 425, latest_end: 665, clock }], 5).ticks;
  expect(ticks(true)).toEqual([480, 540, 600, 660]);
  expect(ticks(false)).toEqual([450, 500, 550, 600, 650]);
});
