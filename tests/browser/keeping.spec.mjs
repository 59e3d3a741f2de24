// No edit, refusal, second tab or reload loses a text, a result or a setting.

import { expect } from '@playwright/test';
import { button, choose, downloadResult, dropFile, solve } from './support/job.mjs';
import {
  changes,
  editor,
  editorText,
  figure,
  openExample,
  openText,
  PIGEONS,
  pin,
  rows,
  status,
  tab,
  test,
  title,
  write,
} from './support/workbench.mjs';

const THREE = 'var a, b, c in 1..9\na < b\nb < c\n';
const differing = (one, other) => Object.keys(one).filter((name) => one[name] !== other[name]);
const asFile = (text) => ({ name: 'result.json', mimeType: 'application/json', buffer: Buffer.from(text) });

/** A run that never ends, and spares the machine. */
async function startEndlessRun(page) {
  await openText(page, 'pigeons.atoll', PIGEONS);
  await choose(page, { Method: 'HPGA', Pace: 'Fast', Slaves: 2, Population: 8 });
  await solve(page, 'Searching');
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(2);
}

async function append(page, text) {
  await editor(page).press('ControlOrMeta+End');
  await page.keyboard.insertText(text);
}

test('moves count from the result before the typing, whatever was solved between two keys', async ({ page }) => {
  await openExample(page, 'Fifty queens');
  await solve(page);
  const before = (await downloadResult(page)).assignment;
  await pin(page, 'q[7]');
  await button(page, 'Editor').click();
  await expect(editor(page)).toContainText('n = 50');
  await page.locator('.cm-line', { hasText: 'n = 50' }).click();
  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await expect(changes(page)).toContainText(/of 5 variables moved.*the pin on q\[7\]/);
  await expect(status(page)).toContainText('Solved');
  await page.keyboard.type('1');
  await expect(changes(page)).toContainText(/of 51 variables moved.*Pinned: q\[7\]/);
  await expect(status(page)).toContainText('Solved');
  const { assignment, moved } = await downloadResult(page);
  expect(moved).toBe(differing(before, assignment).length);
  expect(moved).toBeLessThan(10);
  await expect(changes(page)).toContainText(`${moved} of 51`);
});

test('a new line, a comment or a space leaves the count of moves as it is', async ({ page }) => {
  await openText(page, 'three.atoll', THREE);
  await solve(page);
  const { a } = (await downloadResult(page)).assignment;
  await button(page, 'Editor').click();
  await expect(editor(page)).toContainText('b < c');
  await append(page, `a != ${a}`);
  await expect(changes(page)).toContainText(/[1-3] of 3 variables moved/);
  await expect(status(page)).toContainText('Solved');
  const said = await changes(page).innerText();
  // Each further constraint holds anyway, and shows in the title bar when it has been read.
  for (const [at, typed] of ['\n', '# why\n', ' \n'].entries()) {
    await page.keyboard.type(`${typed}a > 0\n`, { delay: 80 });
    await expect(page.getByText(`${4 + at} constraints`)).toBeVisible();
    await expect(status(page)).toContainText('Solved');
    expect(await changes(page).innerText()).toBe(said);
  }
});

test('a comment that looks like an operator gets its notice beside a result', async ({ page }) => {
  await openText(page, 'three.atoll', `${THREE}a < c`);
  await solve(page);
  await button(page, 'Editor').click();
  await expect(editor(page)).toContainText('a < c');
  await append(page, ' // 2');
  await expect(page.getByRole('note')).toContainText('is read as a comment');
  await expect(status(page)).toContainText('Solved');
});

test('two tabs that change one text keep both versions', async ({ page, context }) => {
  await button(page, 'Editor').click();
  await write(page, THREE);
  const second = await context.newPage();
  await second.goto('./');
  await button(second, 'Editor').click();
  await expect(editor(second)).toContainText('b < c');
  await append(second, 'c != 7\n');
  await expect(second.getByText('3 constraints')).toBeVisible();
  await append(page, ' ');
  await append(second, 'c != 8\n');
  await expect(page.getByLabel('Your texts').getByRole('option')).toHaveText(['My problem (2)', /^My problem: var a/]);
  await second.close();
  await page.reload();
  await expect.poll(() => editorText(page)).toBe(`${THREE} `);
  await page.getByLabel('Your texts').selectOption({ index: 1 });
  await expect.poll(() => editorText(page)).toBe(`${THREE}c != 7\nc != 8\n`);
});

