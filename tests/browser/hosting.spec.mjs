// The built site on a static host that sets no headers: threads, offline, updates, the policy, and the fallback.

import { readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { path } from '../../scripts/lib/shell.mjs';
import { ISOLATION } from '../../www/hosting/isolation.mjs';
import { SITE, test } from './support/hosts.mjs';
import { button, choose, downloadResult, openGraph, solve } from './support/job.mjs';

const base = '/courses/ai/';
/** What may travel, with gzip, until the first example is solved: in all, and besides the wasm. */
const MOST_BYTES = { all: 2_000_000, rest: 200_000 };
const assets = () => readdirSync(`${SITE}/assets`).map((name) => `assets/${name}`);

const cached = (page) =>
  page.evaluate(async () => {
    const stores = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return stores.flat().map(({ url }) => url);
  });

async function open(page, url) {
  await page.goto(url, { waitUntil: 'commit' });
  await expect(page.getByText('Threads mode')).toBeVisible();
}

/** The first example would otherwise take its time, to be watched. */
async function solveAtOnce(page) {
  await page.getByLabel('Pace', { exact: true }).selectOption('Full speed');
  await solve(page);
}

/** Has the page store the site, as it does when it is left: all its assets. */
async function storeAll(page) {
  const storedAssets = async () => {
    await page.evaluate(() => dispatchEvent(new Event('pagehide')));
    return (await cached(page)).filter((file) => file.includes('/assets/')).length;
  };
  await expect.poll(storedAssets).toBe(assets().length);
}

/** Runs in the page. On a busy machine, the timer for storing the rest of the site could come before the answer. */
function dropLongTimers() {
  const set = setTimeout;
  window.setTimeout = (act, delay, ...rest) => (delay >= 10_000 ? 0 : set(act, delay, ...rest));
}

/** The site with a new name for every asset and a mark in the page, as a later build would have. */
function nextVersion() {
  const renamed = (text) =>
    assets().reduce((all, name) => all.replaceAll(name.slice(7), `next-${name.slice(7)}`), text);
  const read = (name) => readFileSync(`${SITE}/${name}`, name.endsWith('.wasm') ? null : 'utf8');
  const files = {
    'index.html': renamed(read('index.html')).replace('<html', '<html data-version="next"'),
    'service-worker.js': renamed(read('service-worker.js')).replace('"version":"', '"version":"next'),
  };
  for (const name of assets()) {
    files[name] = null;
    files[renamed(name)] = name.endsWith('.wasm') ? read(name) : renamed(read(name));
  }
  return files;
}

/** Has the browser look for an update, and tells how that went. */
const update = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting;
    while (worker?.state === 'installing')
      await new Promise((resolve) => worker.addEventListener('statechange', resolve));
    return worker?.state ?? 'redundant';
  });

const version = (page) => page.locator('html').getAttribute('data-version');

for (const [kind, headers] of Object.entries({ 'no headers': {}, 'the headers for threads': ISOLATION })) {
  test(`from a host that sets ${kind}, the first example keeps to its size, and then all works offline`, async ({
    page,
    context,
    host,
  }) => {
    const site = await host(SITE, { base, headers, gzip: true });
    const bytes = (suffix = '') =>
      site.requests.reduce((sum, request) => sum + (request.name.endsWith(suffix) ? request.bytes : 0), 0);
    const [strangers, complaints] = [[], []];
    context.on('request', (request) => request.url().startsWith(site.url) || strangers.push(request.url()));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    await page.addInitScript(dropLongTimers);
    await open(page, site.url);
    await solveAtOnce(page);
    await expect.poll(async () => (await cached(page)).some((file) => file.endsWith('.wasm'))).toBe(true);
    const [wasm, rest] = [bytes('.wasm'), bytes() - bytes('.wasm')];
    expect(site.requests.filter(({ name }) => /manual|layout\.worker/.test(name))).toEqual([]);
    await storeAll(page);
    console.log(`Until the first example is solved: ${wasm} bytes of wasm and ${rest} others. In all: ${bytes()}`);
    expect(wasm + rest).toBeLessThan(MOST_BYTES.all);
    expect(rest).toBeLessThanOrEqual(MOST_BYTES.rest);
    expect({ strangers, complaints }).toEqual({ strangers: [], complaints: [] });

    site.close();
    await page.close();
    const offline = await context.newPage();
    await open(offline, `${site.url}index.html?from=bookmark`);
    await choose(offline, { Threads: 4 });
    await solveAtOnce(offline);
    expect((await downloadResult(offline)).tasks.flat()).toHaveLength(4);
    await button(offline, 'Manual').click();
    await expect(offline.getByRole('heading', { name: 'Opening a problem' })).toBeVisible();
  });
}

test('the first problem is drawn before the wasm has arrived, and stays as it is after', async ({ page }) => {
  const pictures = () => page.locator('.graph canvas').evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  const isPainted = (canvas) =>
    canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  const held = [];
  await page.route('**/*.wasm', (route) => held.push(route));
  await page.goto('./');
  for (const at of [0, 1])
    await expect.poll(() => page.locator('.graph canvas').nth(at).evaluate(isPainted)).toBe(true);
  await expect(page.getByRole('status')).toHaveText('Loading');
  const before = await pictures();
  await held[0].continue();
  await expect(page.getByRole('status')).toHaveText('Ready');
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await expect.poll(pictures).toEqual(before);
});

