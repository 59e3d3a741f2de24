// The views, Compare, the download and a link all tell of the same problem and the same run.

import { expect } from '@playwright/test';
import { button, choose, downloadResult, solve } from './support/job.mjs';
import { course, restsAt, stage, stageTab } from './support/teaching.mjs';
import {
  changes,
  editor,
  figure,
  link,
  listedValues,
  openExample,
  openText,
  PIGEONS,
  pin,
  rows,
  saved,
  status,
  test,
  write,
} from './support/workbench.mjs';

const table = (page) => page.getByRole('region', { name: 'Figures' });

async function compareBriefly(page) {
  await button(page, 'Compare').click();
  await page.getByLabel('Seeds').fill('1');
  await page.getByLabel('Seconds a run').fill('');
  await page.getByLabel('Generations a run').fill('20');
  await button(page, 'Run comparison').click();
}

async function race(page) {
  await choose(page, {});
  await button(page, 'Design a crossover').click();
  await button(page, 'Uniform').click();
  await expect(button(page, 'Race against PSC')).toBeEnabled();
  await button(page, 'Race against PSC').click();
  await expect(page.getByRole('region', { name: 'Race against PSC' })).toContainText('of 20 seeds, and lost');
  return page.getByRole('region', { name: 'Race against PSC' });
}

test('Compare takes the pins, and refuses a text with an error', async ({ page }) => {
  await openExample(page, 'Four queens');
  await page.getByRole('application', { name: 'Chessboard' }).press('ArrowRight');
  await page.getByRole('application', { name: 'Chessboard' }).press('ArrowLeft');
  await expect(page.getByText('Changed by hand: cost 6')).toBeVisible();
  await page.locator('.picture-foot').getByRole('button', { name: 'Pin' }).click();
  await expect(changes(page)).toContainText('Pinned: q[0]');
  await compareBriefly(page);
  await expect(page.getByText('Finished')).toBeVisible();
  const report = JSON.parse((await saved(page, 'JSON')).bytes);
  expect(report.summaries.map(({ solved }) => solved)).toEqual([0, 0, 0, 0]);
  expect(report.plan.title).toBe('Four queens, with 1 pin');

  await button(page, 'Editor').click();
  await button(page, 'Use this text').click();
  await expect(page.getByText('3 variables · ')).toBeVisible();
  await write(page, 'var a in');
  await compareBriefly(page);
  await expect(page.getByRole('alert')).toContainText('The text in the editor has an error: line 1');
  expect(JSON.parse((await saved(page, 'JSON')).bytes)).toEqual(report);
});

/** Holds back the reports of one island, so that the other is always ahead. */
async function slowAnIsland(page) {
  const names = await Promise.all(page.workers().map((worker) => worker.evaluate(() => self.name)));
  await page.workers()[names.indexOf('atoll-island')].evaluate(() => {
    for (const sender of [self, MessagePort.prototype]) {
      const { postMessage } = sender;
      sender.postMessage = function (...message) {
        setTimeout(() => postMessage.apply(this, message), 100);
      };
    }
  });
}

test('a run that Stop or the clock has ended has one result in the status, the figures and its link', async ({
  page,
  context,
}) => {
  const elsewhere = await context.newPage();
  await openExample(page, 'An overbooked schedule');
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const isByClock = seed > 4;
    if (seed === 2) await slowAnIsland(page);
    // Early on, most generations bring a gain.
    await choose(page, {
      Method: 'HPGA',
      Slaves: 2,
      Population: 60,
      Seed: seed,
      'Time limit (s)': isByClock ? 0.15 : 600,
    });
    await solve(page, isByClock ? 'time is up' : 'Searching');
    if (!isByClock) {
      await expect(page.locator('.curve-readout')).toContainText('cost');
      await button(page, 'Stop').click();
    }
    await expect(status(page)).toContainText('Stopped');
    const result = await downloadResult(page);
    await expect(status(page)).toContainText(`violates ${result.cost} constraints`);
    expect([await figure(page, 'Cost'), await figure(page, 'Generation')]).toEqual([result.cost, result.generations]);
    await elsewhere.goto((await link(page)).address);
    // Until then the button may be that of the link before, and go away under the click.
    await expect.poll(() => figure(elsewhere, 'Generation')).toBe(result.generations);
    await expect.poll(async () => course(await downloadResult(elsewhere))).toEqual(course(result));
  }
});

