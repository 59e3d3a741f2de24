// Auto on a problem with an objective: its curve, its operators step by step, and what each is credited with.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, choose, downloadResult, solve } from './support/job.mjs';
import { goTo, goToLine, numbersIn, restsAt, stage, stageTab } from './support/teaching.mjs';
import { corpusFile, openExample, openText, rows, tab, test, title } from './support/workbench.mjs';

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

test('a job shop from the competition shows a falling makespan, and who lowered it', async ({ page }) => {
  await page.getByLabel('Open instance').setInputFiles(corpusFile('contest/Taillard-js-015-15-0.xml.lzma'));
  await expect(title(page, 'Taillard')).toBeVisible();
  await choose(page, { Generations: 40 });
  await solve(page, /Solved: objective [\d,]+, not proved best \(could be at most\s[\d.]+%\sbetter/);
  const { improvements, objective, objective_bound } = await downloadResult(page);
  const makespans = improvements.flatMap((each) => each.objective ?? []);
  expect(makespans[0]).toBeGreaterThan(objective);
  const curve = page.getByRole('region', { name: 'Anytime curve' });
  await expect(curve).toContainText(`objective ${objective.toLocaleString('en')}`);
  await expect(curve).toContainText(`bound ${objective_bound.toLocaleString('en')}, at most`);
  const percent = Number((await page.getByRole('status').innerText()).match(/([\d.]+)%/)[1]);
  expect(percent).toBeGreaterThanOrEqual((100 * (objective - objective_bound)) / objective);
  expect(percent).toBeLessThan((100 * (objective - objective_bound)) / objective + 1);

  await tab(page, 'Credit').click();
  const credit = page.getByRole('table', { name: 'Credit' });
  const rebuilt = improvements.filter(({ found_by }) => found_by === 'mutation').length / improvements.length;
  await expect(credit.getByRole('row', { name: 'Mutation' }).getByRole('cell').last()).toHaveText(
    `${Math.round(100 * rebuilt)}%`,
  );
  const work = numbersIn((await credit.locator('td:first-of-type').allInnerTexts()).join(' '));
  expect(Math.abs(sum(work) - 100)).toBeLessThan(work.length);
});

test('stepping shows a rebuild and a recombination, with their genes lit on the graph', async ({ page }) => {
  await openExample(page, 'A job shop');
  await choose(page, { Method: 'Auto', Representation: 'Values', Islands: 1 });
  await button(page, 'Step').click();
  await restsAt(page, 0);
  await goTo(page, 15);
  for (const [line, label] of [
    ['Rebuild', 'Freed'],
    ['Recombine', 'Open'],
  ]) {
    await goToLine(page, line);
    await stageTab(page, 'Graph').click();
    await expect(stage(page).getByRole('list', { name: 'Legend' })).toContainText(label);
    await stageTab(page, 'Operator').click();
    const parts = numbersIn(await page.locator('.split').innerText());
    expect(sum(parts)).toBe(12 * 8);
    await expect(page.locator('.operator-summary')).toContainText(`${parts.at(-1)} gene`);
    expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  }
  await stage(page)
    .getByRole('button', { name: /^Parent B/ })
    .press('Enter');
  await expect(page.locator('.on-show')).toContainText('Parent B: objective');
});

test('computed variables are told from genes', async ({ page }) => {
  await openText(page, 'total.atoll', 'var x, y in 1..5\nvar total in 0..10\ntotal = x + y\nx != y\nminimize total\n');
  await expect(page.getByText('3 variables (1 computed)')).toBeVisible();
  await expect(stage(page).getByRole('list', { name: 'Legend' })).toContainText('Computed');
  await solve(page, 'Solved: objective 3, proved best');
  await expect(rows(page, 'Assignment').filter({ hasText: 'computed' })).toHaveText(/^total/);
});

test("the page's own tour and knapsack end as proved best", async ({ page }) => {
  for (const [name, objective] of [
    ['A travelling salesman', '4,924'],
    ['A knapsack', '706'],
  ]) {
    await openExample(page, name);
    await choose(page, { Generations: 40 });
    await solve(page, `Solved: objective ${objective}, proved best`);
  }
});
