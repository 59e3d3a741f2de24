// Stepping through a run, and the inspectors of its operators and populations.

import { expect } from '@playwright/test';
import { button, downloadResult } from './support/job.mjs';
import {
  course,
  currentLine,
  generationField,
  goTo,
  goToLine,
  numbersIn,
  restsAt,
  stage,
  stageTab,
  stepIntoPaper,
} from './support/teaching.mjs';
import { generate, openExample, status, test, title } from './support/workbench.mjs';

/** Far past the threshold, so that no run ends by itself. */
async function openTight(page, Variables = 20) {
  await generate(page, 'Model RB', { Variables, Tightness: 0.9 });
  await expect(title(page, /Model RB/)).toBeVisible();
  await stepIntoPaper(page);
}

const summary = (page) => page.locator('.operator-summary');
const showing = (page) => page.locator('.on-show');

/** Each row of the crossover's table, as a value and its conflicts for each gene. */
async function geneRows(page) {
  await expect(page.locator('.gene').first()).toBeVisible();
  return page.locator('.genes tbody tr:has(.gene)').evaluateAll((rows) =>
    rows.map((row) =>
      [...row.querySelectorAll('.gene')].map((gene) => ({
        value: gene.firstChild.textContent,
        conflicts: Number.parseInt(gene.querySelector('b')?.textContent ?? '0', 10),
      })),
    ),
  );
}

test('the keyboard steps by generation and by operator, and going back repeats the run', async ({ page }) => {
  await openTight(page);
  await expect(currentLine(page)).toContainText('Fill each slave');
  await button(page, 'Close panel').click();
  await button(page, 'Step').focus();
  for (let press = 0; press < 3; press++) await page.keyboard.press('Enter');
  await restsAt(page, 3);
  const third = course(await downloadResult(page));

  await button(page, 'Next operator').focus();
  for (const name of ['Deal out', 'Pick parents', 'Cross parents']) {
    await page.keyboard.press('Enter');
    await expect(currentLine(page)).toContainText(name);
  }
  await restsAt(page, 4);
  const fourth = await geneRows(page);
  await button(page, 'Previous operator').press('Enter');
  await expect(summary(page)).toContainText('The fittest 4 of 8');

  await goTo(page, 25);
  expect((await downloadResult(page)).cost).toBeLessThan(third.cost);
  await goTo(page, 4);
  await goToLine(page, 'Cross parents');
  expect(await geneRows(page)).toEqual(fourth);
  await button(page, 'Previous generation').press('Enter');
  await restsAt(page, 3);
  expect(course(await downloadResult(page))).toEqual(third);
});

test('Resume steps on at the chosen pace until it is paused, and a run that was not observed can be', async ({
  page,
}) => {
  await openTight(page);
  await page.getByLabel('Pace').selectOption('Fast');
  await button(page, 'Resume').click();
  await expect.poll(async () => Number(await generationField(page).inputValue())).toBeGreaterThan(5);
  await button(page, 'Pause').click();
  await expect(page.locator('.transport')).toHaveAttribute('aria-busy', 'false');
  const held = await generationField(page).inputValue();
  await page.waitForTimeout(300);
  await restsAt(page, held);

  await page.getByLabel('Pace').selectOption('By lines');
  await button(page, 'Solve').click();
  await expect(currentLine(page)).toContainText('Pick parents');
  await expect(status(page)).toContainText('Searching');
  await button(page, 'Pause').click();

  await page.getByLabel('Pace').selectOption('Fast');
  await button(page, 'Solve').click();
  await expect.poll(async () => Number(await generationField(page).inputValue())).toBeGreaterThan(2);
  await button(page, 'Pause').click();
  await expect(status(page)).toContainText('Paused');
  const paused = await downloadResult(page);
  await stageTab(page, 'Operator').click();
  await button(page, 'Observe this generation').click();
  await restsAt(page, paused.generations);
  expect(course(await downloadResult(page))).toEqual(course(paused));
});

