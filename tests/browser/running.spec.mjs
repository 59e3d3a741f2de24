// Steering a run from the page.

import { expect } from '@playwright/test';
import { button, choose, downloadResult, solve } from './support/job.mjs';
import { figure, generate, openText, PIGEONS, rows, status, tab, test } from './support/workbench.mjs';

test('an over-constrained temporal run falls, and can be paused, read and continued', async ({ page }) => {
  await generate(page, 'Temporal', { Events: 200, Tightness: 0.65, Consistent: false });
  await choose(page, { Method: 'HPGA', Slaves: 2, Population: 20, 'Time limit (s)': 600 });
  await button(page, 'Solve').click();
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(10);
  await button(page, 'Pause').click();
  await expect(status(page)).toContainText('Paused');

  const paused = await downloadResult(page);
  const costs = paused.curve.map(([, cost]) => cost);
  expect(costs.length).toBeGreaterThan(1);
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
  expect(await figure(page, 'Cost')).toBe(paused.cost);
  await tab(page, 'Violated').click();
  await expect(rows(page, 'Violated').first()).toHaveAttribute('aria-setsize', String(paused.cost));
  await rows(page, 'Violated').first().click();
  await tab(page, 'Timeline').click();
  await expect(page.getByRole('region', { name: 'Selection' })).toContainText(/violated: now e\d+ [a-z-]+ e\d+/);
  await expect(rows(page, 'Events').and(page.locator('[aria-selected=true]'))).toContainText('violated with');
  expect(await figure(page, 'Generation')).toBe(paused.generations);

  await button(page, 'Resume').click();
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(paused.generations);
  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('Stopped');
  const stopped = await downloadResult(page);
  expect(stopped.curve.slice(0, costs.length)).toEqual(paused.curve);
  expect(stopped.cost).toBeLessThanOrEqual(paused.cost);
});

test('more time goes on with the same population', async ({ page }) => {
  await generate(page, 'Model RB', { Variables: 40, Tightness: 0.95 });
  await choose(page, { Method: 'HPGA', Slaves: 2, Population: 10, Generations: 5 });
  await solve(page, 'Stopped');
  await button(page, 'More time').click();
  await expect.poll(() => figure(page, 'Generation')).toBe(10);
  await expect(status(page)).toContainText('Stopped');
  const extended = await downloadResult(page);

  await choose(page, { Generations: 10 });
  await solve(page, 'Stopped');
  expect((await downloadResult(page)).assignment).toEqual(extended.assignment);
});

test('says that there is no solution, and keeps improving on request', async ({ page }) => {
  // Two cliques, so that the first proof can't also show that the best is least.
  await openText(page, 'pigeons.atoll', PIGEONS + PIGEONS.replace(/\b[a-d]\b/g, '$&2'));
  await solve(page, 'No solution');
  expect((await downloadResult(page)).status).toBe('unsatisfiable');
  await button(page, 'Keep improving').click();
  await expect(status(page)).toHaveText('No solution: the best violates 2 constraints, the fewest possible');
  expect(await downloadResult(page)).toMatchObject({ status: 'optimal', cost: 2 });
});

test('settings reach the solver, and a bad one keeps the last result', async ({ page }) => {
  await generate(page, 'Graph colouring', { Vertices: 12, Density: 0.3 });
  await choose(page, { Colours: 6, Seed: 7, Islands: 1, Slaves: 3, Population: 8 });
  await page.getByText('Breeding', { exact: true }).click();
  await page.getByLabel('Crossover', { exact: true }).selectOption('mpc');
  await page.getByLabel('Mutation rate').pressSequentially('0.05');
  await solve(page);
  const wanted = { colors: 6, seed: 7, islands: 1, slaves: 3, population: 8, crossover: 'mpc', mutation_rate: 0.05 };
  expect((await downloadResult(page)).settings).toMatchObject(wanted);

  await choose(page, { Islands: 99 });
  await button(page, 'Solve').click();
  await expect(page.getByRole('alert')).toContainText(/islands is 99/i);
  expect((await downloadResult(page)).settings).toMatchObject(wanted);
});

test('colours fall towards a lower bound, and stopping keeps the colouring', async ({ page }) => {
  await generate(page, 'Graph colouring', { Vertices: 150, Density: 0.5 });
  await choose(page, { 'Time limit (s)': 600 });
  await solve(page, 'Improving');
  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('Solved');
  const { colors, colors_lower_bound: bound, assignment } = await downloadResult(page);
  expect(new Set(Object.values(assignment)).size).toBe(colors);
  await expect(status(page)).toHaveText(`Solved: ${colors} colours, and at least ${bound} are needed`);
  await expect(page.getByRole('region', { name: 'Anytime curve' })).toContainText(`${colors} colours`);
});

test('a cost past 2^53 is exact in the status, the figures and the download', async ({ page }) => {
  const text = 'var a, b in 1..2\na > 5 weight 9007199254740991\nb > 5 weight 9007199254740990\n';
  await openText(page, 'dear.atoll', text);
  await solve(page, 'the least cost is 18,014,398,509,481,981');
  await expect(page.locator('dt:text-is("Cost") + dd')).toHaveText('18,014,398,509,481,981');
  expect(await downloadResult(page)).toMatchObject({ status: 'optimal', cost: '18014398509481981' });
  await tab(page, 'Violated').click();
  await expect(rows(page, 'Violated')).toContainText(['cost 9,007,199,254,740,991', 'cost 9,007,199,254,740,990']);
});

test('the keyboard alone generates, solves and saves, and never loses its place', async ({ page }) => {
  async function press(target) {
    for (let tabs = 0; tabs < 60 && !(await target.evaluate((own) => own === document.activeElement)); tabs++) {
      await page.keyboard.press('Tab');
    }
    await expect(target).toBeFocused();
    await page.keyboard.press('Enter');
  }
  await press(button(page, 'Generate'));
  await press(button(page, 'Generate problem'));
  await expect(button(page, 'Generate')).toBeFocused();
  await expect(page.getByText('100 variables · ')).toBeVisible();
  await press(button(page, 'Solve'));
  await expect(status(page)).toContainText('Solved');
  await expect(button(page, 'Solve')).toBeFocused();
  const [download] = await Promise.all([page.waitForEvent('download'), press(button(page, 'Download result'))]);
  expect(download.suggestedFilename()).toMatch(/^Model-RB.*-result\.json$/);
});

test('a number of colours that was set for another graph is in sight, and counts only for graphs', async ({ page }) => {
  await generate(page, 'Graph colouring', { Vertices: 12, Density: 0.3 });
  await choose(page, { Colours: 2 });
  await openText(page, 'triangle.col', 'p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n');
  await expect(page.getByText('3 edges · colouring with 2 colours')).toBeVisible();
  await expect(button(page, 'Settings 1 changed')).toBeVisible();
  await openText(page, 'pigeons.atoll', PIGEONS);
  await expect(button(page, 'Settings')).toBeVisible();
});

test('Back returns from Compare to the result', async ({ page }) => {
  await choose(page, { Pace: 'Full speed' });
  await solve(page);
  await button(page, 'Compare').click();
  await page.goBack();
  await expect(status(page)).toContainText('Solved');
  await page.goForward();
  await expect(button(page, 'Run comparison')).toBeVisible();
});
