// Each lesson from its first page to its last, doing what it asks and checking what it claims.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, downloadResult } from './support/job.mjs';
import { currentLine, goTo, goToLine, numbersIn, restsAt, stage, stageTab } from './support/teaching.mjs';
import { openExample, status, test } from './support/workbench.mjs';

const lesson = (page) => page.getByRole('region', { name: 'Lesson' });
const words = (page) => lesson(page).locator('p').first();

/** Waits for a page to be set up, and gives the figures in its text. */
async function read(page, number) {
  await expect(lesson(page)).toContainText(`page ${number} of`);
  await expect(lesson(page)).toHaveAttribute('aria-busy', 'false');
  await expect(words(page)).not.toContainText('…');
  return numbersIn(await words(page).innerText());
}

async function start(page, name) {
  await button(page, 'Lessons').press('Enter');
  await page.getByRole('dialog').getByRole('button', { name }).press('Enter');
  return read(page, 1);
}

async function next(page, number) {
  await button(page, 'Next').press('Enter');
  return read(page, number);
}

test('lesson 1: a problem and its fitness', async ({ page }) => {
  expect(await start(page, 'fitness')).toEqual([9]);
  const map = page.getByRole('application', { name: 'Map' });
  // From all blue: WA stays, NT red, SA green, Q stays, NSW red.
  for (const key of ['Down', 'Down', 'Right', 'Down', 'Left', 'Down', 'Down', 'Right']) await map.press(`Arrow${key}`);
  await expect(words(page)).toContainText('violates 0 constraints. That is a solution.');

  expect(await next(page, 2)).toEqual([6]);
  const [best] = await next(page, 3);
  await expect(page.locator('.on-show')).toContainText(`rank 1: cost ${best}`);
  expect(await next(page, 4)).toEqual([0, best]);
  await button(page, 'Step').click();
  await expect(words(page)).toContainText('In generation 1');
  await button(page, 'Back').click();
  expect(await read(page, 3)).toEqual([best]);

  await openExample(page, 'Sudoku');
  await expect(lesson(page)).toBeHidden();
});

test('lesson 2: crossover', async ({ page }) => {
  const [mother, father, blind] = await start(page, 'Crossover, blind');
  expect(blind).toBeGreaterThan(Math.max(mother, father));
  await expect(stage(page)).toContainText(`made a child of cost ${blind}`);
  const taken = await page.locator('.reasons strong').allInnerTexts();
  for (const parent of 'AB') expect(taken.filter((each) => each === parent).length).toBeGreaterThan(2);
  const [first, second, child, rival] = await next(page, 2);
  expect(child).toBeLessThan(Math.min(first, second, rival));
  await next(page, 3);
  await expect(page.locator('.reasons')).toContainText('ratio');
  const [informed, , onePoint] = await next(page, 4);
  expect(informed).toBeLessThan(onePoint);
  await button(page, 'Next lesson').click();
  await expect(lesson(page)).toContainText('Lesson 3 · page 1');
});

test('lesson 3: genetic modification', async ({ page }) => {
  await start(page, 'Genetic modification');
  await expect(stage(page)).toContainText('Placement 1 of 8');
  await next(page, 2);
  await expect(page.getByRole('row', { name: 'wiped out' }).first()).toBeVisible();
  const [built, random] = await next(page, 3);
  expect(built).toBeLessThan(random / 2);
  await button(page, 'Next operator').click();
  await expect(currentLine(page)).toContainText('Pick parents');
  const [weighted] = await next(page, 4);
  expect(weighted).toBeGreaterThan(0);
  await expect(currentLine(page)).toContainText('climb from the best');
});

test('lesson 4: islands and diversity', async ({ page }) => {
  const [fresh] = await start(page, 'Islands');
  const [, from, to, stuck] = await next(page, 2);
  expect(from).toBe(fresh);
  expect(to).toBeLessThan(from / 2);
  expect(stuck).toBeGreaterThan(0);
  await expect(words(page)).toContainText('has settled');
  for (const generation of [1, 0]) {
    await goTo(page, generation);
    await expect(words(page)).not.toContainText('has settled');
  }
  await next(page, 3);
  await expect(stage(page)).toContainText('took the least conflicting value');
  expect(await next(page, 4)).toHaveLength(4);
  await expect(page.getByRole('img', { name: 'Migrants under way: 0' })).toBeVisible();
  await next(page, 5);
  await expect(page.getByRole('img', { name: 'Migrants under way: 4' })).toBeVisible();
  await expect(words(page)).toContainText(/against [\d, ]+ without migration/);
  await goTo(page, 15);
  await expect(words(page)).toContainText('the same as without migration');
});

