// Watching a run: the first click, its pace, replay, objectives, arrays, and the view for a projector.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, choose, downloadResult, solve } from './support/job.mjs';
import { course, goTo, numbersIn, restsAt, stage, stageTab } from './support/teaching.mjs';
import { figure, openExample, openText, PIGEONS, rows, status, tab, test } from './support/workbench.mjs';

const choice = (page, name) => page.getByLabel(name, { exact: true });
const curve = (page) => page.getByRole('region', { name: 'Anytime curve' });
const scrubber = (page) => page.getByRole('slider', { name: 'Improvement shown' });

/** Twelve rows of twelve, in each of which the values differ: too many lines for a graph. */
const LATIN = `var x[12][12] in 1..12
for i in 0..11: alldifferent(x[i][j] for j in 0..11)
for j in 0..11: alldifferent(x[i][j] for i in 0..11)
for i in 0..11: sum(x[i][j] for j in 0..11) = 78
var spare in 1..2
`;

test("the first click runs the paper's method, and no pace changes its run", async ({ page }) => {
  await expect(choice(page, 'Pace')).toHaveValue('Watch');
  await solve(page);
  const watched = await downloadResult(page);
  expect(watched.settings.method).toBe('hpga');
  expect(watched.generations).toBeGreaterThanOrEqual(15);
  for (const operator of ['Crossover', 'Mutation', 'Genetic modification'])
    await expect(curve(page).getByRole('list')).toContainText(operator);

  await choice(page, 'Pace').selectOption('Slow');
  await solve(page, 'Searching');
  await button(page, 'Pause').click();
  await expect(status(page)).toContainText('Paused');
  expect(await figure(page, 'Generation')).toBeLessThan(watched.generations);
  await button(page, 'Resume').click();
  await choice(page, 'Pace').selectOption('Full speed');
  await expect(status(page)).toContainText('Solved');
  expect(course(await downloadResult(page))).toEqual(course(watched));

  await solve(page);
  expect(course(await downloadResult(page))).toEqual(course(watched));
});

test("an example's method and pace go with it, and the user's own choices stay", async ({ page }) => {
  await choose(page, { Seed: 5 });
  await openText(page, 'first.atoll', PIGEONS);
  await expect(choice(page, 'Method')).toHaveValue('Auto');
  await expect(choice(page, 'Pace')).toHaveValue('Full speed');
  await expect(choice(page, 'Seed')).toHaveValue('5');
  await expect(choice(page, 'Population')).toHaveValue('');

  await choose(page, { Method: 'Sequential GA', Pace: 'Fast' });
  await expect(choice(page, 'Population')).toHaveAttribute('placeholder', '2000 (default)');
  await openExample(page, 'Eight queens');
  await expect(choice(page, 'Method')).toHaveValue('Sequential GA');
  await expect(choice(page, 'Seed')).toHaveValue('5');
  // This one is about its method.
  await openExample(page, 'Where the method fails');
  await expect(choice(page, 'Method')).toHaveValue('HPGA');
  await openText(page, 'second.atoll', PIGEONS);
  await expect(choice(page, 'Method')).toHaveValue('Sequential GA');
  await expect(choice(page, 'Pace')).toHaveValue('Fast');
});

test("where the paper's method stalls, one click solves it with Auto", async ({ page }) => {
  await openExample(page, 'Where the method fails');
  await choose(page, { Pace: 'Full speed', Generations: 300 });
  await solve(page, 'Stopped');
  await choose(page, { Generations: '' });
  await button(page, 'Try Auto').click();
  await expect(status(page)).toContainText('Solved');
  expect((await downloadResult(page)).settings.method).toBe('auto');
});

test('every improvement of a run that took no time is replayed, by key and by dragging', async ({ page }) => {
  await choice(page, 'Pace').selectOption('Full speed');
  await solve(page);
  const { improvements } = await downloadResult(page);
  await tab(page, 'Violated').click();
  for (const [at, { cost }] of improvements.slice(0, -1).entries()) {
    await scrubber(page).press(at === 0 ? 'Home' : 'ArrowRight');
    await expect(stage(page)).toContainText(`Improvement ${at + 1} of ${improvements.length}: cost ${cost}`);
    await expect(rows(page, 'Violated').first()).toHaveAttribute('aria-setsize', String(cost));
  }
  const { x, y, width, height } = await scrubber(page).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 3 });
  await expect(stage(page)).toContainText('Improvement 1 of');
  await page.mouse.move(x + width, y + height, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByText('Every constraint holds.')).toBeVisible();
});

