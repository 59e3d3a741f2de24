// Stepping through backtracking, the learning engine and min-conflicts.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, downloadResult } from './support/job.mjs';
import { stage, stageTab } from './support/teaching.mjs';
import { figure, link, openExample, openText, status, test } from './support/workbench.mjs';

const account = (page) => page.getByRole('region', { name: 'This step' });
const lines = (page) => page.getByRole('list', { name: 'Lines of the algorithm' });
const tree = (page) => page.getByRole('region', { name: 'Search tree' });
const queue = (page) => page.getByRole('list', { name: 'Queue of arcs' }).getByRole('listitem');
const valuesLeft = (page, name) =>
  page
    .getByRole('list', { name: 'Values left' })
    .locator('> li', { has: page.getByText(name, { exact: true }) })
    .locator('.domain-values span');

async function restsAt(page, step) {
  await expect(page.locator('.transport')).toHaveAttribute('aria-busy', 'false');
  await expect(status(page)).toContainText(step === undefined ? 'at step' : new RegExp(`at step ${step}$`));
}

async function begin(page, method, variant = {}) {
  await page.getByLabel('Method', { exact: true }).selectOption({ label: method });
  await button(page, 'Step').click();
  await restsAt(page, 0);
  for (const [label, choice] of Object.entries(variant)) {
    const field = page.getByLabel(label, { exact: true });
    await (choice === false ? field.uncheck() : field.selectOption({ label: choice }));
    await restsAt(page, 0);
  }
}

async function goTo(page, step) {
  await page.getByLabel('Go to step').fill(String(step));
  await page.getByLabel('Go to step').press('Enter');
}

const inOrder = (Propagation) => ({ Propagation, 'Variable ordering': 'In order (lex)', Restarts: false });

test('forward checking on the map, forwards and back, with the reason for each value', async ({ page }) => {
  await openExample(page, 'The map of Australia');
  await begin(page, 'Backtracking', inOrder('Forward checking'));
  await expect(lines(page)).not.toContainText(/slave|individual/);
  await expect(page.locator('.colors-left circle')).toHaveCount(21);
  await button(page, 'Step').click();
  await expect(account(page)).toContainText(/Try WA = red.*declared first/);
  await button(page, 'Next decision').click();
  await expect(account(page)).toContainText('Try NT = green');
  await page.getByRole('tab', { name: 'Values left' }).click();
  await expect(valuesLeft(page, 'SA')).toHaveText(['green', 'blue']);
  await button(page, 'Step').click();
  await expect(valuesLeft(page, 'SA')).toHaveText(['blue']);
  await expect(lines(page).locator('[aria-current]')).toContainText('Remove the values');

  await page
    .locator('.region')
    .nth(2)
    .click({ position: { x: 30, y: 12 } });
  const reasons = page.getByRole('list', { name: 'Why values of SA went' }).getByRole('button');
  await expect(reasons).toHaveText([/red in step 2.*WA = red/, /green in step 5.*NT = green/]);
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await button(page, 'Previous step').click();
  await expect(valuesLeft(page, 'SA')).toHaveText(['green', 'blue']);

  await goTo(page, 999);
  await expect(status(page)).toContainText('Solved');
  expect(await downloadResult(page)).toMatchObject({ decisions: 7, backtracks: 0 });
  await button(page, 'Previous step').click();
  await restsAt(page);
});

test('under arc consistency the first arc of the queue is revised next', async ({ page }) => {
  await openExample(page, 'The map of Australia');
  await begin(page, 'Backtracking');
  await expect(queue(page)).toHaveCount(18);
  await button(page, 'Next decision').click();
  await expect(account(page)).toContainText('Try SA');
  await expect(queue(page)).toHaveText(['WA', 'NT', 'Q', 'NSW', 'V'].map((name) => `${name} → SA`));
  await button(page, 'Step').click();
  await expect(account(page)).toContainText('WA loses');
  await expect(queue(page)).toHaveCount(6);
});

test('the tree folds failed branches, a click goes to a node, and looking changes no count', async ({ page }) => {
  await openExample(page, 'Eight queens');
  await begin(page, 'Backtracking', inOrder('None'));
  await goTo(page, 99_999);
  await expect(status(page)).toContainText('Solved');
  expect(await figure(page, 'Decisions')).toBe(876);
  await tree(page)
    .getByRole('button', { name: /^q\[1\] = 3, failed, \d+ decisions below/ })
    .click();
  await restsAt(page);
  await expect(account(page)).toContainText('Try q[1] = 3');
  await expect(page.locator('.queen')).toHaveCount(2);
  await expect(tree(page).getByRole('button', { name: /^q\[2\] = \d, failed/ })).toHaveCount(8);
  await page.getByLabel('Pace').selectOption({ label: 'Full speed' });
  await button(page, 'Resume').click();
  await expect(status(page)).toContainText('Solved');
  expect(await downloadResult(page)).toMatchObject({ decisions: 876, backtracks: 868 });
  expect(await figure(page, 'Backtracks')).toBe(868);
});

