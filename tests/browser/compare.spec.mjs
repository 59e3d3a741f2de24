// Comparisons on the page: running, cancelling, exporting, and agreeing with the command line.

import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { atollCommand } from './support/command.mjs';
import { button, dropFile } from './support/job.mjs';

const field = (page, label) => page.getByLabel(label, { exact: true });

async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await field(page, label).fill(String(value));
}

async function run(page) {
  await button(page, 'Run comparison').click();
  await expect(page.getByText('Finished', { exact: true })).toBeVisible();
}

async function saved(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFileSync(await download.path());
}

const savedText = async (page, name) => String(await saved(page, button(page, name)));

/** The rows of a CSV file as objects. A quoted cell keeps its quotes. */
function rowsOf(csv) {
  const [header, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  return rows.map((row) => Object.fromEntries(row.map((cell, column) => [header[column], cell])));
}

test.beforeEach(async ({ page }) => {
  await page.goto('./');
  await button(page, 'Compare').click();
});

test("the first comparison shows the paper's finding: each of its ideas solves more runs", async ({ page }) => {
  await fill(page, { 'Seconds a run': '' });
  await run(page);
  const solved = rowsOf(await savedText(page, 'Table as CSV')).map((row) => Number(row.solved));
  expect(solved[0]).toBeGreaterThanOrEqual(18);
  expect(solved).toEqual([...new Set(solved)].sort((a, b) => b - a));
});

test('a change that is made before the wasm has arrived is made to that first comparison', async ({ context }) => {
  const [page, held] = [await context.newPage(), []];
  await page.route('**/*.wasm', (route) => held.push(route));
  await page.goto('./');
  await button(page, 'Compare').click();
  await fill(page, { Seeds: 1, 'Seconds a run': '' });
  await expect(field(page, 'Generations a run')).toHaveValue('1000');
  await button(page, 'Run comparison').click();
  await held[0].continue();
  await expect(page.getByText('Finished', { exact: true })).toBeVisible();
  expect(rowsOf(await savedText(page, 'Runs as CSV')).map(({ title }) => title)).toEqual(
    Array(4).fill('A random network'),
  );
});

test('a comparison on a problem with an objective shows objectives', async ({ page }) => {
  await page.evaluate(dropFile, ['sum.atoll', 'var a, b in 1..4\na != b\nmaximize a + b\n']);
  await expect(page.locator('summary', { hasText: 'Auto' })).toBeVisible();
  await fill(page, { Seeds: 1, 'Generations a run': 2, 'Seconds a run': '' });
  await run(page);
  await expect(page.getByRole('columnheader').nth(1)).toHaveText('Best objective');
  await expect(page.getByRole('row', { name: /^HPGA/ })).toHaveAccessibleName(/^HPGA 7 7 7 .*1 of 1/);
  await expect(page.getByText('A higher objective is better')).toBeVisible();
});

test('a small comparison exports what the command line gives for the same plan', async ({ page }) => {
  await page.evaluate(dropFile, ['any.atoll', 'var a in 1..2\n']);
  await expect(page.locator('summary', { hasText: 'Auto' })).toBeVisible();
  await field(page, 'Source').selectOption('Generated');
  await field(page, 'Sweep').selectOption('Tightness');
  await page.getByText('Generator: Model RB').click();
  await button(page, 'Add').click();
  await page.locator('summary', { hasText: 'Auto' }).last().click();
  await field(page, 'Method').last().selectOption('Backtracking');
  await field(page, 'Variable ordering').last().selectOption('MRV (dom)');
  await fill(page, { Variables: 20, Values: '0.2, 0.9', Seeds: 2, 'Generations a run': 3, 'Seconds a run': '' });
  await run(page);

  const rows = rowsOf(await savedText(page, 'Runs as CSV'));
  expect(rows).toHaveLength(5 * 2 * 2);
  expect(rows[1]).toMatchObject({ contender: 'HPGA', tightness: '0.2', seed: '1', status: 'solved', cost: '0' });
  expect(rows[18]).toMatchObject({ contender: 'Sequential GA+OPC', tightness: '0.9', seed: '2', timed_out: 'true' });

  const flags = ['--generate', 'rb -n 20', '--tightness', '0.2,0.9', '--seeds', '2', '--generations', '3', '--csv'];
  const contenders = ['auto', 'hpga', 'ga --crossover psc', 'ga --crossover opc', 'backtrack --ordering dom'].flatMap(
    (text) => ['--with', text],
  );
  const command = (args, input) => rowsOf(atollCommand(['compare', ...args], input));
  const costs = (table) =>
    table.map(({ tightness, seed, status, cost, generations }) => [tightness, seed, status, cost, generations]);
  expect(costs(command([...flags, ...contenders]))).toEqual(costs(rows));
  expect(costs(command(['--plan', '-', '--csv'], await savedText(page, 'JSON')))).toEqual(costs(rows));

  const hopeless = rowsOf(await savedText(page, 'Table as CSV'))[6];
  expect(hopeless).toMatchObject({ contender: 'HPGA', runs: '2', timed_out: '2', success_rate: '0', mean_seconds: '' });
  await expect(page.getByRole('row', { name: /^0\.9 HPGA/ })).toContainText('timed out');

  for (const name of [/^Success rate/, /^Time/, /^Best fitness/, /^Anytime curves/, /^Run-time distributions/]) {
    await expect(page.getByRole('img', { name })).toBeVisible();
  }
  expect(String((await saved(page, button(page, 'Save plot as image').first())).subarray(1, 4))).toBe('PNG');
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }
});

