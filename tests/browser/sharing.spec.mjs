// Links, saved runs and the embedded mode. Each is opened in a fresh profile.

import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { serve } from '../../scripts/lib/static-server.mjs';
import { SITE } from './support/hosts.mjs';
import { button, choose, downloadResult, dropFile, GRAPH, solve } from './support/job.mjs';
import { course, currentLine, goTo, goToLine, restsAt, stage, stepIntoPaper } from './support/teaching.mjs';
import { test as base, generate, openExample, openText, PIGEONS, saved, status, title } from './support/workbench.mjs';

const OTHER_CORES = 6;

const test = base.extend({
  /** A page with no storage, on what its workers take for a machine with another number of cores. */
  elsewhere: async ({ browser }, use) => {
    const context = await browser.newContext({ serviceWorkers: 'block' });
    const pretend = `Object.defineProperty(navigator, 'hardwareConcurrency', { value: navigator.hardwareConcurrency >> 1 === ${OTHER_CORES / 2} ? 2 : ${OTHER_CORES} });\n`;
    await context.addInitScript(pretend);
    await context.route(/atoll-worker.*\.js$/, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: pretend + (await response.text()) });
    });
    await use(await context.newPage());
    await context.unrouteAll({ behavior: 'ignoreErrors' });
    await context.close();
  },
});

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function copyLink(page) {
  await button(page, 'Copy link').click();
  await expect(page.getByText('Link copied.')).toBeVisible();
  return clipboard(page);
}