test('the population says where the best is, if not among its rows', async ({ page }) => {
  await button(page, 'Step').click();
  await restsAt(page, 0);
  await goTo(page, 1);
  await stageTab(page, 'Population').click();
  const { cost, island } = (await downloadResult(page)).improvements.at(-1);
  await choice(page, 'Island').fill(String(island + 1));
  await page.keyboard.press('Enter');
  await expect(stage(page)).toContainText(`of cost ${cost}, has just been built by genetic modification`);
});

test('an objective is followed to its bound, and a solution is told from a proved best one', async ({ page }) => {
  const items = 'var x[30] in 0..9\nsum(x[i] for i in 0..29) <= 140\n';
  await openText(page, 'load.atoll', `${items}maximize sum((i + 1) * x[i] for i in 0..29)\n`);
  await choose(page, { Method: 'HPGA', Slaves: 2, Population: 8, Generations: 20 });
  await solve(page, /Solved: objective [\d,]+, not proved best/);
  const { objective, objective_bound } = await downloadResult(page);
  expect(await figure(page, 'Objective')).toBe(objective);
  await expect(curve(page)).toContainText(`bound ${objective_bound.toLocaleString('en')}`);
  // So distant a bound says nothing.
  expect(objective_bound).toBeGreaterThan(1.5 * objective);
  await expect(page.getByRole('status')).not.toContainText('%');
  await scrubber(page).press('Home');
  await expect(stage(page)).toContainText(/Improvement \d+ of \d+: objective/);
  expect(numbersIn(await stage(page).locator('.badge').innerText()).at(-1)).toBeLessThan(objective);
  await expect(button(page, 'More time')).toBeVisible();

  await openText(page, 'least.atoll', 'var a in 3..5\nminimize a\n');
  await solve(page, 'Solved: objective 3, proved best');
});

test('a model whose graph cannot be read opens as arrays, which the keyboard walks', async ({ page }) => {
  await openText(page, 'latin.atoll', LATIN);
  await expect(stageTab(page, 'Arrays')).toHaveAttribute('aria-selected', 'true');
  await choose(page, { Method: 'HPGA', Slaves: 1, Population: 4, Generations: 0 });
  await solve(page, 'Stopped');
  const { assignment } = await downloadResult(page);
  const arrays = page.getByRole('application', { name: 'Arrays' });
  for (const key of ['Down', 'Down', 'Right', 'Right']) await arrays.press(`Arrow${key}`);
  await expect(stage(page)).toContainText(`x[1][2] = ${assignment['x[1][2]']}:`);
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await openText(page, 'pigeons.atoll', PIGEONS);
  await expect(stageTab(page, 'Graph')).toHaveAttribute('aria-selected', 'true');
});

test('presenting stops at both ends, and keeps its keys after Tab', async ({ page }) => {
  await choose(page, { Generations: 1 });
  await button(page, 'Close panel').click();
  await page.keyboard.press('f');
  const line = page.getByRole('region', { name: 'Current line' });
  await expect(line).toContainText('Press the space bar');
  await button(page, 'Stop presenting').focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('PageDown');
  await expect(line).toContainText('Fill each slave');
  await page.keyboard.press('Shift+Tab');
  // The presses take turns, so the last shows what those before it did.
  for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowRight']) await page.keyboard.press(key);
  await expect(line).toContainText('Score all');
  expect(await figure(page, 'Generation')).toBe(0);
  for (let presses = 0; presses < 20; presses++) await page.keyboard.press('ArrowRight');
  await expect(status(page)).toContainText('Stopped');
  await expect(line).toContainText('Score all');
  await page.keyboard.press('Home');
  await expect(line).toContainText('Fill each slave');
});

test('one key presents, and the space bar and arrows drive the run', async ({ page }) => {
  await page.keyboard.press('f');
  const line = page.getByRole('region', { name: 'Current line' });
  await expect(line).toContainText('Press the space bar');
  await expect(button(page, 'Solve')).toBeHidden();
  await page.keyboard.press('ArrowRight');
  await expect(line).toContainText('Fill each slave');
  await page.keyboard.press('ArrowRight');
  await expect(line).toContainText('Score all');
  await page.keyboard.press('ArrowDown');
  await expect.poll(() => figure(page, 'Generation')).toBe(1);
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await page.keyboard.press('Space');
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(2);
  await page.keyboard.press('Space');
  await expect(button(page, 'Play')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Resume')).toBeVisible();
});
