// The graph, the curve, the lists and the timeline.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, choose, downloadResult, dropFile, solve } from './support/job.mjs';
import {
  editor,
  generate,
  listedValues,
  openExample,
  openText,
  PIGEONS,
  pick,
  rows,
  saved,
  tab,
  test,
} from './support/workbench.mjs';

const CONFLICT = [185, 63, 7];
const ACCENT = [9, 107, 124];

const details = (page) => page.getByRole('region', { name: 'Selection' });

async function drawnGraph(page) {
  const graph = page.getByRole('application', { name: 'Constraint graph' });
  await expect(graph).toHaveAttribute('aria-busy', 'false');
  return graph;
}

/** The pixels of one colour in a PNG, without `skipped` rows at its foot. */
function pixels(page, png, color, skipped = 0) {
  const find = async ([bytes, [red, green, blue], skipped]) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (each) => each.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height - skipped);
    const found = [];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at] === red && data[at + 1] === green && data[at + 2] === blue)
        found.push({ x: (at / 4) % image.width, y: Math.floor(at / 4 / image.width) });
    }
    return found;
  };
  return page.evaluate(find, [png.toString('base64'), color, skipped]);
}

test('the graph shows conflicts, and answers the pointer and the keyboard', async ({ page }) => {
  await openText(page, 'pigeons.atoll', PIGEONS);
  const graph = await drawnGraph(page);
  const marked = async (color) => pixels(page, await graph.screenshot(), color);
  expect(await marked(CONFLICT)).toEqual([]);
  await solve(page, 'No solution');
  await expect.poll(async () => (await marked(CONFLICT)).length).toBeGreaterThan(500);

  const { assignment, violations } = await downloadResult(page);
  const [position] = await marked(ACCENT);
  await graph.click({ position });
  await expect(details(page)).toContainText('In 3 constraints, none violated');
  await page.mouse.move(0, 0);
  await graph.press('Escape');
  await graph.press('n');
  await expect(details(page)).toContainText(`a = ${assignment.a}`);
  await graph.press('v');
  await expect(details(page)).toContainText(PIGEONS.split('\n')[violations[0].constraint + 1]);
  await expect(details(page)).toContainText('Violated');
  await graph.press('Escape');
  await graph.blur();

  const before = await graph.screenshot();
  await page.getByLabel('Hide satisfied').check();
  await expect.poll(async () => (await graph.screenshot()).equals(before)).toBe(false);
  expect((await marked(CONFLICT)).length).toBeGreaterThan(500);
  await button(page, 'Zoom out').click();
  await expect.poll(async () => (await marked(ACCENT))[0]).not.toEqual(position);
});

test('the graph is dragged, zoomed with the wheel, and fitted again', async ({ page }) => {
  await openText(page, 'star.atoll', 'var x[6] in 1..6\nalldifferent(x)\n');
  const graph = await drawnGraph(page);
  await solve(page);
  const leftmost = async () => Math.min(...(await pixels(page, await graph.screenshot(), ACCENT)).map(({ x }) => x));
  await expect.poll(leftmost).toBeLessThan(Infinity);
  const fitted = await leftmost();

  const { x, y, width, height } = await graph.boundingBox();
  await page.mouse.move(x + width - 100, y + height - 5);
  await page.mouse.down();
  await page.mouse.move(x + width - 60, y + height - 5, { steps: 4 });
  await page.mouse.up();
  await expect.poll(leftmost).toBe(fitted + 40);
  await page.mouse.wheel(0, 200);
  await expect.poll(leftmost).toBeGreaterThan(fitted + 100);
  await button(page, 'Fit the graph').click();
  await expect.poll(leftmost).toBe(fitted);
});

test('a general constraint is a node of its own', async ({ page }) => {
  await openText(page, 'star.atoll', 'var x[6] in 1..5\nalldifferent(x)\n');
  const graph = await drawnGraph(page);
  await solve(page, 'No solution');
  await graph.click();
  await expect(details(page)).toContainText(/alldifferent.*Violated with x\[0\]/is);
  await expect(page.getByText('Violated non-binary')).toBeVisible();
});

test('violated constraints are found by the names of their variables', async ({ page }) => {
  await openText(page, 'hopeless.atoll', 'var ant, bee, cat in 1..2\nant > 2\nbee + cat > 4\nant + cat > 4\n');
  await solve(page, 'No solution');
  await tab(page, 'Violated').click();
  await expect(rows(page, 'Violated')).toHaveCount(3);
  await page.getByLabel('Search constraints').fill('CAT ant');
  await expect(rows(page, 'Violated')).toHaveText([/ant \+ cat.*line 4$/]);
});

