// Other solutions, their number, and why there is none.

import { expect } from '@playwright/test';
import { button, solve } from './support/job.mjs';
import { stage, stageTab } from './support/teaching.mjs';
import { listedValues, openText, rows, status, tab, test } from './support/workbench.mjs';

const answer = (page) => page.getByRole('region', { name: 'Answer' });

test('Another solution goes through each once, and Count agrees', async ({ page }) => {
  await openText(page, 'three.atoll', 'var x, y in 1..3\nx < y');
  await solve(page);
  const values = async () => (await listedValues(page)).join();
  const seen = [await values()];
  for (const number of [2, 3]) {
    await button(page, 'Another solution').click();
    await expect(stage(page)).toContainText(`Solution ${number}`);
    await expect(answer(page)).toHaveText(`${number} solutions so far.`);
    seen.push(await values());
  }
  expect(seen.sort()).toEqual(['1,2', '1,3', '2,3']);
  await button(page, 'Another solution').click();
  await expect(answer(page)).toHaveText('That was the last of 3 solutions.');
  await button(page, 'Count').click();
  await expect(answer(page)).toHaveText('There are 3 solutions.');

  await openText(page, 'one.atoll', 'var x, y in 1..2\nx < y');
  await expect(answer(page)).toBeHidden();
  await solve(page);
  await button(page, 'Another solution').click();
  await expect(answer(page)).toContainText('this one is unique');
});

test('a graph is counted with the colours of its run', async ({ page }) => {
  await openText(page, 'triangle.col', 'p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n');
  await solve(page);
  await button(page, 'Count').click();
  await expect(answer(page)).toHaveText('There are 6 solutions.');
});

test('an endless count can be stopped', async ({ page }) => {
  await openText(page, 'many.atoll', 'var x[40] in 1..40\nalldifferent(x)');
  await solve(page);
  await button(page, 'Count').click();
  await expect(answer(page)).toContainText(/Counting: [1-9]/);
  await button(page, 'Enough').click();
  await expect(answer(page)).toContainText(/stopped. It had come to [1-9]/);
  await expect(status(page)).toContainText('Solved');
});

test('a contradiction is marked in the list, the graph, the timeline and the editor', async ({ page }) => {
  const events = [...'ABCD'].map((name) => `event ${name} from 0 to 20 duration 2\n`).join('');
  await openText(page, 'cycle.atoll', `${events}A before B\nA before D\nB before C\nC before A\n`);
  await button(page, 'Editor').click();
  await solve(page, 'No solution');
  await expect(button(page, 'Count')).toBeHidden();
  await button(page, 'Explain why').click();
  await expect(answer(page)).toContainText('The 3 marked constraints cannot all hold. Without any one');
  await expect(rows(page, 'Contradicting constraints')).toHaveText([/line 5/, /line 7/, /line 8/]);
  await expect(page.locator('.cm-contradicting')).toHaveText(['A before B', 'B before C', 'C before A']);
  await expect(stage(page).getByRole('list', { name: 'Legend' })).toContainText('Contradiction');
  await stageTab(page, 'Timeline').click();
  await expect(rows(page, 'Events').filter({ hasText: 'in the contradiction' })).toHaveText([/^A/, /^B/, /^C/]);

  await button(page, 'Dismiss the answer').click();
  await expect(page.locator('.cm-contradicting')).toHaveCount(0);
  await expect(tab(page, 'Contradiction')).toBeHidden();
});