test('lesson 5: deadlines, opened by its address', async ({ page }) => {
  await page.goto('./#lesson=5');
  const [found] = await read(page, 1);
  await expect(status(page)).toContainText('Stopped');
  const [least] = await next(page, 2);
  await expect(status(page)).toContainText(/No solution.*the fewest possible/);
  expect(least).toBeGreaterThan(0);
  expect(found).toBeGreaterThanOrEqual(least);
  await next(page, 3);
  const before = await words(page).innerText();
  await button(page, 'More time').click();
  await expect(words(page)).not.toHaveText(before);
});

test('lesson 6: a crossover is designed, and can beat PSC', async ({ page }) => {
  await start(page, 'Design a crossover');
  await expect(page.locator('.reasons')).toHaveText(/from\s*A \w+\s*B \w+\s*A \w+\s*B/);
  const [blind, informed] = await next(page, 2);
  expect(informed).toBeLessThan(blind / 2);
  await button(page, 'PSC').click();
  await button(page, 'Solve').click();
  await expect(words(page)).toHaveText(/^With your rule.*they are level/);
  await next(page, 3);
  const race = page.getByRole('region', { name: 'Race against PSC' });
  const rule = page.getByLabel('Crossover rule');
  async function verdict(text) {
    await expect(button(page, 'Race against PSC')).toBeEnabled();
    await button(page, 'Race against PSC').press('Enter');
    await expect(race).toContainText(text);
  }
  await verdict('PSC wins.');
  await button(page, 'PSC').click();
  await verdict('A draw. Your rule won on 0 of 20 seeds, and lost on 0.');
  await rule.fill('conflicts_a < conflicts_b or conflicts_a = conflicts_b and cost_a > cost_b');
  await verdict('Your rule beats PSC.');

  await rule.fill('gene < cutt + 1');
  await expect(page.locator('.rule-text mark')).toHaveText('cutt');
  await expect(rule).toHaveAccessibleDescription(/cutt/);
  await expect(button(page, 'Race against PSC')).toBeDisabled();
  await rule.fill('gene < cut');
  await button(page, 'Open in Compare').click();
  await expect(page.locator('.contenders summary')).toHaveText(['Your rule', 'PSC']);
});

test('lesson 7: where the method fails', async ({ page }) => {
  const [, stuck] = await start(page, 'Where the method fails');
  expect(stuck).toBeGreaterThan(0);
  const [, large, , from, to] = await next(page, 2);
  expect(large).toBeGreaterThan(0);
  expect(to).toBeLessThan(from);
  await next(page, 3);
  await expect(words(page)).toContainText('It solves the same problem');
  await button(page, 'Close the lesson').click();
  await expect(lesson(page)).toBeHidden();
});

test('lesson 8: a rebuild and a recombination each beat their parents', async ({ page }) => {
  const objectives = async () => (await page.locator('.genes .individual').allInnerTexts()).flatMap(numbersIn);
  await start(page, 'Operators that search');
  await expect(currentLine(page)).toContainText('Rebuild');
  await expect(page.locator('.genes .individual')).toHaveCount(2);
  await expect(stage(page)).not.toContainText('at random');
  const [, relation = 'no relation is named'] = (await words(page).innerText()).match(/freed genes (.*?)\./) ?? [];
  await expect(stage(page)).toContainText(relation);
  const [parent, rebuilt] = await objectives();
  expect(rebuilt).toBeLessThan(parent);
  await next(page, 2);
  await expect(currentLine(page)).toContainText('Recombine');
  await expect(page.locator('.genes .individual')).toHaveCount(3);
  const [first, second, child] = await objectives();
  expect(child).toBeLessThan(Math.min(first, second));
  const [byRebuilds] = await next(page, 3);
  await expect(page.getByRole('row', { name: 'Mutation' })).toContainText(`${byRebuilds}%`);
  const { objective_bound: bound } = await downloadResult(page);
  // A claim that the bound rises must name a lower one that it rose from.
  const said = await words(page).innerText();
  if (/raise|rise/.test(said))
    expect(Number(said.match(new RegExp(`from (\\d+) to ${bound}\\.`))?.[1]), said).toBeLessThan(bound);
  else expect(said).toContain(`stayed at ${bound}.`);
  const [tour, assembled] = (await next(page, 4)).slice(-2);
  expect(assembled).toBeLessThan(tour);
  await expect(page.locator('.member button')).toHaveCount(3);
  const lengths = (await page.locator('.member button').allInnerTexts()).flatMap(numbersIn);
  expect([lengths[0], lengths[2]]).toEqual([tour, assembled]);
  await next(page, 5);
  await expect(page.locator('.tally')).toContainText('orders');
  await expect(page.locator('.member').last().locator('.critical')).not.toHaveCount(0);
});