test('Undo brings back a problem and its result after a paste, a drop, an example or a pin', async ({ page }) => {
  await startEndlessRun(page);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'var Room in 1..12');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(title(page, 'Pasted text')).toBeVisible();
  await page.evaluate(dropFile, ['three.atoll', THREE]);
  await expect(title(page, 'three.atoll')).toBeVisible();
  await expect(button(page, 'Undo')).toHaveAccessibleDescription(/pigeons.atoll/);
  await button(page, 'Undo').click();
  await expect(status(page)).toHaveText('Stopped: the best violates 1 constraint');
  const result = await downloadResult(page);
  expect(result.generations).toBeGreaterThan(2);

  for (const replace of [() => openExample(page, 'Sudoku'), () => pin(page, 'a')]) {
    await replace();
    await button(page, 'Undo').click();
    await expect(status(page)).toContainText('Stopped');
    await expect(changes(page)).toBeHidden();
    expect(await downloadResult(page)).toEqual(result);
  }
  await button(page, 'Undo').click();
  await expect(changes(page)).toContainText('Pinned: a');
});

test('a refusal leaves a run going, or paused', async ({ page }) => {
  await startEndlessRun(page);
  for (const [text, message] of [
    ['{"assignment": {"z": 1}}', "none of this problem's variables"],
    ['Room 12', 'It is not a result'],
  ]) {
    await page.getByLabel('Go on from').setInputFiles(asFile(text));
    await expect(page.getByRole('alert')).toContainText(message);
    const reached = await figure(page, 'Generation');
    await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(reached + 3);
  }
  await button(page, 'Pause').click();
  await expect(status(page)).toContainText('Paused');
  const paused = await downloadResult(page);
  for (const [setting, message] of [
    [{ Population: 1 }, 'opulation is 1'],
    [{ Population: 8.5 }, /expected a whole number.*but got 8.5/],
    // Only the islands find that this does not fit.
    [{ Population: 1000000, Slaves: 256 }, 'smaller population'],
  ]) {
    await choose(page, setting);
    await button(page, 'Solve').click();
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(status(page)).toContainText('Paused');
    expect(await downloadResult(page)).toEqual(paused);
  }
  await button(page, 'Resume').click();
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(paused.generations);
});

test('an edit keeps a stopped result, its pins and its switches', async ({ page }) => {
  await startEndlessRun(page);
  await pin(page, 'a');
  await button(page, 'Editor').click();
  await expect(editor(page)).toContainText('c != d');
  await append(page, 'a > 5\nb > 5\n');
  await tab(page, 'Violated').click();
  await rows(page, 'Violated').filter({ hasText: 'b > 5' }).click();
  await page.locator('.list-search').getByRole('button', { name: 'Switch off' }).click();
  await expect(changes(page)).toContainText('Off: b > 5');
  await expect(status(page)).toContainText('Searching');
  await expect.poll(() => figure(page, 'Generation')).toBeGreaterThan(2);
  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('Stopped');
  const stopped = await downloadResult(page);
  expect(stopped.changes).toEqual({ off: [7], pins: { a: stopped.assignment.a } });

  await editor(page).press('ControlOrMeta+Home');
  await page.keyboard.type('# mine\n', { delay: 80 });
  await expect(rows(page, 'Violated').filter({ hasText: 'a > 5' })).toContainText('line 9');
  expect(await downloadResult(page)).toEqual(stopped);

  await page.locator('.cm-line', { hasText: 'var a' }).click();
  await page.keyboard.press('End');
  await page.keyboard.insertText('\nd > 0');
  await expect(page.getByText('10 constraints')).toBeVisible();
  await expect(status(page)).toContainText('Stopped');
  const { assignment, changes: kept } = await downloadResult(page);
  expect([assignment, kept]).toEqual([stopped.assignment, { ...stopped.changes, off: [8] }]);
});

test('a pin leaves a text with an error in the editor', async ({ page }) => {
  await openExample(page, 'Fifty queens');
  await solve(page);
  await button(page, 'Editor').click();
  await expect(editor(page)).toContainText('n = 50');
  await append(page, 'q[1] <');
  await expect(page.getByText('Until this is mended')).toBeVisible();
  await pin(page, 'q[0]');
  await expect(status(page)).toContainText('Solved');
  expect(await editorText(page)).toMatch(/q\[1\] <$/);
  await append(page, ' 99');
  await expect(page.getByText('1,227 constraints')).toBeVisible();
});