test('Resume steps on at the pace, and Pause stays at the step', async ({ page }) => {
  await openExample(page, 'Eight queens');
  await begin(page, 'Backtracking', inOrder('None'));
  await button(page, 'Resume').click();
  await expect.poll(() => figure(page, 'Decisions')).toBeGreaterThan(2);
  await button(page, 'Pause').click();
  await restsAt(page);
  await expect(tree(page)).toBeVisible();
  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('Stopped');
  await expect(tree(page)).toBeHidden();
});

test("the preset makes the textbook's table", async ({ page }) => {
  await page.getByText('Compare', { exact: true }).click();
  await page.getByLabel('Experiment').selectOption({ label: "The textbook's searches on N queens" });
  await button(page, 'Run comparison').click();
  await expect(page.locator('.compare-standing')).toContainText('Finished');
  const rows = page.getByRole('region', { name: 'Figures' }).getByRole('row');
  await expect(rows.nth(0)).toContainText(/Decisions.*Backtracks.*Checks/);
  await expect(rows.nth(1)).toContainText(/Backtracking.*876.*868/);
  await expect(page.getByText('Decisions, where most runs succeeded')).toBeVisible();
});

test('a Sudoku has pencil marks, and the engine names its clauses', async ({ page }) => {
  await openExample(page, 'Sudoku');
  await begin(page, 'Backtracking', { Propagation: 'Forward checking' });
  await expect(page.locator('.pencil-marks')).not.toHaveCount(0);
  const marks = await page.locator('.pencil-marks').count();
  await button(page, 'Next decision').click();
  await expect(account(page)).toContainText('Try x[');
  expect(await page.locator('.pencil-marks').count()).toBeLessThan(marks / 2);

  const rules = ['q', 'q[i] + i for i in 0..5', 'q[i] - i for i in 0..5'].map((list) => `alldifferent(${list})`);
  await openText(page, 'queens.atoll', ['var q[6] in 1..6', ...rules].join('\n'));
  await begin(page, 'Backtracking', { Propagation: 'AC-3 (MAC)' });
  await lines(page).getByRole('button', { name: 'learn a clause' }).click();
  await expect(account(page)).toContainText(/Learn the clause: q\[\d\] [≠=≤≥] \d/);
});

test('min-conflicts makes one move to a step, and shows the conflicts of each value', async ({ page }) => {
  await openExample(page, 'Eight queens');
  await begin(page, 'Min-conflicts');
  await expect(page.locator('.queen')).toHaveCount(8);
  const places = () => page.locator('.queen').evaluateAll((queens) => queens.map(({ style }) => style.translate));
  const first = await places();
  for (const step of [1, 2, 3]) {
    await button(page, 'Step').click();
    await restsAt(page, step);
    expect(await figure(page, 'Moves')).toBe(step);
    await expect(page.locator('.value-conflicts b')).toHaveCount(8);
    const counts = (await page.locator('.value-conflicts b').allInnerTexts()).map(Number);
    await expect(page.locator('.value-conflicts [aria-current="true"] b')).toHaveText(String(Math.min(...counts)));
  }
  await expect.poll(places).not.toEqual(first);
  await goTo(page, 0);
  await expect.poll(places).toEqual(first);
});

test('a link opens at its step, and Present goes on from there', async ({ page }) => {
  await openExample(page, 'Eight queens');
  await begin(page, 'Backtracking', inOrder('Forward checking'));
  await goTo(page, 40);
  await restsAt(page, 40);
  const text = await page.locator('.step-text').innerText();
  const { address } = await link(page);
  await page.goto('about:blank');
  await page.goto(address);
  await restsAt(page, 40);
  await expect(account(page)).toHaveText(text);

  await page.keyboard.press('f');
  const line = page.getByRole('region', { name: 'Current line' });
  await expect(line).toContainText(text);
  await expect(tree(page)).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await expect(status(page)).toContainText('at step 41');
  await page.keyboard.press('ArrowLeft');
  await expect(line).toContainText(text);
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowDown');
  await expect(line).toContainText('Try q[0] = 1');
});

test('on a phone, the picture, the step and its buttons are on the screen together', async ({ page }) => {
  await openExample(page, 'Eight queens');
  await page.setViewportSize({ width: 390, height: 760 });
  await begin(page, 'Backtracking');
  await stageTab(page, 'Chessboard').click();
  await button(page, 'Next decision').click();
  await expect(account(page)).toContainText('Try q[');
  await account(page).evaluate((element) => element.scrollIntoView());
  for (const part of [account(page), button(page, 'Next step'), stage(page).getByRole('application')])
    await expect(part).toBeInViewport({ ratio: 0.99 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('local search and the cellular GA have lines of their own', async ({ page }) => {
  await page.getByLabel('Method', { exact: true }).selectOption({ label: 'Local search' });
  await button(page, 'Step').click();
  await expect(lines(page)).toContainText('one value at a time');
  await expect(lines(page)).not.toContainText(/Cross|parent/);
  await page.getByLabel('Method', { exact: true }).selectOption({ label: 'Cellular GA' });
  await button(page, 'Step').click();
  await expect(lines(page)).toContainText('neighbours');
});
