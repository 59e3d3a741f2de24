// The package where shared memory is scarce or faulty, or where its files are on another origin.

import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { path } from '../../scripts/lib/shell.mjs';
import { ISOLATION } from '../../www/hosting/isolation.mjs';
import { ENDLESS } from '../support/models.mjs';
import { test } from './support/hosts.mjs';
import { refuseSharedMemory, sabotaged, trapWithSharedMemory } from './support/sabotage.mjs';

const PACKAGE = path('pkg/dist');
const OPTIONS = { method: 'hpga', seed: 5, islands: 2, threads: 4, slaves: 2, population: 20, generations: 300 };
const MEBIBYTE_PAGES = 16;

const pageFor = (script) =>
  `<!doctype html><script type="module">import * as atoll from "${script}"; window.atoll = atoll;</script>`;

async function open(page, host, sabotage = () => {}, ...args) {
  const files = sabotaged('worker.js', readFileSync(`${PACKAGE}/worker.js`), sabotage, ...args);
  files['index.html'] = pageFor('./index.js');
  await page.goto((await host(PACKAGE, { headers: ISOLATION, files })).url);
}

/** Pauses on the way, so that there is progress to keep however fast the machine is. */
const solve = (page, options = OPTIONS, pausesAt = 5) =>
  page.evaluate(
    async ([source, options, pausesAt]) => {
      const problem = await atoll.load(source);
      const sampled = [];
      const onProgress = ({ samples }) => sampled.push(...samples.map(({ generation }) => generation));
      const run = await problem.start({ ...options, hold_at: pausesAt, onProgress });
      await run.holdAt(pausesAt);
      await window.whilePaused?.();
      await run.resume();
      const { assignment, cost, generations, tasks, notices = [] } = await run.result();
      const threads = tasks.map((island) => island.length).sort();
      return { same: { assignment, cost, generations, sampled }, threads, notices, mode: atoll.mode() };
    },
    [ENDLESS, options, pausesAt],
  );

async function undisturbed(page, host) {
  await open(page, host);
  const { same, ...rest } = await solve(page);
  expect(rest).toEqual({ threads: [2, 2], notices: [], mode: 'threads' });
  return same;
}

/** Tells the page of each maximum that is asked for, and refuses those above `most` pages. */
function limitMaximum(most) {
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(limits) {
      self.postMessage({ asked: limits.maximum });
      if (limits.maximum > most) throw new RangeError('Out of memory');
      super(limits);
    }
  };
}

function recordMessages() {
  window.messages = [];
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => messages.push(data));
    }
  };
}

const recorded = (page, field) => page.evaluate((field) => messages.flatMap((data) => data[field] ?? []), field);

test('a small problem asks for a small maximum, and for a smaller one if that is refused', async ({ page, host }) => {
  await page.addInitScript(recordMessages);
  await open(page, host, limitMaximum, 256 * MEBIBYTE_PAGES);
  expect(await solve(page)).toMatchObject({ threads: [2, 2], notices: [], mode: 'threads' });
  const mebibytes = (await recorded(page, 'asked')).map((pages) => pages / MEBIBYTE_PAGES);
  expect(mebibytes.sort()).toEqual([256, 256, 256, 512, 512, 512]);
});

test('an island that outgrows its maximum is replaced by one with the largest', async ({ page, host }) => {
  await open(page, host, () => {
    WebAssembly.Memory = class extends WebAssembly.Memory {
      constructor(limits) {
        super(limits.maximum < 2 ** 15 ? { ...limits, maximum: 400 } : limits);
      }
    };
  });
  const large = { ...OPTIONS, threads: 2, population: 40_000, genetic_modification: false, generations: 1 };
  expect(await solve(page, large)).toMatchObject({ same: { generations: 1 }, notices: [], mode: 'threads' });
});

test('memory has grown before the threads of a pool start, and not after', async ({ page, host }) => {
  await page.addInitScript(recordMessages);
  await open(page, host, () =>
    self.addEventListener('message', ({ data }) => {
      const memory = data.argumentList?.[1]?.value?.memory;
      if (memory) self.postMessage({ joined: memory.buffer.byteLength });
    }),
  );
  const atTheEnd = await page.evaluate(
    async ([source, options]) => {
      const run = await (await atoll.load(source)).start(options);
      await run.result();
      return run.memory[0];
    },
    [ENDLESS, { ...OPTIONS, islands: 1, threads: 2, population: 10_000, generations: 2 }],
  );
  expect(await recorded(page, 'joined')).toEqual([atTheEnd, atTheEnd]);
});

for (const [name, granted, threads] of [
  ['atoll-coordinator', 0, [1, 1]],
  ['atoll-island', 1, [1, 2]],
]) {
  test(`an ${name} that is refused shared memory takes the plain build`, async ({ page, host }) => {
    const same = await undisturbed(page, host);
    await open(page, host, refuseSharedMemory, name, granted);
    const notices = [expect.stringContaining('refused shared memory')];
    expect(await solve(page)).toEqual({ same, threads, notices, mode: 'fallback' });
  });
}

for (const name of ['atoll-thread', 'atoll-coordinator']) {
  test(`after a trap in an ${name}, the plain build finishes the same run`, async ({ page, host }) => {
    const same = await undisturbed(page, host);
    // A coordinator looks at the clock once a report, and a fast machine sends few.
    await open(page, host, trapWithSharedMemory, name, name === 'atoll-thread' ? 100 : 15);
    const notices = [expect.stringContaining('crashed')];
    expect(await solve(page)).toEqual({ same, threads: [1, 1], notices, mode: 'fallback' });
  });
}

/** Runs in a worker. */
function trapAtNextLookAtClock() {
  performance.now = () => {
    throw new WebAssembly.RuntimeError('Out of bounds memory access');
  };
}

test('a trap just after one of the first generations has none told twice', async ({ page, host }) => {
  const same = await undisturbed(page, host);
  // The first worker is the coordinator.
  await page.exposeFunction('whilePaused', () => page.workers()[0].evaluate(trapAtNextLookAtClock));
  for (const generation of [0, 1, 2]) {
    await open(page, host);
    expect(await solve(page, OPTIONS, generation)).toMatchObject({ same, mode: 'fallback' });
  }
});

test('the package works when imported from another origin', async ({ page, host }) => {
  const other = await host(PACKAGE, { headers: { 'Access-Control-Allow-Origin': '*' } });
  const files = { 'index.html': pageFor(`${other.url}index.js`) };
  await page.goto((await host(path('examples'), { headers: ISOLATION, files })).url);
  expect(await solve(page)).toMatchObject({ same: { generations: 300 }, threads: [2, 2] });
});

test("from Vite's cache the package finds its files, or names the setting that helps", async ({ page, host }) => {
  const read = (name) => readFileSync(`${PACKAGE}/${name}`);
  const files = {
    'index.html': pageFor('/node_modules/.vite/deps/atoll-csp.js'),
    'node_modules/.vite/deps/atoll-csp.js': read('index.js'),
  };
  await page.goto((await host(path('examples'), { headers: ISOLATION, files })).url);
  await expect(solve(page)).rejects.toThrow('optimizeDeps.exclude');
  for (const name of ['worker.js', 'threads.wasm']) files[`node_modules/atoll-csp/pkg/dist/${name}`] = read(name);
  await page.reload();
  expect(await solve(page)).toMatchObject({ same: { generations: 300 }, threads: [2, 2] });
});