test('a cancelled comparison keeps the runs that finished, and not the one that was cut short', async ({ page }) => {
  await field(page, 'Experiment').selectOption('Table 5: genetic modification');
  // The third run cannot end by itself: no plain GA solves so tight a problem, planted or not.
  await fill(page, { Values: '0.05, 0.8', 'Seconds a run': 3600 });
  await button(page, 'Run comparison').click();
  await expect(page.getByText('2 of 12 runs')).toBeVisible();
  await expect(page.getByText(/about .* left/)).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByText('Ended early')).toBeVisible();

  const rows = rowsOf(await savedText(page, 'Table as CSV'));
  expect(
    rows.map(({ contender, tightness, solved, paper_seconds }) => [contender, tightness, solved, paper_seconds]),
  ).toEqual([
    ['HPGA+PSC', '0.05', '1', '0.31'],
    ['HPGA+GM+PSC', '0.05', '1', '0.24'],
  ]);
  await expect(button(page, 'Run comparison')).toBeEnabled();
});

test('an open graph is compared with a number of colours, and its name stays text', async ({ page }) => {
  await page.evaluate(dropFile, ['=<b>1+1.col', 'p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n']);
  await fill(page, { Colours: 2, Seeds: 1, 'Generations a run': 1, 'Seconds a run': '' });
  await run(page);
  await expect(page.getByRole('heading', { name: '=<b>1+1.col' })).toBeVisible();
  expect(rowsOf(await savedText(page, 'Runs as CSV'))[1]).toMatchObject({ title: "'=<b>1+1.col", cost: '1' });
});

test('a plan that cannot run says why, and leaves the form ready', async ({ page }) => {
  await field(page, 'Source').selectOption('Generated');
  await field(page, 'Sweep').selectOption('Tightness');
  await fill(page, { Values: '0.5, 7' });
  await button(page, 'Run comparison').click();
  await expect(page.getByRole('alert')).toContainText('tightness must be from 0 to 1');
  await expect(button(page, 'Run comparison')).toBeEnabled();
});

const repeatable = (csv) => rowsOf(csv).map(({ seconds, ...rest }) => rest);

test('a sweep of the mutation rate gives a plot and a table, and its link repeats it', async ({ page, context }) => {
  await field(page, 'Sweep').selectOption('Mutation rate');
  await fill(page, { 'Seconds a run': '' });
  await run(page);
  await expect(page.getByRole('img', { name: /^Mean fitness/ })).toBeVisible();
  await field(page, 'Measure in').selectOption('Evaluations');
  await expect(page.getByRole('img', { name: /^Anytime curves at mutation rate/ })).toBeVisible();
  const rows = repeatable(await savedText(page, 'Runs as CSV'));
  expect(rows).toHaveLength(5 * 10);
  expect(rows.slice(0, 5).map((row) => row.mutation_rate)).toEqual(['0', '0.1', '0.2', '0.5', '1']);
  expect(rows[0].input_hash).toMatch(/^[0-9a-f]{64}$/);

  await button(page, 'Copy link').click();
  const other = await context.newPage();
  await other.goto(await page.getByLabel('Text to copy').inputValue());
  await expect(other.getByText('Finished', { exact: true })).toBeVisible();
  expect(repeatable(await savedText(other, 'Runs as CSV'))).toEqual(rows);
});

test("a preset's contenders run on several files, up to a target, and the saved comparison opens again", async ({
  page,
}) => {
  await field(page, 'Experiment').selectOption('Table 5: genetic modification');
  await field(page, 'Source').selectOption('Files');
  const texts = {
    'low.atoll': 'var a, b in 1..4\nminimize a + b\n',
    'high.atoll': 'var a, b in 1..9\nmaximize a * b\n',
  };
  await field(page, 'Instances').setInputFiles(
    Object.entries(texts).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
  );
  await fill(page, { Seeds: 1, Target: 3 });
  await run(page);
  await field(page, 'Results on').selectOption('high.atoll');
  await expect(page.getByRole('row', { name: /^HPGA\+PSC/ })).toHaveAccessibleName(/ 81 .*100% \(1 of 1\)/);
  const table = await savedText(page, 'Table as CSV');
  expect(rowsOf(table).map((row) => `${row.title} ${row.best_objective}`)).toEqual(
    ['low.atoll 2', 'high.atoll 81'].flatMap((row) => [row, row]),
  );

  const json = await savedText(page, 'JSON');
  await button(page, 'Workbench').click();
  await page.evaluate(dropFile, ['saved.json', json]);
  expect(await savedText(page, 'Table as CSV')).toBe(table);
});