test('lesson 10: the wheel has less pressure than a tournament, none drifts, and too much is trapped', async ({
  page,
}) => {
  const advantage = async () => Number((await words(page).innerText()).match(/expect ([\d.]+) times/)[1]);
  await start(page, 'Selection pressure');
  expect(await advantage()).toBe(3);
  await expect(stage(page)).toContainText('won a tournament');
  await next(page, 2);
  expect(await advantage()).toBeLessThan(1.5);
  await expect(stage(page)).toContainText('of the wheel');
  const [drifted, , climbed] = await next(page, 3);
  expect(drifted).toBeLessThan(climbed);
  await next(page, 4);
  await expect(words(page)).toContainText('Converging too soon');
});

test('lesson 11: values give no good tour, OX a fair one, and edge assembly a better', async ({ page }) => {
  await start(page, 'What a gene means');
  const asValues = await downloadResult(page);
  await next(page, 2);
  await expect(words(page)).toContainText('would give none');
  await expect(stage(page)).toContainText('segment');
  const [asOrder] = await next(page, 3);
  expect(2 * asOrder).toBeLessThan(asValues.objective ?? Infinity);
  const [asEdges, , quoted] = await next(page, 4);
  expect([quoted, asEdges < asOrder]).toEqual([asOrder, true]);
  await next(page, 5);
  expect(new Set(Object.values((await downloadResult(page)).assignment)).size).toBe(8);
});

for (const [colorScheme, width] of [
  ['light', 1366],
  ['dark', 360],
]) {
  test(`in ${colorScheme} at ${width} pixels, the teaching views pass axe, fit, and hold still on request`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 768 });
    async function audit(selector) {
      await expect(page.locator(selector).first()).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
      expect(await page.locator('main').evaluate((main) => main.scrollWidth)).toBeLessThanOrEqual(width);
      const moving = await page.locator('main *').evaluateAll((all) =>
        all
          .filter((each) => {
            const { transitionDuration, animationName } = getComputedStyle(each);
            return transitionDuration !== '0s' || animationName !== 'none';
          })
          .map((each) => each.outerHTML),
      );
      expect(moving).toEqual([]);
    }

    await start(page, 'fitness');
    await audit('.region');
    await next(page, 2);
    await button(page, 'Copy link').click();
    await expect(button(page, 'Save as a file')).toBeVisible();
    await audit('.queen');

    await start(page, 'Genetic modification');
    await next(page, 2);
    await audit('.domains');
    await next(page, 3);
    await audit('.entries');
    for (const [name, selector] of [
      ['Pick parents', '.ranking'],
      ['Cross parents', '.genes'],
      ['Mutate', '.bars'],
    ]) {
      await goToLine(page, name);
      await audit(selector);
    }
    await next(page, 4);
    await audit('.heaviest');

    await start(page, 'Islands');
    await restsAt(page, 0);
    await audit('.heat-map');
    for (const number of [2, 3, 4, 5]) await next(page, number);
    await audit('.migrant');

    await button(page, 'Design a crossover').click();
    await page.getByLabel('Crossover rule').fill('gene <');
    await audit('.rule-text mark');

    await openExample(page, 'Sudoku');
    await stageTab(page, 'Grid').click();
    await button(page, 'Examples').click();
    await audit('.example-groups');
    await button(page, 'Close').click();
    await audit('.cell');
    await button(page, 'Lessons').click();
    await audit('.lessons');
  });
}

test('lesson 12: from backtracking to genetic modification', async ({ page }) => {
  const step = page.getByRole('region', { name: 'This step' });
  expect(await start(page, 'Backtracking')).toEqual([876]);
  await expect(step).toContainText('violate');
  expect(await next(page, 2)).toEqual([88]);
  await expect(step).toContainText('no value left');
  const [, decisions] = await next(page, 3);
  expect(decisions).toBeLessThan(88);
  await expect(step).toContainText('no support in');
  const [moves] = await next(page, 4);
  expect(moves).toBeGreaterThan(1);
  await expect(page.locator('.conflict-count')).toHaveCount(8);
  await next(page, 5);
  await expect(stage(page)).toContainText('made a child');
  const [wipeOuts] = await next(page, 6);
  expect(wipeOuts).toBeGreaterThan(0);
});