test('Another solution is what the status, the download, a link and Pin take', async ({ page, context }) => {
  await openText(page, 'sum.atoll', 'var x, y, z in 1..4\nx < y\ny < z\nmaximize x + y + z');
  await solve(page, 'objective 9, proved best');
  await button(page, 'Another solution').click();
  await expect(stage(page)).toContainText('Solution 2');
  const [x, y, z] = (await listedValues(page)).map(Number);
  const shown = { status: 'solved', assignment: { x, y, z }, objective: x + y + z };
  expect(await downloadResult(page)).toMatchObject(shown);
  await expect(status(page)).toContainText(`objective ${shown.objective}, not proved best`);
  expect(await figure(page, 'Objective')).toBe(shown.objective);

  const elsewhere = await context.newPage();
  await elsewhere.goto((await link(page)).address);
  await expect(stage(elsewhere)).toContainText('Solution 2');
  expect(await downloadResult(elsewhere)).toMatchObject(shown);

  await pin(page, 'x');
  await expect(status(page)).toContainText(`no change; objective ${shown.objective}`);
  expect((await downloadResult(page)).settings.from.assignment).toEqual(shown.assignment);
});

test('a link leaves out a setting that was put back to its default', async ({ page }) => {
  await openText(page, 'pigeons.atoll', PIGEONS);
  await choose(page, { Islands: 3, Generations: 4 });
  await solve(page, /No solution|Stopped/);
  expect((await link(page)).settings).toMatchObject({ islands: 3, generations: 4 });
  await choose(page, { Islands: '' });
  const shared = await link(page);
  expect([shared.settings.islands, shared.generation]).toEqual([2, undefined]);
});

test('the individual on the graph follows the island that Population shows', async ({ page }) => {
  const values = () => listedValues(page);
  const enter = async (name, value) => {
    await stage(page).getByLabel(name, { exact: true }).fill(value);
    await stage(page).getByLabel(name, { exact: true }).press('Enter');
  };
  await button(page, 'Step').click();
  await restsAt(page, 0);
  await stageTab(page, 'Population').click();
  await page.getByRole('tab', { name: 'Assignment' }).click();
  await enter('Island', '2');
  await enter('Rank', '3');
  await expect(page.locator('.on-show')).toContainText('rank 3');
  const onSecond = await values();
  await enter('Island', '1');
  await expect.poll(values).not.toEqual(onSecond);
  await enter('Island', '2');
  await expect.poll(values).toEqual(onSecond);
});

test("the knapsack's profit is the objective, with items of no weight too", async ({ page }) => {
  for (const [at, weightless] of ['0 * t[0] + 0 * t[3] + ', ''].entries()) {
    await openText(
      page,
      `sack-${at}.atoll`,
      `var t[5] in 0..1\n${weightless}4 * t[1] + 5 * t[2] + 3 * t[4] <= 6\nmaximize 7 * t[0] + 3 * t[1] + 9 * t[2] + t[3] + t[3] + t[4]`,
    );
    await solve(page, 'objective 18, proved best');
    await stageTab(page, 'Knapsack').click();
    await expect(stage(page)).toContainText('weight 5 of 6, profit 18');
    await expect(stage(page).locator('.item.packed')).toHaveCount(3);
  }
});

test('a probability is shown as one on the curve, in Compare and in the race', async ({ page }) => {
  const LOGARITHM = /\d,\d{3},\d{3}/;
  await openExample(page, 'Four witnesses');
  await solve(page, 'proved the highest');
  const { probability, objective, objective_curve } = await downloadResult(page);
  expect(objective_curve.at(-1)[1]).toBe(objective);
  const written = String(Number(probability.toPrecision(3)));
  await expect(page.locator('.curve-readout')).toContainText(`probability ${written}`);
  await compareBriefly(page);
  await expect(page.getByText('Finished')).toBeVisible();
  await expect(table(page).getByRole('columnheader').nth(1)).toHaveText('Best probability');
  await expect(table(page).getByRole('cell').first()).toHaveText(written);
  await expect(table(page)).not.toContainText(LOGARITHM);
  await button(page, 'Workbench').click();
  await expect(await race(page)).toContainText(/mean probability 0\.\d/);
});

test('the race runs on a graph that has no number of colours', async ({ page }) => {
  await openExample(page, 'A graph to colour');
  await expect(await race(page)).toContainText(/Both had \d colours/);
});

test('a search by name and value finds that name and that value', async ({ page }) => {
  await openText(page, 'fixed.atoll', 'var x[4], max[4] in 1..20\nx[3] = 12\nx[2] = 1\nmax[2] = 1\nx[0] = 2\nx[1] = 2');
  await solve(page);
  for (const [query, found] of [
    ['x[3]=1', []],
    ['x[3] = 12', ['x[3]']],
    ['x[2]=1', ['x[2]']],
    ['max[2=1', ['max[2]']],
  ]) {
    await page.getByLabel('Search variables').fill(query);
    await expect(rows(page, 'Assignment').locator('.list-name')).toHaveText(found);
  }
});

test('a text with an error is said to be so while the editor is closed', async ({ page }) => {
  await button(page, 'Editor').click();
  await expect(page.getByText('3 variables · ')).toBeVisible();
  await editor(page).pressSequentially('?');
  await button(page, 'Close panel').click();
  await expect(page.getByText('This is its last version without one')).toBeVisible();
});
