// Tours, routes, schedules and permutations: their pictures, their crossovers step by step, and their setting.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { assignment, flexibleShop, project, routes, tour } from '../support/models.mjs';
import { button, choose, downloadResult, solve } from './support/job.mjs';
import { goTo, goToLine, line, numbersIn, restsAt, stage, stageTab } from './support/teaching.mjs';
import { openExample, openText, rows, test } from './support/workbench.mjs';

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const attributes = (found, name) => found.evaluateAll((all, name) => all.map((each) => each.getAttribute(name)), name);
/** The lines of these paths, each as its two ends in order. */
const linesOf = async (paths) =>
  (await attributes(paths, 'd')).flatMap((d) => d.split('M').slice(1)).map((each) => each.split('L').sort().join(' '));
const member = (page, at) => stage(page).locator('.member').nth(at);
/** Shared, from A, from B, and new. */
const tally = async (page, noun) => numbersIn(await page.locator('.tally', { hasText: noun }).innerText());
const expectAccessible = async (page) =>
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);

async function solveBriefly(page) {
  await choose(page, { Generations: 10 });
  await solve(page);
  return downloadResult(page);
}

async function stepToCrossover(page, generation) {
  await choose(page, { Method: 'Auto', Islands: 1, Population: 5 });
  await button(page, 'Step').click();
  await restsAt(page, 0);
  await goTo(page, generation);
  await goToLine(page, 'Cross:');
  await stageTab(page, 'Operator').click();
  await expect(page.locator('.operator-summary')).toContainText('made a child');
}

const LEGS = 'sum(d[x[i]][x[i + 1]] for i in 0..n-2)';

for (const [name, rest, isClosed] of [
  ['a cycle', `minimize d[x[n-1]][x[0]] + ${LEGS}`, true],
  ['a cycle from a fixed place', `x[0] = 3\nminimize d[x[n-1]][x[0]] + ${LEGS}`, true],
  ['an open path', `minimize ${LEGS}`, false],
  ['an open path from a fixed place', `x[0] = 3\nminimize ${LEGS}`, false],
]) {
  test(`${name}, stated by positions, is drawn on a map`, async ({ page }) => {
    await openText(page, 'positions.atoll', tour(20, `alldifferent(x)\n${rest}`));
    await expect(stage(page)).toContainText('estimated from the distances');
    const order = Object.values((await solveBriefly(page)).assignment);
    const [xs, ys] = await Promise.all(
      ['cx', 'cy'].map((axis) => attributes(stage(page).locator('.place circle'), axis)),
    );
    const legs = order.map((place, at) =>
      [place, order[(at + 1) % 20]]
        .map((end) => `${xs[end]},${ys[end]}`)
        .sort()
        .join(' '),
    );
    expect(await linesOf(stage(page).locator('.legs'))).toEqual(isClosed ? legs : legs.slice(0, -1));
    await stage(page).locator('.place').nth(order[4]).dispatchEvent('click');
    await expect(stage(page)).toContainText(`x[4] = ${order[4]}`);
  });
}

test('each route has a colour, and leads from the depot back to it', async ({ page }) => {
  await openText(page, 'routes.atoll', routes(30));
  expect((await solveBriefly(page)).settings.representation).toBe('routes');
  const drawn = stage(page).locator('.route');
  await expect(drawn).toHaveCount(4);
  expect(new Set(await attributes(drawn, 'style')).size).toBe(4);
  const ends = (await attributes(drawn, 'd')).flatMap((d) => [d.split(/[ML]/)[1], d.split('L').at(-1)]);
  expect(new Set(ends).size).toBe(1);
  expect(await linesOf(drawn)).toHaveLength(30);
  await expect(stage(page).locator('.depot')).toHaveCount(1);
});

for (const form of ['boxes', 'heights']) {
  test(`a choice of machine by ${form} puts each task on its machine's row`, async ({ page }) => {
    await openText(page, 'flexible.xml', flexibleShop(6, form));
    await expect(rows(page, 'Resources')).toHaveText([/^Machine 1/, /^Machine 2/, /^Machine 3/]);
    const { assignment: values } = await solveBriefly(page);
    for (const machine of [0, 1, 2]) {
      const chosen = [...Array(24).keys()].filter((i) => values[`m[${i}]`] === machine);
      const titles = chosen.map((i) => `s[${i}] ${values[`s[${i}]`]}–${values[`s[${i}]`] + values[`d[${i}]`]}`);
      const row = rows(page, 'Resources').nth(machine);
      expect((await attributes(row.locator('.task'), 'title')).sort()).toEqual(titles.sort());
      await row.locator('.resource-name').click();
      await expect(row).toHaveAttribute('aria-selected', 'true');
    }
  });
}

