// What each release shared and stored still opens.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import { button, choose, downloadResult, solve } from './support/job.mjs';
import { changes, saved, status, test, title } from './support/workbench.mjs';

const pathOf = (release, name) => fileURLToPath(new URL(`../released/${release}/${name}`, import.meta.url));
const read = (release, name) => readFileSync(pathOf(release, name), 'utf8');
const open = (page, release, name) => page.getByLabel('Open instance').setInputFiles(pathOf(release, name));

for (const release of ['0.1.0', '3b25214']) {
  for (const [index, link] of read(release, 'links.jsonl').trim().split('\n').map(JSON.parse).entries()) {
    test(`shared run ${index + 1} of ${release} opens: ${link.title}`, async ({ page }) => {
      if (link.file) {
        await open(page, release, link.file);
      } else {
        await page.goto('about:blank');
        await page.goto(`./${link.fragment}`);
      }
      await expect(title(page, link.title)).toBeVisible();
      await expect(status(page)).toContainText(/Solved|No solution|Stopped/);
      expect(await downloadResult(page)).toMatchObject(link.result);
      await expect(page.getByText('This run may differ')).toHaveCount(link.same_run ? 0 : 1);
    });
  }

  test(`a draft that ${release} stored opens whole`, async ({ page }) => {
    const stored = JSON.parse(read(release, 'local-storage.json'));
    await page.evaluate((entries) => Object.assign(localStorage, entries), stored);
    await page.reload();
    await button(page, 'Editor').click();
    await expect(page.locator('.cm-line')).toHaveText(['var größe, kept in 1..3', 'größe < kept weight 2', '']);
    await expect(page.getByText('2 variables · 3 values each')).toBeVisible();
    await solve(page);
    const { assignment } = await downloadResult(page);
    expect(assignment.größe).toBeLessThan(assignment.kept);
  });
}

for (const [release, problem, file] of [
  ['0.1.0', 'events.atoll', 'result.json'],
  ['3b25214', 'events.atoll', 'result.json'],
  ['3b25214', 'tour.atoll', 'result-objective.json'],
]) {
  test(`a run goes on from the ${file} of ${release}`, async ({ page }) => {
    const { assignment, cost, objective = null } = JSON.parse(read(release, file));
    await open(page, release, problem);
    await expect(title(page, problem)).toBeVisible();
    await choose(page, { Generations: 0 });
    await page.getByLabel('Go on from').setInputFiles(pathOf(release, file));
    await expect(changes(page)).toContainText(/^0 of \d+ variables moved/);
    await expect(status(page)).toContainText(/Solved|No solution|Stopped/);
    expect(await downloadResult(page)).toMatchObject({ assignment, cost, objective });
  });
}

test('a comparison that 3b25214 saved opens whole, and its plan runs again', async ({ page }) => {
  // Reading a measured time may change its seventeenth digit.
  const parse = (json) => JSON.parse(json, (_, each) => (typeof each === 'number' ? +each.toPrecision(12) : each));
  const stored = parse(read('3b25214', 'comparison.json'));
  await open(page, '3b25214', 'tour.atoll');
  await expect(title(page, 'tour.atoll')).toBeVisible();
  await open(page, '3b25214', 'comparison.json');
  await expect(page.getByText('4 of 4 runs')).toBeVisible();
  expect(parse((await saved(page, 'JSON')).bytes)).toMatchObject(stored);
  expect((await saved(page, 'Runs as CSV')).bytes.toString().trim().split('\n')).toHaveLength(5);

  await button(page, 'Run comparison').click();
  const again = async () => parse((await saved(page, 'JSON')).bytes);
  await expect
    .poll(async () => (await again()).runs.map(({ seconds }, at) => seconds !== stored.runs[at].seconds))
    .toEqual(Array(4).fill(true));
  expect((await again()).plan).toMatchObject(stored.plan);
});
