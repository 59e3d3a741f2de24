// The package: steering a run.

import { expect, test } from 'vitest';
import * as atoll from '../../pkg/dist/node.js';
import { ENDLESS } from '../support/models.mjs';

const SMALL = { method: 'hpga', seed: 5, slaves: 2, population: 20 };

/** What must not depend on how a run was steered. */
const essence = ({ assignment, generations, improvements }) => ({
  assignment,
  generations,
  improvements: improvements.map(({ generation, island, cost }) => [generation, island, cost]),
});

test('holding, stepping, looking and extending leave a run as it would have been', async () => {
  const problem = await atoll.load(ENDLESS);
  const log = [];
  let generation;
  const run = await problem.start({
    ...SMALL,
    generations: 12,
    hold_at: 0,
    watch: { island: 1, slave: 0 },
    onProgress: (progress) => {
      generation = progress.generation;
    },
    onState: (state) => state === 'running' || log.push(`${state} ${generation}`),
  });
  await run.holdAt(0);
  await run.step();
  await Promise.all([run.step(), run.step()]);
  await run.holdAt(7);
  const observation = await run.inspect.observation();
  const population = await run.inspect.population(0, { individuals: 3, first_variable: 0, variables: 5 });
  const fittest = await run.inspect.individual(0, 0, 0);
  const rescored = (await problem.score(fittest.genes)).cost;
  const weights = await run.inspect.weights(1);
  const noIsland = await run.inspect.weights(2).catch((error) => error.kind);
  run.resume();
  await run.result();
  run.extend({ generations: 13 });
  const steered = await run.result();
  await run.stop();
  const afterStop = await run.inspect.weights(0).catch((error) => error.kind);
  const straight = await problem.solve({ ...SMALL, generations: 25 });
  const looks = { observation, population, fittest, rescored, weights, noIsland, afterStop };
  expect(log.filter((entry) => entry !== 'paused 2')).toEqual([
    ...['paused 0', 'paused 1', 'paused 3', 'paused 7'],
    ...['ended 12', 'ended 25', 'stopped 25'],
  ]);
  expect(essence(steered)).toEqual(essence(straight));
  expect(looks).toMatchObject({
    observation: { generation: 7, island: 1, slave: 0 },
    population: { generation: 7 },
    fittest: { cost: rescored },
    noIsland: 'setting',
    afterStop: 'disposed',
  });
  expect(looks.population.rows.map(({ genes }) => genes.length)).toEqual(Array(6).fill(5));
  expect(looks.weights).toHaveLength(problem.constraint_count);
  expect(run.memory.map((bytes) => bytes > 4 << 20)).toEqual([true, true]);
});

test('the clock stands still in a pause, and more time goes on after a deadline', async () => {
  const problem = await atoll.load(ENDLESS);
  const paused = await problem.start({ ...SMALL, hold_at: 3 });
  await paused.holdAt(3);
  await paused.resume();
  await paused.pause();
  const before = await paused.outcome();
  // A second run on the same problem, while the first keeps its islands.
  const timed = await problem.start({ ...SMALL, time_limit: 0.1 });
  const first = await timed.result();
  await timed.extend({ seconds: 0.2 });
  const [after, second] = [await paused.outcome(), await timed.result()];
  expect(paused.state).toBe('paused');
  expect(after).toEqual(before);
  expect(first).toMatchObject({ status: 'unknown' });
  expect(first.seconds).toBeGreaterThanOrEqual(0.1);
  expect(second.seconds).toBeGreaterThanOrEqual(first.seconds + 0.19);
  expect(second.curve.slice(0, first.curve.length)).toEqual(first.curve);
});

test('a signal stops a run and keeps its best, and progress comes at a bounded rate', async () => {
  const problem = await atoll.load(ENDLESS);
  const controller = new AbortController();
  const { signal } = controller;
  const news = [];
  const onProgress = (progress) => news.push(progress) >= 8 && progress.generation > 0 && controller.abort();
  const result = await problem.solve({ ...SMALL, signal, onProgress });
  const again = await problem.solve({ signal }).catch((error) => error.name);
  const { genes } = news.findLast(({ best }) => best).best;
  expect(result).toMatchObject({ status: 'unknown', cost: (await problem.score(genes)).cost });
  expect(again).toBe('AbortError');
  expect(news.length).toBeLessThanOrEqual(result.seconds * 20 + 2);
});

test('disposing a problem stops its runs', async () => {
  const problem = await atoll.load(ENDLESS);
  const solving = problem.solve({ method: 'hpga' });
  problem.dispose();
  expect((await solving).status).toBe('unknown');
});
