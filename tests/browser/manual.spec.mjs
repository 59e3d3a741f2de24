// The manual in the page: the ways into it and out of it, and About.

import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { path } from '../../scripts/lib/shell.mjs';
import { button, choose, downloadResult, solve } from './support/job.mjs';
import { link, openText, PIGEONS, saved, status, test, title } from './support/workbench.mjs';

const help = (page, name) => page.getByRole('link', { name: `Manual: ${name}`, exact: true });
const heading = (page, name) => page.getByRole('article').getByRole('heading', { name, exact: true });

async function expectAt(page, name) {
  await expect(heading(page, name)).toBeFocused();
  await expect(heading(page, name)).toBeInViewport();
}

test('a view and a setting lead to their sections, and Back to the run of a link', async ({ page }) => {
  await openText(page, 'pigeons.atoll', PIGEONS);
  await solve(page, 'No solution');
  const { address } = await link(page);
  await page.goto('about:blank');
  await page.goto(address);
  await expect(status(page)).toContainText('No solution');
  const result = await downloadResult(page);

  await help(page, 'Graph').click();
  await expectAt(page, 'Graph');
  await page.getByRole('article').getByRole('link', { name: 'fallback mode' }).click();
  await expectAt(page, 'Hosting');
  await page.goBack();
  await expectAt(page, 'Graph');
  await page.goBack();
  await choose(page, {});
  await help(page, 'Threads').click();
  await expectAt(page, 'Threads');
  await button(page, 'Workbench').click();
  expect(await downloadResult(page)).toEqual(result);
  expect(page.url()).toBe(address);
});

test('an address opens a section with its pictures, and a wrong one the first page', async ({ page }) => {
  await page.goto('about:blank');
  await page.goto('./#manual=experiment-tables/table-6-queens');
  await expect(page.getByRole('img', { name: 'Table 6: queens' })).toHaveJSProperty('complete', true);
  expect(
    await page.getByRole('img', { name: 'Table 6: queens' }).evaluate((image) => image.naturalWidth),
  ).toBeGreaterThan(0);
  await expectAt(page, 'Table 6: queens');
  await page.goto('./#manual=none/such');
  await expectAt(page, 'The page');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await button(page, 'Workbench').click();
  await expect(title(page, 'A random network')).toBeVisible();
  await page.reload();
  await expect(status(page)).toHaveText('Ready');
});

test('About has the version, and cites the paper as CITATION.cff does', async ({ page }) => {
  const { version } = JSON.parse(readFileSync(path('package.json'), 'utf8'));
  const cited = [...readFileSync(path('CITATION.cff'), 'utf8').matchAll(/^ {2}(?:title|journal|year|doi): (.*)$/gm)];
  expect(cited).toHaveLength(4);
  await button(page, 'About').click();
  for (const text of [`Atoll ${version}`, ...cited.map(([, value]) => value)]) {
    await expect(page.getByRole('dialog')).toContainText(text);
  }
  expect((await saved(page, 'Save as BibTeX')).bytes.toString()).toContain(
    'author = {Reza Abbasian and Malek Mouhoub},',
  );
  await page.getByRole('link', { name: 'What is new' }).click();
  await expectAt(page, 'Changelog');
});
