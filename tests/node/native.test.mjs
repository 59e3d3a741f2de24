// On a problem with an objective, one seed and generation budget give one run, natively and in wasm.

import { expect, test } from 'vitest';
import { assignment, flexibleShop, jobShop, knapsacks, project, routes, tour } from '../support/models.mjs';
import { BUILD_MS, nativeCommand } from '../support/native.mjs';
import { command } from './support.mjs';

const GENERATIONS = 40;

const essence = ({ status, objective, assignment, generations, improvements, settings }) => ({
  ...{ status, objective, assignment, generations, representation: settings.representation },
  improvements: improvements.map(({ seconds: _, ...rest }) => rest),
});

test.for([
  ['a tour', 'tour', tour(120)],
  ['routes', 'routes', routes(40)],
  ['a job shop', 'schedule', jobShop(16)],
  ['a flexible shop', 'schedule', flexibleShop(20, 'boxes')],
  ['a project', 'schedule', project(40)],
  ['an assignment', 'permutation', assignment(20)],
  ['knapsacks', 'values', knapsacks(250)],
])('%s, bred as %s', { timeout: BUILD_MS }, async ([, representation, text]) => {
  const args = (threads) => `solve - --json --seed 7 --generations ${GENERATIONS} --threads ${threads}`.split(' ');
  const expected = essence(JSON.parse(nativeCommand(args(1), text)));
  expect(expected).toMatchObject({ representation, generations: GENERATIONS, objective: expect.any(Number) });
  expect(expected.improvements.filter(({ cost }) => cost === 0).length).toBeGreaterThan(1);
  expect(essence(JSON.parse((await command(args(4), text)).stdout))).toEqual(expected);
});

test.for([
  ['a tour', '--selection roulette --crossover erx', tour(30)],
  ['routes', '--selection rank --elites 0', routes(12)],
  ['a job shop', '--selection tournament --crossover-rate 0.7', jobShop(6)],
  ['an assignment', '--method cellular --slaves 3', assignment(12)],
])('%s under a plain GA, with %s', { timeout: BUILD_MS }, async ([, flags, text]) => {
  const method = flags.includes('--method') ? '' : '--method hpga --slaves 3 ';
  const args = (threads) =>
    `solve - --json --seed 7 --generations 15 --population 10 --threads ${threads} ${method}${flags}`.split(' ');
  const expected = essence(JSON.parse(nativeCommand(args(1), text)));
  expect(expected.representation).not.toBe('values');
  expect(essence(JSON.parse((await command(args(4), text)).stdout))).toEqual(expected);
});