test('a link replays the same run on a machine with other cores, and so does its Solve', async ({
  page,
  elsewhere,
}) => {
  await generate(page, 'Model RB', { Variables: 60, Tightness: 0.85 });
  await expect(title(page, /Model RB/)).toBeVisible();
  await choose(page, { Seed: '', Generations: 6 });
  await solve(page, /Stopped|No solution/);
  const original = await downloadResult(page);
  const link = await copyLink(page);
  expect(new URL(link).hash).toMatch(/^#run=2\.[\w-]{100,900}$/);

  await elsewhere.goto(link);
  await expect(status(elsewhere)).toContainText(/Stopped|No solution/);
  const replayed = await downloadResult(elsewhere);
  expect(course(replayed)).toEqual(course(original));
  await solve(elsewhere, /Stopped|No solution/);
  expect(course(await downloadResult(elsewhere))).toEqual(course(original));

  // Left to itself, that machine does choose other settings. Another problem also clears the address.
  await openExample(elsewhere, 'Fifty queens');
  expect(elsewhere.url()).not.toContain('#');
  await solve(elsewhere);
  expect((await downloadResult(elsewhere)).settings.slaves).not.toBe(original.settings.slaves);
});

test('a link made before any run carries the file and the settings in full', async ({ page, elsewhere }) => {
  await openText(page, '<b>graph</b>.col', GRAPH.text);
  await choose(page, { Colours: 6, Seed: 77 });
  await elsewhere.goto(await copyLink(page));
  await expect(title(elsewhere, '<b>graph</b>.col')).toBeVisible();
  await expect(elsewhere.getByText('colouring with 6 colours')).toBeVisible();
  await expect(status(elsewhere)).toHaveText('Ready');
  for (const each of [page, elsewhere]) await solve(each);
  const [here, there] = [await downloadResult(page), await downloadResult(elsewhere)];
  expect(course(there)).toEqual(course(here));
  expect({ ...there.settings, threads: 0 }).toEqual({ ...here.settings, threads: 0 });
});

test('a link carries a crossover rule and the pace', async ({ page, elsewhere }) => {
  await choose(page, { Pace: 'Fast', Generations: 10 });
  await button(page, 'Design a crossover').click();
  await page.getByLabel('Crossover rule').fill('conflicts_a <= conflicts_b');
  await elsewhere.goto(await copyLink(page));
  await expect(elsewhere.getByLabel('Pace')).toHaveValue('Fast');
  await expect(elsewhere.getByText('The crossover is the rule conflicts_a <= conflicts_b')).toBeVisible();
  for (const each of [page, elsewhere]) await solve(each, 'Stopped');
  const there = await downloadResult(elsewhere);
  expect(there.settings.crossover_rule).toBe('conflicts_a <= conflicts_b');
  expect(course(there)).toEqual(course(await downloadResult(page)));
});

test('a link repeats a run that was told to keep improving', async ({ page, elsewhere }) => {
  await generate(page, 'Temporal', { Events: 60, Tightness: 0.8, Consistent: false });
  await expect(title(page, /Over-constrained/)).toBeVisible();
  await choose(page, { Generations: 6 });
  await solve(page, 'No solution');
  const proved = await downloadResult(page);
  await button(page, 'Keep improving').click();
  await expect.poll(async () => (await downloadResult(page)).generations).toBeGreaterThan(proved.generations);
  await expect(status(page)).toContainText('No solution');
  const original = await downloadResult(page);
  expect(original.cost).toBeLessThan(proved.cost);

  await elsewhere.goto(await copyLink(page));
  await expect(status(elsewhere)).toContainText('No solution');
  expect(course(await downloadResult(elsewhere))).toEqual(course(original));
});

test('Copy link waits for the file that is being opened', async ({ page, elsewhere }) => {
  await page.evaluate(dropFile, ['earlier.atoll', PIGEONS]);
  await expect(title(page, 'earlier.atoll')).toBeVisible();
  await copyLink(page);
  await button(page, 'Close sharing').click();
  await page.evaluate(`(${dropFile})(['later.col', ${JSON.stringify(GRAPH.text)}]);
    [...document.querySelectorAll('button')].find((each) => each.textContent === 'Copy link').click();`);
  await expect(page.getByText('Link copied.')).toBeVisible();
  await elsewhere.goto(await clipboard(page));
  await expect(title(elsewhere, 'later.col')).toBeVisible();
});

test('a lesson that is closed leaves the address', async ({ page }) => {
  await page.goto('./#lesson=1');
  await button(page, 'Close the lesson').click();
  await expect(page).not.toHaveURL(/#/);
});

test('a link comes back to the same operator, in the page and in a course page', async ({ page, elsewhere }) => {
  await stepIntoPaper(page);
  await goTo(page, 7);
  await goToLine(page, 'Cross parents');
  const summary = await page.locator('.operator-summary').innerText();
  await elsewhere.goto(await copyLink(page));
  await restsAt(elsewhere, 7);
  await expect(stage(elsewhere)).toContainText(summary);

  await button(page, 'Copy embed code').click();
  await expect(page.getByText('Embed code copied.')).toBeVisible();
  const site = await serve(SITE, { files: { 'index.html': `<h1>Week 3</h1>${await clipboard(page)}` } });
  elsewhere.on('close', () => site.close());
  await elsewhere.goto(site.url);
  const frame = elsewhere.frameLocator('iframe');
  await expect(currentLine(frame)).toContainText('Cross parents');
  await expect(stage(frame)).toContainText(summary);
  await expect(frame.getByRole('banner')).toBeHidden();
  await expect(frame.getByRole('link', { name: 'Open in Atoll' })).toHaveAttribute('href', /#run=2\./);
  await button(frame, 'Step').click();
  await restsAt(frame, 8);
});

test("an embedded lesson leaves its course page where it is, and has its tasks' controls", async ({
  page,
  elsewhere,
}) => {
  const frame = `<iframe src="${page.url()}#embed&lesson=2" width="100%" height="560"></iframe>`;
  const site = await serve(SITE, { files: { 'index.html': `<h1>Week 3</h1>${'<br>'.repeat(100)}${frame}` } });
  elsewhere.on('close', () => site.close());
  await elsewhere.goto(site.url);
  const lesson = elsewhere.frameLocator('iframe');
  await expect(lesson.getByRole('region', { name: 'Lesson' })).toHaveAttribute('aria-busy', 'false');
  expect(await elsewhere.evaluate(() => scrollY)).toBe(0);
  await expect(lesson.getByRole('button', { name: /^Settings/ })).toBeVisible();
  await expect(lesson.getByRole('application', { name: 'Constraint graph' })).toBeVisible();
});

test('a problem too large for a link is saved as a file, which replays it', async ({ page, elsewhere }) => {
  await openText(page, 'large.atoll', `# ${randomBytes(40_000).toString('hex')}\n${PIGEONS}`);
  await solve(page, 'No solution');
  const original = await downloadResult(page);
  await button(page, 'Copy link').click();
  await expect(page.getByText('too large for a link')).toBeVisible();
  const { name, bytes } = await saved(page, 'Save as a file');
  expect(name).toBe('large.atollrun');

  await elsewhere.goto(page.url());
  await expect(status(elsewhere)).toHaveText('Ready');
  const pick = (buffer) =>
    elsewhere.getByLabel('Open instance').setInputFiles({ name: 'renamed.txt', mimeType: '', buffer });
  await pick(bytes.subarray(0, 5000));
  await expect(elsewhere.getByRole('alert')).toContainText('Could not open renamed.txt. It is incomplete or damaged.');
  await pick(bytes);
  await expect(status(elsewhere)).toContainText('No solution');
  await expect(title(elsewhere, 'large.atoll')).toBeVisible();
  expect(course(await downloadResult(elsewhere))).toEqual(course(original));
});

test('a bad link says what is wrong, and leaves a working page', async ({ page }) => {
  const link = await copyLink(page);
  const holding = (header) => `./#run=1.${deflateSync(`${JSON.stringify(header)}\n`).toString('base64url')}`;
  await page.goto(link.slice(0, -30));
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('incomplete or damaged');
  await choose(page, { Pace: 'Full speed' });
  await solve(page);
  for (const [address, message] of [
    [link.replace('run=2.', 'run=3.'), 'version 3 of the format'],
    [holding({ title: {}, settings: {}, generator: { family: 'queens' } }), 'incomplete or damaged'],
    ['./#lesson=99', 'numbered from 1 to'],
    [
      holding({ title: 'Crowded', settings: { islands: 999 }, generation: 3, generator: { family: 'queens' } }),
      'is 999, but must be',
    ],
  ]) {
    await page.goto(address);
    await expect(page.getByRole('alert')).toContainText(message);
  }
});