test('on a phone the run and a refusal are in sight, and an image has every name', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 720 });
  await expect(page.getByRole('application', { name: 'Constraint graph' })).toBeInViewport({ ratio: 0.5 });
  const names = Array.from({ length: 11 }, (_, at) => `a_rather_long_name_${at}`);
  await openText(page, 'long.atoll', `var ${names.join(', ')} in 1..11\nalldifferent(${names.join(', ')})`);
  await drawnGraph(page);
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.written = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      if (this.canvas.width >= 1200) written.push(text);
      fillText.call(this, text, ...place);
    };
  });
  await saved(page, 'Save graph as image');
  expect(await page.evaluate(() => written)).toEqual(expect.arrayContaining(names));

  await button(page, 'Export XCSP3').scrollIntoViewIfNeeded();
  await page.evaluate(dropFile, ['bad.atoll', 'var a in']);
  await expect(page.getByRole('alert')).toBeInViewport({ ratio: 1 });
});

test('the graph and the curve are saved as images of the run', async ({ page }) => {
  await generate(page, 'Model RB', { Variables: 40, Tightness: 0.95 });
  await choose(page, { Method: 'HPGA', Slaves: 2, Population: 10, Generations: 300 });
  await solve(page, 'Stopped');
  await drawnGraph(page);
  await button(page, 'Scales').click();
  await page.getByLabel('Each island').check();
  await page.getByLabel('Across').selectOption('Log time');
  await page.getByLabel('Up', { exact: true }).selectOption('Log');
  const legend = page.getByRole('region', { name: 'Anytime curve' }).getByRole('list');
  for (const key of ['Island 2', 'Initialisation']) await expect(legend).toContainText(key);

  // On a busy machine the start takes most of a log axis, and marks hide what is left of the line.
  await page.getByLabel('Across').selectOption('Generations');
  await page.keyboard.press('Escape');
  const legendHeight = 70;
  for (const [name, color] of [
    ['Save graph as image', CONFLICT],
    ['Save plot as image', ACCENT],
  ]) {
    const { bytes } = await saved(page, name);
    expect((await pixels(page, bytes, color, legendHeight)).length, name).toBeGreaterThan(100);
  }
});

test('1,000 variables are solved, and listed a screenful at a time', async ({ page }) => {
  await generate(page, 'Model RB', { Variables: 1000, Tightness: 0.35 });
  await solve(page);
  await expect(page.getByText('1,000 variables · 251 values each · 3,454 constraints')).toBeVisible();
  await drawnGraph(page);
  const [name, value] = Object.entries((await downloadResult(page)).assignment).at(-1);
  expect((await listedValues(page)).length).toBeLessThan(30);
  await page.getByRole('listbox', { name: 'Assignment' }).press('End');
  await expect(rows(page, 'Assignment').last()).toHaveText(`${name}${value}`);
  await page.getByLabel('Search variables').fill(name.toUpperCase());
  await expect(rows(page, 'Assignment')).toHaveText([`${name}${value}`]);
});

test('a graph too large to draw says what it leaves out', async ({ page }) => {
  await generate(page, 'Queens', { Queens: 300 });
  await expect(page.getByText(/Drawing 30,00\d of 44,850 constraints/)).toBeVisible();
});

test('the timeline shows clock times and pictures of relations', async ({ page }) => {
  await openExample(page, 'soccer');
  await solve(page);
  await expect(rows(page, 'Events').last()).toHaveText('Soccer7:30–9:15');
  await expect(rows(page, 'Events').first()).toHaveText(/^John7:(0[5-9]|10)–7:(3[5-9]|40)$/);
  await rows(page, 'Events').last().click();
  await expect(details(page).getByRole('listitem')).toHaveText(['overlaps', 'contains', 'during']);
  await expect(details(page).locator('[aria-current]')).toHaveText(['overlaps', 'during']);
  await button(page, "Allen's relations").click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(13);
});

for (const [colorScheme, width] of [
  ['light', 1366],
  ['dark', 360],
]) {
  test(`axe finds nothing, and nothing overflows, in ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 768 });
    async function audit() {
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
      expect(await page.locator('main').evaluate((main) => main.scrollWidth)).toBeLessThanOrEqual(width);
    }

    await openText(page, 'late.atoll', 'event A from 0 to 9 duration 5\nevent B from 0 to 9 duration 5\nA before B\n');
    await solve(page, 'No solution');
    await choose(page, {});
    await (await drawnGraph(page)).press('v');
    await pick(page, 'bad.atoll', 'var a in');
    await expect(page.getByRole('alert')).toBeVisible();
    await audit();

    await tab(page, 'Timeline').click();
    await tab(page, 'Violated').click();
    await button(page, 'Editor').click();
    await expect(editor(page)).toContainText('A before B');
    await editor(page).pressSequentially('oops ');
    await expect(page.getByText('Until this is mended')).toBeVisible();
    await audit();

    await button(page, 'Generate').click();
    await expect(page.getByLabel('Family')).toBeVisible();
    await audit();
  });
}