test('the inspectors show what the operators did', async ({ page }) => {
  await openTight(page, 8);
  await goToLine(page, 'Cross parents');
  const [first, second, child, rival] = await geneRows(page);
  expect(child).toHaveLength(8);
  const [cut] = numbersIn(
    await stage(page)
      .getByText(/cut after/)
      .innerText(),
  );
  for (const [at, { value }] of child.entries()) {
    const fewest = Math.min(first[at].conflicts, second[at].conflicts);
    expect([first[at], second[at]]).toContainEqual({ value, conflicts: fewest });
    expect(rival[at].value).toBe((at < cut ? first : second)[at].value);
  }
  // The kernel's conflicts against the plain evaluator's cost: each violation has two ends.
  await button(page, /^Parent B/).press('Enter');
  await expect(showing(page)).toContainText(
    `Parent B: cost ${second.reduce((sum, gene) => sum + gene.conflicts, 0) / 2}`,
  );
  await button(page, 'x[3]').press('Enter');
  await expect(stage(page)).toContainText(`x[3] = ${child[3].value} comes from parent`);

  await goToLine(page, 'Mutate');
  while ((await summary(page).innerText()).includes('random')) {
    await goTo(page, Number(await generationField(page).inputValue()) + 1);
    await goToLine(page, 'Mutate');
  }
  const heights = (bars) => page.locator(`.bars ${bars} span:first-child`).allInnerTexts();
  await expect.poll(() => heights('div')).toHaveLength(5);
  expect(await heights('.new')).toEqual([String(Math.min(...(await heights('div'))))]);

  await goToLine(page, 'genetic modification');
  await button(page, 'Next wipe-out').press('Enter');
  await expect(stage(page)).toContainText('a wipe-out.');
  const wiped = page.getByRole('row', { name: 'wiped out' }).first();
  await expect(wiped.locator('.pruned, .gone')).toHaveCount(5);
  await page.getByRole('slider', { name: 'Placements' }).press('End');
  await expect(stage(page)).toContainText('Placement 8 of 8');

  await goToLine(page, 'climb from the best');
  await expect(page.getByRole('list', { name: 'Heaviest constraints' })).toContainText(/weight \d+ \+1/);
  await stageTab(page, 'Graph').click();
  await expect(stage(page).getByText('Learned weight')).toBeVisible();
  await button(page, 'Close panel').click();
  await expect(stage(page).getByText('Learned weight')).toBeHidden();
});

test('any individual can be put on the graph, and migrants are seen on their way', async ({ page }) => {
  await openTight(page);
  await goTo(page, 1);
  await stageTab(page, 'Population').click();
  await expect(page.getByRole('img', { name: 'Generation 1: 16 individuals' })).toBeVisible();
  const costs = [];
  for (const rank of [1, 8]) {
    await page.getByLabel('Rank').fill(String(rank));
    await page.keyboard.press('Enter');
    await expect(showing(page)).toContainText(`Slave 1, rank ${rank}:`);
    costs.push(numbersIn(await showing(page).innerText()).at(-1));
  }
  expect(costs[0]).toBeLessThan(costs[1]);
  const map = page.getByRole('img', { name: 'Heat map' });
  await map.click({ position: { x: 100, y: (await map.boundingBox()).height - 4 } });
  await expect(showing(page)).toContainText('Slave 2, rank 8:');

  await stageTab(page, 'Islands').click();
  await expect(page.getByRole('img', { name: 'Migrants under way: 0' })).toBeVisible();
  await goTo(page, 12);
  await expect(page.getByRole('img', { name: 'Migrants under way: 2' })).toBeVisible();
  await expect(page.getByRole('img', { name: 'diversity' })).toBeVisible();
  await goToLine(page, 'Take in a migrant');
  await restsAt(page, 21);
});

test('the inspectors show a part of the 1,000-variable problem, and reach the rest', async ({ page }) => {
  await openExample(page, 'A thousand variables');
  await stepIntoPaper(page);
  const isSmall = async () => expect(await stage(page).locator('*').count()).toBeLessThan(2500);
  const toEnd = (name) => page.getByRole('slider', { name }).press('End');

  await goToLine(page, 'Cross parents');
  await toEnd('Genes');
  await expect(button(page, 'x[999]')).toBeVisible();
  await isSmall();
  await goToLine(page, 'genetic modification');
  await expect(stage(page)).toContainText('among 251 left');
  await isSmall();
  await toEnd('Placements');
  await expect(stage(page)).toContainText('Placement 1,000 of 1,000');
  await goToLine(page, 'Mutate');
  await expect(stage(page).getByText('251 values').first()).toBeVisible();
  await isSmall();
  await stageTab(page, 'Population').click();
  await toEnd('Genes');
  await expect(stage(page)).toContainText('Genes 901–1,000 of 1,000');
});