/** The service worker of 0.1.0 for today's files, among which it finds the wasm. */
function releasedWorker() {
  const [site] = readFileSync(`${SITE}/service-worker.js`, 'utf8').split('\n');
  return `${site} SITE.wasm = {};\n${readFileSync(path('tests/released/0.1.0/service-worker.js'), 'utf8')}`;
}

async function updatesWhole(site, page, context) {
  await open(page, site.url);
  await storeAll(page);
  const next = nextVersion();

  site.files = { ...next, [Object.keys(next).findLast((name) => name.endsWith('.css'))]: null };
  expect(await update(page)).toBe('redundant');
  await page.reload();
  await solveAtOnce(page);
  expect(await version(page)).toBeNull();

  site.files = next;
  await expect.poll(() => update(page)).toBe('installed');
  // From here on, both versions come from the cache alone.
  site.close();
  const second = await context.newPage();
  await second.goto(site.url);
  // The settings are a file of their own, which by now only the cache has.
  await choose(second, { Seed: 2 });
  expect(await version(second)).toBeNull();
  await second.close();

  const requested = [];
  // The closed tab takes a moment to go.
  await expect(async () => {
    await page.reload({ waitUntil: 'commit' });
    await expect(page.locator('html')).toHaveAttribute('data-version', 'next', { timeout: 6000 });
  }).toPass();
  page.on('request', (request) => requested.push(request.url()));
  await choose(page, { Threads: 2 });
  await solveAtOnce(page);
  expect(requested.length).toBeGreaterThan(0);
  expect(requested.filter((url) => /assets\/(?!next-)/.test(url))).toEqual([]);
}

test('an update is taken whole, and only when no tab has the old version open', async ({ page, context, host }) =>
  updatesWhole(await host(SITE, { base }), page, context));

test('so is an update from the service worker of 0.1.0', async ({ page, context, host }) =>
  updatesWhole(await host(SITE, { base, files: { 'service-worker.js': releasedWorker() } }), page, context));

test('with a broken cache the site still opens, and has threads', async ({ page, host }) => {
  const broken = `for (const name of ['open', 'match', 'keys']) caches[name] = () => Promise.reject(new Error('corrupt'));`;
  const script = broken + readFileSync(`${SITE}/service-worker.js`, 'utf8');
  await open(page, (await host(SITE, { base, files: { 'service-worker.js': script } })).url);
  await solveAtOnce(page);
});

test('where the headers do not help, the page reloads once and falls back', async ({ page, host }) => {
  const script = readFileSync(`${SITE}/service-worker.js`, 'utf8').replace('require-corp', 'unsafe-none');
  const site = await host(SITE, { base, files: { 'service-worker.js': script } });
  let loads = 0;
  page.on('request', (request) => request.isNavigationRequest() && loads++);
  await page.goto(site.url, { waitUntil: 'commit' });
  await expect(page.getByText('Fallback mode')).toBeVisible();
  await solveAtOnce(page);
  expect(loads).toBe(2);
});

test('in a frame of a course site the fallback gives the same result, with islands in parallel', async ({
  page,
  host,
}) => {
  const site = await host(SITE, { base });
  const course = await host(SITE, {
    files: { 'index.html': `<iframe src="${site.url}" width="1300" height="700"></iframe>` },
  });
  async function resultIn(frame, mode) {
    await expect(frame.getByText(mode)).toBeVisible();
    await openGraph(frame);
    await choose(frame, { Method: 'HPGA', Colours: 4, Generations: 10, Threads: 4 });
    await solve(frame, 'Stopped');
    const { assignment, cost, generations, tasks } = await downloadResult(page, frame);
    return { same: { assignment, cost, generations }, threads: tasks.map((island) => island.length) };
  }
  await page.goto(course.url);
  const framed = await resultIn(page.frames()[1], 'Fallback mode');
  await page.goto(site.url, { waitUntil: 'commit' });
  const threaded = await resultIn(page, 'Threads mode');
  expect([framed.threads, threaded.threads]).toEqual([
    [1, 1],
    [2, 2],
  ]);
  expect(framed.same).toEqual(threaded.same);
});

test('the policy lets no foreign code in and nothing out', async ({ page, host }) => {
  const [site, other] = [
    await host(SITE, { base }),
    await host(SITE, { headers: { 'Access-Control-Allow-Origin': '*' } }),
  ];
  await open(page, site.url);
  await expect(button(page, 'Solve')).toBeEnabled();
  const tryToSend = (url) =>
    fetch(url).then(
      () => 'sent',
      () => 'refused',
    );
  expect(await page.evaluate(tryToSend, other.url)).toBe('refused');
  expect(await page.workers()[0].evaluate(tryToSend, other.url)).toBe('refused');
  expect(other.requests).toEqual([]);
  await expect(page.addScriptTag({ content: 'window.ran = true' })).rejects.toThrow('Content Security Policy');
});