for (const [name, text] of [
  ['tours', tour(150)],
  ['routes', routes(50)],
]) {
  test(`a crossover of ${name} shows whose edges the child has, and Population how often each occurs`, async ({
    page,
  }) => {
    await openText(page, 'edges.atoll', text);
    await stepToCrossover(page, 3);
    const edges = (at, origin = 'edges') => linesOf(member(page, at).locator(`.${origin}`));
    const [a, b, child] = await Promise.all([0, 1, 2].map((at) => edges(at)));
    expect(a).not.toEqual(b);
    const expected = [
      [true, true],
      [true, false],
      [false, true],
      [false, false],
    ].map(([inA, inB]) => child.filter((edge) => a.includes(edge) === inA && b.includes(edge) === inB));
    expect(await Promise.all(['shared', 'first', 'second', 'new'].map((origin) => edges(2, origin)))).toEqual(expected);
    expect(await tally(page, 'edges')).toEqual(expected.map(({ length }) => length));
    await expectAccessible(page);

    await member(page, 1).getByRole('button').click();
    await expect(page.locator('.on-show')).toContainText('Parent B');
    await stageTab(page, 'Tour').click();
    expect(new Set(await linesOf(stage(page).locator('.legs')))).toEqual(new Set(b));

    await stageTab(page, 'Population').click();
    await expect(stage(page)).toContainText('in all of them');
    const [, count, solutions, common] = numbersIn(await stage(page).locator('.heat-foot').innerText());
    const drawn = stage(page).locator('.frequency');
    expect(new Set(await linesOf(drawn)).size).toBe(count);
    expect(await linesOf(drawn.last())).toHaveLength(common);
    expect([solutions > 1, common < count]).toEqual([true, true]);
    await expectAccessible(page);
    await page.getByLabel('Shade').selectOption('Values');
    await expect(stage(page).getByRole('img', { name: /^Heat map/ })).toBeVisible();
  });
}

test("a crossover of shops shows a critical path, and the parents' orders and machines", async ({ page }) => {
  await openText(page, 'flexible.xml', flexibleShop(20, 'boxes'));
  await stepToCrossover(page, 3);
  for (const at of [0, 1, 2]) {
    const [makespan] = numbersIn(await member(page, at).getByRole('button').innerText());
    expect(sum((await attributes(member(page, at).locator('.critical'), 'width')).map(Number))).toBe(makespan);
    await expect(member(page, at).locator('.order')).toHaveCount(80);
  }
  await expect(member(page, 0).locator('.order.second, .order.new')).toHaveCount(0);
  const [orders, machines] = [await tally(page, 'orders'), await tally(page, 'machines')];
  expect([sum(orders), sum(machines), machines[3]]).toEqual([80 - 3, 80, 0]);
  expect(orders[1] + orders[2]).toBeGreaterThan(0);
  await expect(member(page, 2).locator('.order.second')).toHaveCount(orders[2]);
  await expect(member(page, 2).locator('.machine')).toHaveCount(machines[1] + machines[2]);
  await expectAccessible(page);
});

test('a crossover of projects shows their stacked tasks', async ({ page }) => {
  await openText(page, 'project.atoll', project(40));
  await stepToCrossover(page, 3);
  expect(new Set(await member(page, 2).locator('title').allTextContents()).size).toBe(40);
  await expect(member(page, 2).locator('.critical')).not.toHaveCount(0);
  await expect(page.locator('.tally')).toHaveCount(1);
});

test('a crossover of permutations shows whose place each item took', async ({ page }) => {
  await openText(page, 'assignment.atoll', assignment(30));
  await stepToCrossover(page, 3);
  expect(sum(await tally(page, 'places'))).toBe(30);
  const cells = (row) => page.locator('.genes tbody tr').nth(row).locator('td').allInnerTexts();
  const [a, b, child, from] = await Promise.all([0, 1, 2, 3].map(cells));
  const expected = child.map((place, at) => ['new', 'A', 'B', 'both'][(place === a[at]) + 2 * (place === b[at])]);
  expect(from.map((word) => word.trim())).toEqual(expected);
  await expectAccessible(page);
});

test('Representation offers what fits the problem, and the settings and the algorithm follow it', async ({ page }) => {
  await openExample(page, 'A travelling salesman');
  await choose(page, { Method: 'Auto' });
  const field = (label) => page.getByLabel(label, { exact: true });
  await expect(field('Representation').locator('option')).toHaveText(['Tour (default)', 'Tour', 'Values']);
  await expect(field('Random mutations')).toHaveCount(0);
  await expect(field('Population')).toHaveAttribute('placeholder', '50 (default)');
  await choose(page, { Representation: 'Values' });
  await expect(field('Population')).toHaveAttribute('placeholder', '8 (default)');
  await choose(page, { Method: 'HPGA' });
  await expect(field('Random mutations')).toHaveCount(1);
  await choose(page, { Method: 'Auto' });
  await button(page, 'Step').click();
  await expect(line(page, 'Recombine')).toBeVisible();
  await expect(line(page, 'Cross:')).toHaveCount(0);
});
