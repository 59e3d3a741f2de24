// What replay keeps, how variables are arranged as arrays, and how operators are credited, on small cases.

import { expect, test } from 'vitest';
import { arraysOf } from '../../www/src/arrays/arrays.ts';
import { pack, variableAt, variableBeside } from '../../www/src/arrays/pack.ts';
import { sharesOf } from '../../www/src/lists/shares.ts';
import { Assignments } from '../../www/src/session/assignments.ts';

const named = (names) => arraysOf({ variables: names.split(' ').map((name) => ({ name })) });

test('replay stays within its memory, and keeps the first, the last and a spread between them', () => {
  const assignments = new Assignments(100);
  for (let position = 0; position < 1000; position++) assignments.add(position, Array(10).fill(position));
  const kept = assignments.positions();
  expect(kept).toHaveLength(10);
  expect([kept[0], kept[9]]).toEqual([0, 999]);
  expect(Math.max(...kept.slice(1).map((position, at) => position - kept[at]))).toBeLessThan(250);
  expect(assignments.get(kept[5])[0]).toBe(kept[5]);
});

test('names give tables with their holes, lists, and the rest', () => {
  expect(named('x[0][9] x[0][10] x[1][10] cost y1 y2 top3')).toEqual([
    { title: 'x[2][2]', cells: [0, 1, -1, 2], columns: 2 },
    { title: 'y[2]', cells: [4, 5] },
    { title: 'Others', cells: [3, 6] },
  ]);
});

test('cells are found by point and by arrow, past holes and into the next array', () => {
  const packing = pack(named('x[0][0] x[0][1] x[1][1] y1 y2'), 400, 300, 10);
  const [{ x, y }] = packing.blocks;
  const at = (row, column) => variableAt(packing, x + column * packing.cell + 1, y + row * packing.cell + 1);
  expect([at(0, 1), at(1, 0), at(1, 1), at(-1, 0)]).toEqual([1, undefined, 2, undefined]);
  expect([1, 2, 4].map((from) => variableBeside(packing, from, 0, 1))).toEqual([2, 3, 4]);
});

test('work is summed over the islands, and the local searches are credited as one', () => {
  const island = (crossover, local_search) => ({ work: { crossover, mutation: 0, local_search } });
  const improvements = ['initial', 'tabu', 'annealing'].map((found_by) => ({ found_by }));
  expect(sharesOf([island(1, 4), island(1, 2)], improvements)).toMatchObject([
    { label: 'Initialisation', work: undefined, improvements: 1 },
    { label: 'Crossover', work: 0.25, improvements: 0 },
    { label: 'Local search', work: 0.75, improvements: 2 },
  ]);
});
