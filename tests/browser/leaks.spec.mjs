// Rounds of load, solve and stop leave the number of workers and the memory flat.

import { expect } from '@playwright/test';
import { chromiumOptions } from '../../scripts/lib/browsers.mjs';
import { ENDLESS } from '../support/models.mjs';
import { test } from './support/hosts.mjs';

// Lets the page measure all of its workers at once, instead of at some later collection.
test.use({ launchOptions: chromiumOptions('--enable-blink-features=ForceEagerMeasureMemory') });

/** Its tables take over 0.1 MB, and so does an island's population. Keeping either would soon pass the slack. */
const SOURCE = { ...ENDLESS, variables: 150 };
/** Each wasm memory grows by 4 MiB at a time. */
const SLACK_BYTES = 10e6;

/** Gives the summed size of the islands' wasm memories in the last round. */
async function play([source, threads, rounds]) {
  let run;
  for (let round = 0; round < rounds; round++) {
    const problem = await atoll.load({ ...source, seed: round });
    const options = { method: 'hpga', threads, slaves: 2, population: 50 };
    await problem.solve({ ...options, generations: 1 });
    run = await problem.start({ ...options, hold_at: 0 });
    await run.holdAt(0);
    await run.resume();
    await run.stop();
    problem.dispose();
  }
  return run.memory[0] + run.memory[1];
}

async function expectWorkers(page, most) {
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(most);
}

test('200 rounds leave the memory of the page and all its workers flat', async ({ api }) => {
  async function memoryAfter(rounds) {
    await api.evaluate(play, [SOURCE, 2, rounds]);
    // Two coordinators and two islands.
    await expectWorkers(api, 4);
    return api.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes);
  }
  const [before, after] = [await memoryAfter(20), await memoryAfter(200)];
  console.log(`${(before / 1e6).toFixed(1)} MB before 200 rounds, ${(after / 1e6).toFixed(1)} MB after`);
  expect(after - before).toBeLessThan(SLACK_BYTES);
});

// The browser cannot measure a page with a pool, whose threads never return to their event loops.
test('200 rounds with pools leave the workers and the islands as they were', async ({ api }) => {
  const before = await api.evaluate(play, [SOURCE, 4, 20]);
  const after = await api.evaluate(play, [SOURCE, 4, 200]);
  expect(after - before).toBeLessThan(SLACK_BYTES);
  // Now each island has two threads too.
  await expectWorkers(api, 8);
  await expect.poll(() => api.evaluate(() => atoll.coolDown()).then(() => api.workers().length)).toBe(0);
});