test("the user's settings outlast the designer, examples and lessons, and a lesson's do not outlast it", async ({
  page,
}) => {
  const field = (name) => page.getByLabel(name, { exact: true });
  async function expectOwn() {
    await choose(page, {});
    await expect(field('Seed')).toHaveValue('7');
    await expect(field('Time limit (s)')).toHaveValue('33');
  }
  await openExample(page, 'Sudoku');
  await choose(page, { Seed: 7, 'Time limit (s)': 33 });
  await button(page, 'Design a crossover').click();
  await page.getByLabel('Crossover rule').pressSequentially('g');
  await expectOwn();
  for (const name of ['A knapsack', 'Four queens']) {
    await openExample(page, name);
    await expectOwn();
  }

  await page.goto('./#lesson=7');
  await expect(page.getByRole('region', { name: 'Lesson' })).toHaveAttribute('aria-busy', 'false');
  await choose(page, { Seed: 9, Islands: 3, Pace: 'Slow' });
  await button(page, 'Close the lesson').click();
  await expectOwn();
  await openExample(page, 'Sudoku');
  await expectOwn();
  await expect(field('Islands')).toHaveValue('');
  await expect(field('Pace')).toHaveValue('Full speed');
});

test('a reload keeps the problem, its result, the text and the comparison', async ({ page }) => {
  await openText(page, 'three.atoll', THREE);
  await solve(page);
  await pin(page, 'b');
  await expect(status(page)).toContainText('Solved');
  const result = await downloadResult(page);
  await button(page, 'Editor').click();
  await expect(editor(page)).toContainText('b < c');
  await append(page, 'c <');
  await button(page, 'Compare').click();
  await page.getByLabel('Source').selectOption('Generated');
  await page.getByLabel('Seeds').fill('1');
  await page.getByLabel('Generations a run').fill('0');
  await button(page, 'Run comparison').click();
  await expect(page.getByText('Finished')).toBeVisible();
  const table = await page.getByRole('region', { name: 'Figures' }).innerText();

  await page.reload();
  await expect(page.getByRole('region', { name: 'Figures' })).toHaveText(table, { useInnerText: true });
  await expect(page.getByLabel('Seeds')).toHaveValue('1');
  await button(page, 'Workbench').click();
  await expect(title(page, 'three.atoll')).toBeVisible();
  await expect(changes(page)).toContainText('Pinned: b');
  expect(await downloadResult(page)).toEqual(result);
  await expect(page.locator('.cm-lintRange-error, .cm-lintPoint-error')).toHaveCount(1);
  await append(page, ' 10');
  await expect(page.getByText('4 constraints')).toBeVisible();
});

test("a reload keeps the lesson's page", async ({ page }) => {
  await button(page, 'Lessons').click();
  await page.getByRole('dialog').getByRole('button', { name: 'fitness' }).click();
  await button(page, 'Next').click();
  await expect(title(page, 'Four queens')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('region', { name: 'Lesson' })).toContainText('Lesson 1 · page 2');
  await expect(title(page, 'Four queens')).toBeVisible();
});

test('drafts can be named', async ({ page }) => {
  await button(page, 'Editor').click();
  await write(page, THREE);
  await button(page, 'Rename the text').click();
  await page.keyboard.type('Week 3\n');
  await expect(title(page, 'Week 3')).toBeVisible();
  await button(page, 'New').click();
  await expect(page.getByLabel('Your texts').getByRole('option')).toHaveText(['My problem', /^Week 3: var a/]);
});

test('every dropped file is used or named', async ({ page }) => {
  const result = JSON.stringify({ version: 1, assignment: { a: 4, b: 6, c: 8 } });
  await page.evaluate(dropFile, ['result.json', result, 'three.atoll', THREE, 'pigeons.atoll', PIGEONS]);
  await expect(changes(page)).toContainText('0 of 3 variables moved');
  await expect(page.getByRole('alert')).toContainText('Did not open pigeons.atoll');
  await button(page, 'Open pigeons.atoll').click();
  await expect(title(page, 'pigeons.atoll')).toBeVisible();
  for (const [name, text] of [
    ['cut.json', result.slice(0, -9)],
    ['plan.json', '{\n  "version": 1,\n  "plan": {,}\n}'],
  ]) {
    await page.evaluate(dropFile, [name, text]);
    await expect(page.getByRole('alert')).toContainText(new RegExp(`${name}.*cut short or damaged`));
  }
  await page.evaluate(dropFile, ['result.json', result]);
  await expect(page.getByRole('alert')).toContainText('It is a saved result');
  await button(page, 'Go on from it').click();
  await expect(changes(page)).toContainText('3 of 4 variables moved');
});
