// The textbook's operators on the page: their settings, their inspectors, and a run's history.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, downloadResult } from './support/job.mjs';
import { course, goTo, goToLine, numbersIn, restsAt, stage } from './support/teaching.mjs';
import { link, openExample, saved, status, test } from './support/workbench.mjs';

const field = (page, label) => page.getByLabel(label, { exact: true });
const choices = async (page, label) => (await field(page, label).locator('option').allInnerTexts()).slice(1);

async function openSettings(page) {
  await button(page, /^Settings/).click();
  for (const group of ['Breeding', 'Budget']) await page.locator('summary', { hasText: group }).click();
}

async function set(page, settings) {
  for (const [label, value] of Object.entries(settings))
    await (typeof value === 'number' ? field(page, label).fill(String(value)) : field(page, label).selectOption(value));
}

/** The items in view, row by row. */
const rowsOf = (page) =>
  page
    .locator('.genes tbody tr:has(.gene)')
    .evaluateAll((rows) => rows.map((row) => [...row.querySelectorAll('.gene')].map((gene) => gene.textContent)));

function crossings(places, next) {
  const side = ([a, b, c]) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  const parts = (a, b, c, d) => side([a, b, c]) * side([a, b, d]) < 0;
  const legs = next.map((to, from) => [places[from], places[to]]);
  return legs.flatMap((one) => legs.filter((other) => parts(...one, ...other) && parts(...other, ...one))).length;
}

for (const method of ['Sequential GA', 'HPGA']) {
  test(`the tour untangles under ${method} with its defaults`, async ({ page }) => {
    await openExample(page, 'A travelling salesman');
    await field(page, 'Method').selectOption(method);
    await openSettings(page);
    await set(page, { Generations: 200, Target: 5000, 'Time limit (s)': 600 });
    await button(page, 'Solve').click();
    await expect(status(page)).toContainText('Solved');
    const { assignment, settings } = await downloadResult(page);
    const places = [...(await link(page)).text.matchAll(/\[(\d+), (\d+)\]/g)].map((pair) => pair.slice(1).map(Number));
    expect([settings.representation, places.length]).toEqual(['tour', 50]);
    expect(crossings(places, Object.values(assignment))).toBe(0);
  });
}

test('only the settings and the choices that act on the problem are offered', async ({ page }) => {
  await openSettings(page);
  await expect.poll(() => choices(page, 'Mutation')).toEqual(['least-conflicts', 'random']);
  for (const label of ['Representation', 'Tournament size', 'Parents']) await expect(field(page, label)).toBeHidden();
  await set(page, { 'Parent selection': 'tournament' });
  await expect(field(page, 'Tournament size')).toHaveAttribute('placeholder', '3 (default)');
  await expect(field(page, 'Survivors')).toBeHidden();

  await openExample(page, 'Eight queens');
  await set(page, { Representation: 'Permutation' });
  await expect.poll(() => choices(page, 'Crossover')).toEqual(['psc', 'ox', 'pmx', 'cx', 'erx', 'none']);
  await expect(field(page, 'Random mutations')).toBeHidden();
});

test('the inspectors follow one child through a tournament, PMX and a swap, and its link repeats the run', async ({
  page,
}) => {
  await openExample(page, 'Eight queens');
  await openSettings(page);
  await set(page, {
    Seed: 4,
    'Parent selection': 'tournament',
    Crossover: 'pmx',
    'Crossover rate': 1,
    'Mutation rate': 1,
  });
  await button(page, 'Step').click();
  await restsAt(page, 0);
  await goTo(page, 1);
  await page.getByRole('tab', { name: 'Operator' }).click();
  await goToLine(page, 'Pick parents by tournament');
  await expect(page.locator('.drawn li')).toHaveCount(2);
  const drawn = await page.locator('.drawn li').allInnerTexts();
  for (const [rank, , ...entrants] of drawn.map(numbersIn))
    expect([rank, 3]).toEqual([Math.min(...entrants), entrants.length]);
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);

  await page.setViewportSize({ width: 1900, height: 800 });
  await goToLine(page, 'Cross parents');
  await expect.poll(async () => (await rowsOf(page))[0]?.length).toBe(8);
  const [first, second, child] = await rowsOf(page);
  expect(child.toSorted()).toEqual([...'12345678']);
  for (const [at, why] of (await page.locator('.reasons td').allTextContents()).entries()) {
    if (why === 'A segment') expect(child[at]).toBe(first[at]);
    else expect(why).toBe(child[at] === second[at] ? 'B place' : 'B mapped');
  }
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);

  await goToLine(page, 'Mutate');
  await expect(stage(page)).toContainText('changed places');
  const [one, other] = numbersIn(await page.locator('.operator-summary').innerText()).map((position) => position - 1);
  await expect.poll(() => rowsOf(page)).toEqual([child, child.with(one, child[other]).with(other, child[one])]);

  const before = await downloadResult(page);
  const { address } = await link(page);
  await page.goto('about:blank');
  await page.goto(address);
  await restsAt(page, 1);
  expect(course(await downloadResult(page))).toEqual(course(before));
});

test('each generation of a run with an objective is on the curve and in a CSV', async ({ page }) => {
  await openExample(page, 'A deceptive trap');
  await field(page, 'Pace').selectOption('Full speed');
  await openSettings(page);
  await set(page, { Generations: 450, Population: 8 });
  await button(page, 'Solve').click();
  await expect(status(page)).toContainText('not proved best');
  await button(page, 'Scales').click();
  await page.getByLabel('Diversity').check();
  await expect(page.locator('.curve .legend')).toContainText('Diversity');
  await page.keyboard.press('Escape');
  const { objective, evaluations } = await downloadResult(page);
  const lines = String((await saved(page, 'Generations as CSV')).bytes)
    .trim()
    .split('\r\n');
  expect([lines.length, lines[0]]).toEqual([452, 'generation,evaluations,best,mean,diversity']);
  expect(lines.at(-1).split(',').slice(0, 3).map(Number)).toEqual([450, evaluations, objective]);
});
