// The editor follows the user's typing, and never loses it.

import { expect } from '@playwright/test';
import { button, downloadResult, solve } from './support/job.mjs';
import { editor, openExample, openText, saved, test, write } from './support/workbench.mjs';

test('the problem follows the text, and a typo is marked where it stands', async ({ page }) => {
  const text = 'var John, Mary in 1..2\nJohn > Mary\n';
  await button(page, 'Editor').click();
  await expect(page.getByText('3 variables · ')).toBeVisible();
  await write(page, text);
  await solve(page);
  expect((await downloadResult(page)).assignment).toEqual({ John: 2, Mary: 1 });
  await expect(editor(page).getByText('var', { exact: true })).toHaveCSS('font-weight', '600');

  await write(page, `${text}Mary < Jhon`);
  await expect(page.getByRole('button', { name: /line 3, column 8.*did you mean John/ })).toBeVisible();
  await expect(page.locator('.cm-lintRange-error')).toHaveText('Jhon');
  await expect(page.getByText('2 variables · 2 values each · 1 constraint')).toBeVisible();
  expect((await saved(page, 'Save')).bytes.toString()).toBe(`${text}Mary < Jhon`);

  await write(page, `${text}Mary < John`);
  await expect(page.getByText('2 variables · 2 values each · 2 constraints')).toBeVisible();
  await expect(page.locator('.cm-lintRange-error')).toHaveCount(0);
});

test('Tab completes words and names, and Enter only ends the line', async ({ page }) => {
  await button(page, 'Editor').click();
  await write(page, 'var successor[3], su in 0..2\n');
  const offered = page.getByRole('listbox', { name: 'Completions' }).getByRole('option', { selected: true });
  for (const [typed, word, rest] of [
    ['circ', 'circuit', ''],
    ['succ', 'successor', ')\n'],
    ['maxi', 'maximize', ''],
  ]) {
    await page.keyboard.type(typed);
    await expect(offered).toContainText(word);
    await page.keyboard.press('Tab');
    await page.keyboard.type(rest);
  }
  await page.keyboard.type('su');
  await expect(offered).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.locator('.cm-line')).toHaveText([/^var/, 'circuit(successor)', 'maximize su', '']);
  await expect(editor(page).getByText('maximize')).toHaveCSS('font-weight', '600');
});

test('a text outlasts a reload and the opening of another', async ({ page }) => {
  const text = 'var unfinished in';
  await button(page, 'Editor').click();
  await write(page, text);
  await page.reload();
  await expect(editor(page)).toHaveText(text);

  await openExample(page, 'soccer');
  await expect(editor(page)).toContainText('event Wendy');
  await write(page, 'var other in 1..2');
  await page.reload();
  await expect(editor(page)).toHaveText('var other in 1..2');
  await page.getByLabel('Your texts').selectOption({ label: `My problem: ${text}` });
  await expect(editor(page)).toHaveText(text);
});

test('version 1 of the stored texts and theme opens', async ({ page }) => {
  await page.evaluate(() => {
    const text = '[{"id":"1-2","title":"Old","text":"var kept in 1..4"}]';
    localStorage.setItem('atoll.drafts', JSON.stringify({ version: 1, text }));
    localStorage.setItem('atoll.theme', '{"version":1,"text":"dark"}');
  });
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await button(page, 'Editor').click();
  await expect(editor(page)).toHaveText('var kept in 1..4');
  await expect(page.getByText('1 variable · 4 values')).toBeVisible();
});

test('says so when the browser will not keep the text', async ({ page }) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await button(page, 'Editor').click();
  await write(page, 'var a in');
  await expect(page.getByText("This browser won't keep your text")).toBeVisible();
  await expect(page.getByText('Until this is mended')).toBeVisible();
});

test('the samples of the syntax make a problem', async ({ page }) => {
  await button(page, 'Editor').click();
  await button(page, 'Syntax').click();
  const samples = page.getByRole('dialog').locator('pre');
  await expect(samples).toHaveCount(6);
  const texts = await samples.allTextContents();
  await page.keyboard.press('Escape');
  for (const [at, goal] of texts.pop().split('\n').entries()) {
    await openText(page, `sample-${at}.atoll`, [...texts, goal].join('\n'));
    await solve(page);
  }
});
