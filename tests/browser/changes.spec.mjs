// Problems that change: pins, switches and edits, after which the run goes on; links to such runs; the lesson.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button } from './support/job.mjs';
import { restsAt } from './support/teaching.mjs';
import { changes, openText, PIGEONS, rows, saved, status, tab, test } from './support/workbench.mjs';

const QUEENS = 'var q[12] in 0..11\nfor i in 0..11, j in i+1..11: q[i] != q[j] and abs(q[i] - q[j]) != j - i\n';

const result = async (page) => JSON.parse((await saved(page, 'Download result')).bytes);
const differing = (one, other) => Object.keys(one).filter((name) => one[name] !== other[name]);

async function solveQueens(page) {
  await openText(page, 'queens.atoll', QUEENS);
  await button(page, 'Solve').click();
  await expect(status(page)).toContainText('Solved');
  return (await result(page)).assignment;
}

async function resultAfterChange(page) {
  await expect(changes(page)).toContainText(/[1-9]\d* of \d+ variables moved/);
  await expect(status(page)).toContainText('Solved');
  return result(page);
}

test('a pinned queen stays, few others move, and a link repeats that', async ({ page }) => {
  const before = await solveQueens(page);
  await tab(page, 'Chessboard').click();
  await page.getByRole('application', { name: 'Chessboard' }).press('ArrowRight');
  await expect(page.getByText(/^Changed by hand/)).toBeVisible();
  await page.locator('.picture-foot').getByRole('button', { name: 'Pin' }).click();

  const after = await resultAfterChange(page);
  expect(after.assignment['q[0]']).toBe((before['q[0]'] + 1) % 12);
  expect(after).toMatchObject({ found_by: 'repair', moved: differing(before, after.assignment).length });
  expect(after.settings.from.population.length).toBeGreaterThan(0);
  await expect(changes(page)).toContainText(`${after.moved} of 12 variables moved`);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await button(page, 'Copy link').click();
  await expect(page.getByRole('region', { name: 'Sharing' })).toContainText('from its latest change');
  const link = await page.getByLabel('Text to copy').inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  expect((await resultAfterChange(page)).assignment).toEqual(after.assignment);

  await button(page, 'Unpin q[0]').click();
  await expect(changes(page)).toContainText('0 of 12 variables moved');
  await expect(changes(page)).not.toContainText('Pinned');
});

test('a proof ends with the constraint that is switched off, and returns with it', async ({ page }) => {
  await openText(page, 'pigeons.atoll', PIGEONS);
  await button(page, 'Solve').click();
  await expect(status(page)).toContainText('No solution');
  await tab(page, 'Violated').click();
  await rows(page, 'Violated constraints').first().click();
  await page.locator('.list-search').getByRole('button', { name: 'Switch off' }).click();
  await expect(status(page)).toContainText('Solved');
  await changes(page)
    .getByRole('button', { name: /Switch constraint \d on/ })
    .click();
  await expect(status(page)).toContainText('No solution');
});

test('an edit goes on from the run, and so does a downloaded result', async ({ page }) => {
  const before = await solveQueens(page);
  await button(page, 'Editor').click();
  const editor = page.locator('.cm-content');
  await expect(editor).toContainText('var q[12]');
  await editor.press('ControlOrMeta+End');
  await page.keyboard.insertText(`q[3] != ${before['q[3]']}`);
  const after = await resultAfterChange(page);
  expect(differing(before, after.assignment)).toContain('q[3]');
  expect(after.found_by).toBe('repair');

  await button(page, 'Solve').click();
  await expect(changes(page)).toBeHidden();
  await button(page, 'Settings').click();
  const file = { name: 'result.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(after)) };
  await page.getByLabel('Go on from').setInputFiles(file);
  await expect(changes(page)).toContainText('0 of 12 variables moved');
  await page.getByLabel('Go on from').setInputFiles({ ...file, buffer: Buffer.from('{"z": 1}') });
  await expect(page.getByRole('alert')).toContainText("none of this problem's variables");
});

test('the lesson moves fewer queens than a new run, and lets a proof go', async ({ page }) => {
  const lesson = page.getByRole('region', { name: 'Lesson' });
  await button(page, 'Lessons').click();
  await page.getByRole('dialog').getByRole('button', { name: 'When the problem changes' }).click();
  await expect(status(page)).toContainText('Solved');
  await button(page, 'Next').click();
  const figures = /moved (\d+) queens, where a new run moves (\d+)/;
  await expect(lesson).toContainText(figures);
  await expect(status(page)).toContainText('Solved');
  const [, moved, afresh] = (await lesson.innerText()).match(figures).map(Number);
  expect(moved).toBeGreaterThan(1);
  expect(moved).toBeLessThan(afresh);
  await button(page, 'Unpin q[0]').click();
  await expect(lesson).toContainText(/No queen is pinned now.*moved 0 of/);
  await expect(lesson).not.toContainText('has been pinned');

  await button(page, 'Next').click();
  await expect(lesson).toContainText('proved that no schedule holds');
  await rows(page, 'Violated constraints').first().click();
  await page.locator('.list-search').getByRole('button', { name: 'Switch off' }).click();
  await expect(lesson).toContainText('Now there is a schedule');
});

test('the cellular method shows its population as a grid', async ({ page }) => {
  await openText(page, 'queens.atoll', QUEENS);
  await page.getByLabel('Method').selectOption({ label: 'Cellular GA' });
  await button(page, 'Step').click();
  await restsAt(page, 0);
  await expect(status(page)).toContainText('Paused');
  await tab(page, 'Population').click();
  const grid = page.getByRole('img', { name: /Grid of individuals. Generation 0: 20 × 20 cells/ });
  await grid.click();
  await expect(page.getByLabel('Column')).not.toHaveValue('');
});
