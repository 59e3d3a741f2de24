// The geometry behind the Gantt chart and the map of a tour.

import { expect, test } from 'vitest';
import { machineOrigins, orderOrigins } from '../../www/src/operators/origins.ts';
import { legsOf, routesOf } from '../../www/src/parts/legs.ts';
import { placedOn } from '../../www/src/parts/modes.ts';
import { completed, fromDistances } from '../../www/src/parts/places.ts';
import { piecesOf, profileOf } from '../../www/src/parts/stack.ts';

test('at every time the pieces of the tasks under way fill the profile, with no gap or overlap', () => {
  const tasks = Array.from({ length: 40 }, (_, at) => {
    const start = (at * at) % 23;
    return { start, end: start + ((at * 5) % 7), height: at % 4 };
  });
  const [pieces, profile] = [piecesOf(tasks), profileOf(tasks)];
  for (let time = 0; time < 30; time++) {
    const isNow = ({ start, end, height }) => start <= time && time < end && height > 0;
    const pile = pieces.filter(isNow).sort((a, b) => a.floor - b.floor);
    expect(new Set(pile.map(({ task }) => tasks[task]))).toEqual(new Set(tasks.filter(isNow)));
    const tops = [0, ...pile.map(({ floor, height }) => floor + height)];
    expect([...pile.map(({ floor }) => floor), profile.find(isNow)?.height ?? 0]).toEqual(tops);
  }
});

test('places in a plane are recovered from their distances', () => {
  const distances = (places) => places.map(([x, y]) => places.map(([u, v]) => Math.hypot(x - u, y - v)));
  const given = distances(Array.from({ length: 12 }, (_, at) => [(at * 37) % 101, (at * at * 13) % 59]));
  const found = distances(fromDistances(given)).flat();
  for (const [at, distance] of given.flat().entries()) expect(found[at]).toBeCloseTo(distance, 3);
  expect(fromDistances(distances([0, 1, 5].map((x) => [x, 0])))).toBeUndefined();
});

test('an arc that is not allowed gets the length of its reverse, and copies of a depot stand together', () => {
  const given = [
    [null, null, 5, 7],
    [null, null, 5, 7],
    [5, 5, null, null],
    [7, 7, 4, null],
  ];
  expect(completed(given).map((row) => row.join(' '))).toEqual(['0 0 5 7', '0 0 5 7', '5 5 0 4', '7 7 4 0']);
});

const amountsIn = (values) => (quantity) =>
  typeof quantity === 'number' ? quantity : values[quantity[0]] + quantity[1];
const variables = (count) => Array.from({ length: count }, (_, variable) => [variable, 0]);
const written = (legs) => legs.map(({ from, to }) => `${from}${to}`).join(' ');

test('positions give legs, with a last one only if the tour is closed', () => {
  const legs = (is_closed) =>
    legsOf({ items: [1, ...variables(3)], positions: { values: [1, 2, 3, 4], is_closed } }, amountsIn([4, 2, 3]));
  expect([true, false].map((is_closed) => written(legs(is_closed)))).toEqual(['03 31 12 20', '03 31 12']);
});

test('a route leads from a depot to the next, and a stray cycle is in none', () => {
  const { routes, rest } = routesOf(legsOf({ items: variables(7) }, amountsIn([2, 4, 3, 1, 0, 6, 5])), [0, 1]);
  expect([...routes, rest].map(written)).toEqual(['02 23 31', '14 40', '56 65']);
});

/** Three tasks on either of two machines. The values are their starts, and then their machines. */
const MACHINES = [0, 1].map((machine) => ({
  items: variables(3).map((start, task) => ({
    start,
    length: 1,
    height: 1,
    mode: { task, choices: [[3 + task, machine]] },
  })),
}));
const schedule = (values, isSolution = true) => placedOn(MACHINES, amountsIn(values), isSolution);

test('a task is on the machine that it has chosen, and stays in sight when its choice fits none', () => {
  const tasks = (rows) => rows.map((row) => row.map(({ item }) => item.mode.task));
  expect(tasks(schedule([0, 1, 2, 1, 0, 1]))).toEqual([[1], [0, 2]]);
  expect(tasks(schedule([0, 1, 2, 1, 7, 1], false))).toEqual([[1], [0, 2]]);
});

test("a child's orders and machines are traced to its parents", () => {
  const parents = [schedule([0, 2, 1, 0, 0, 1]), schedule([1, 0, 2, 0, 1, 0])];
  const child = schedule([0, 1, 2, 0, 0, 0]);
  expect([...orderOrigins(child, parents).values()]).toEqual(['first', 'second']);
  expect([...machineOrigins(child, parents).values()]).toEqual(['shared', 'first', 'second']);
});
