// The files that courses hand out, and files that are cut short or have a slip.

import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { button, downloadResult, solve } from './support/job.mjs';
import { stage, stageTab } from './support/teaching.mjs';
import { editor, link, openText, pick, rows, tab, test, title, write } from './support/workbench.mjs';

const sample = (name) => readFileSync(new URL(`../formats/samples/classics/${name}`, import.meta.url), 'utf8');
const openSample = (page, name) => openText(page, name, sample(name));

async function reopenByLink(page) {
  const { address } = await link(page);
  await page.goto('about:blank');
  await page.goto(address);
}

test('places show with their names, and their model can be edited', async ({ page }) => {
  await openSample(page, 'places.csv');
  await expect(stage(page).locator('.place')).toHaveText(['Ash', 'Beech', 'Cedar', 'Deal']);
  await solve(page, 'objective 140, proved best');
  await tab(page, 'Stops').click();
  await expect(page.getByRole('region', { name: 'Stops' })).toHaveText(/^Ash → \w+ → Beech → \w+ → Ash$/);

  await button(page, 'Edit as a model').click();
  await expect(title(page, 'places.atoll')).toBeVisible();
  await expect(editor(page)).toContainText('circuit(next)');
  await editor(page).press('ControlOrMeta+End');
  await page.keyboard.insertText('next[0] = 1');
  await solve(page, 'objective 160, proved best');
});

test('routes are listed by vehicle, and shops open on their Gantt chart', async ({ page }) => {
  await openSample(page, 'depot.vrp');
  await solve(page, 'objective 100, proved best');
  await tab(page, 'Stops').click();
  await expect(page.getByRole('region', { name: 'Stops' })).toContainText('Vehicle 2:');
  for (const [name, best] of [
    ['shop.txt', 8],
    ['shop.fjs', 6],
  ]) {
    await openSample(page, name);
    await expect(rows(page, 'Resources')).toHaveCount(2);
    await solve(page, `objective ${best}, proved best`);
  }
});

test('a large tour is a few shapes, with no graph beside it', async ({ page }) => {
  const places = Array.from({ length: 200 }, (_, at) => `${(at * 37) % 101},${(at * 53) % 103}`);
  await openText(page, 'many.csv', ['x,y', ...places].join('\n'));
  await expect(stage(page).locator('.place')).toHaveCount(1);
  await expect(tab(page, 'Graph')).toHaveCount(1);
});

test('bare numbers have a button for each reading', async ({ page }) => {
  await pick(page, 'items.txt', sample('knapsack.txt'));
  await expect(button(page, 'Read as a table of places')).toBeVisible();
  await button(page, 'Read as a knapsack').click();
  await solve(page, 'objective 28, proved best');
  await expect(stage(page)).toContainText('Packed: weight');
});

test('another Sudoku of a file can be chosen, and a link keeps the choice', async ({ page }) => {
  const line = sample('sudoku.txt').replaceAll('\n', '');
  await openText(page, 'two.txt', `${line}\n${[...line].reverse().join('')}\n`);
  await expect(stageTab(page, 'Grid')).toHaveAttribute('aria-selected', 'true');
  await page.getByRole('spinbutton', { name: /^Problem/ }).fill('2');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('note')).toContainText('this is number 2');
  await reopenByLink(page);
  await expect(page.getByRole('note')).toContainText('this is number 2');
  await solve(page);
  expect((await downloadResult(page)).assignment['x[0][0]']).toBe(6);
});

test('a cut file is refused, and can be taken as it is, also by its link', async ({ page }) => {
  await pick(page, 'cut.cnf', 'p cnf 2 3\n1 2 0\n');
  await expect(page.getByRole('alert')).toContainText('cut short');
  await button(page, 'Take it as it is').click();
  await expect(title(page, 'cut.cnf')).toBeVisible();
  await reopenByLink(page);
  await expect(page.getByRole('note')).toContainText('clauses as 3, but the file has 1');
});

test('the editor marks the line of a likely slip', async ({ page }) => {
  await button(page, 'Editor').click();
  await write(page, 'var x in 0..3\nx > 1 / 2\n');
  await expect(page.getByRole('note')).toContainText('rounded');
  await expect
    .poll(async () => (await page.locator('.cm-lintRange-warning').allTextContents()).join(''))
    .toBe('x > 1 / 2');
});
