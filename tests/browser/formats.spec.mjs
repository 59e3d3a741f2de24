// Files whose format has to be told: graphs from spreadsheets, and texts that fit two readings.

import { deflateSync, gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { button, downloadResult, dropFile, solve } from './support/job.mjs';
import { openText, pick, status, test, title } from './support/workbench.mjs';

const BORDERS = [
  ['Perú', 'Chile'],
  ['Perú', 'Bolivia'],
  ['Chile', 'Bolivia'],
  ['Chile', 'Argentina'],
  ['Bolivia', 'Argentina'],
  ['Bolivia', 'Mato Grosso, Brazil'],
];
/** Four vertices and a triangle, or a fourth edge. */
const IN_DOUBT = '4 3\n1 2\n2 3\n3 1\n';

test('a dropped CSV edge list is coloured, with its own names on the graph', async ({ page }) => {
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    globalThis.drawn = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      globalThis.drawn.add(text);
      fillText.call(this, text, ...rest);
    };
  });
  const rows = BORDERS.map((ends) => ends.map((name) => `"${name}"`).join(','));
  await page.evaluate(dropFile, ['borders.csv', ['from,to', ...rows, ''].join('\r\n')]);
  await expect(page.getByText('5 vertices · 6 edges')).toBeVisible();
  await expect(page.getByText('read as an edge list with a header')).toBeVisible();
  await solve(page, 'Solved: 3 colours, the fewest possible');

  const { assignment } = await downloadResult(page);
  expect(new Set(Object.keys(assignment))).toEqual(new Set(BORDERS.flat()));
  for (const [from, to] of BORDERS) expect(assignment[from]).not.toBe(assignment[to]);
  const labels = Object.entries(assignment).map(([name, color]) => `${name} = ${color}`);
  await expect.poll(() => page.evaluate(() => [...globalThis.drawn])).toEqual(expect.arrayContaining(labels));
});

test('a text that fits two readings has a button for each, and a link keeps the choice', async ({ page }) => {
  for (const [reading, size] of [
    ['an edge list with a header', '4 vertices · 3 edges'],
    ['an edge list without a header', '4 vertices · 4 edges'],
  ]) {
    await pick(page, 'doubt.txt', IN_DOUBT);
    await expect(page.getByRole('alert')).toContainText(/4 vertices, 3 edges.*4 vertices, 4 edges/);
    await button(page, `Read as ${reading}`).click();
    await expect(page.getByText(size)).toBeVisible();
    await expect(page.getByText(`read as ${reading}`)).toBeVisible();
  }
  await button(page, 'Copy link').click();
  const link = await page.getByRole('textbox', { name: 'Text to copy' }).inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByText('4 vertices · 4 edges')).toBeVisible();
});

async function openOldLink(page, content, format) {
  const header = JSON.stringify({ title: 'old.txt', content: 'file', format, settings: { seed: 1 } });
  const packed = deflateSync(Buffer.concat([Buffer.from(`${header}\n`), Buffer.from(content)]));
  await page.goto('about:blank');
  await page.goto(`./#run=1.${packed.toString('base64url')}`);
  await expect(title(page, 'old.txt')).toBeVisible();
}

test('a link of version 0.1.0, which has no format, is read as that version did', async ({ page }) => {
  for (const [content, size] of [
    [IN_DOUBT, '4 vertices · 3 edges'],
    [gzipSync(IN_DOUBT), '4 vertices · 3 edges'],
    // Today, these two could be knapsacks.
    ['1 2\n3 4\n', '4 vertices · 2 edges'],
    ['c four edges\r\n3 2\r\n1 4 # apart\r\n5 6\r\n7 8\r\n', '8 vertices · 4 edges'],
    // Today, only the vertices that are listed would count.
    ['100 200\n200 300 0.5\n0 100\n', '301 vertices · 3 edges'],
    ['5\n', '5 vertices · 0 edges'],
  ]) {
    await openOldLink(page, content);
    await expect(page.getByText(size)).toBeVisible();
  }
});

test('a link of an earlier version opens a file that would now be refused', async ({ page }) => {
  const text = 'var größe in 1..3 # 𝑥\ngröße > 2\n';
  const utf16 = (from) => Buffer.from(from, 'utf16le');
  const utf32 = (from) => Buffer.from(Uint32Array.from(from, (letter) => letter.codePointAt(0)).buffer);
  const xcsp3 =
    '<instance format="XCSP3" type="CSP"><variables><var id="size" type="symbolic"> 1.5l </var></variables></instance>';
  for (const [content, format, assignment = { größe: 3 }] of [
    [utf16(text)],
    [utf16(text).swap16(), 'atoll'],
    [utf32(text), 'atoll'],
    [utf32(`\ufeff${text}`)],
    [utf32(`\ufeff${text}`).swap32()],
    [xcsp3, undefined, { size: '1.5l' }],
  ]) {
    await openOldLink(page, content, format);
    await solve(page);
    expect((await downloadResult(page)).assignment).toEqual(assignment);
  }
});

test("a file's own number of colours holds", async ({ page }) => {
  await openText(page, 'course.txt', 'Colors = 2\n1,2\n2,3\n3,1\n');
  await expect(page.getByText('colouring with 2 colours')).toBeVisible();
  await solve(page, 'No solution');
});

test('a refusal names the format that the file was taken for', async ({ page }) => {
  await pick(page, 'short.cnf', 'p cnf 2 3\n1 2 0\n-1 2');
  await expect(page.getByRole('alert')).toContainText(/line 3.*read as DIMACS CNF/i);
  await pick(page, 'model.mzn', 'var 1..3: x;\nconstraint x > 1;\nsolve satisfy;\n');
  await expect(page.getByRole('alert')).toContainText('MiniZinc');
  await expect(status(page)).toHaveText('Ready');
});
