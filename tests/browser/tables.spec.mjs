// Spreadsheets in and out: tables dropped for a text, the answer as a table, and the fewest changes.

import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, dropFile } from './support/job.mjs';
import {
  changes,
  editor,
  editorText,
  link,
  openExample,
  rows,
  saved,
  status,
  tab,
  test,
  title,
  write,
} from './support/workbench.mjs';

const COUNT = 40;
const COURSES = `Course;Teacher;Size\n${Array.from({ length: COUNT }, (_, at) => `Course ${at};T-${at % 10};${15 + ((at * 37) % 90)}`).join('\n')}`;
const ROOMS = 'Rooms of the faculty,\n,\nRoom,No. of seats\n<b>Hall</b>,120\n=Annex,100\nB-101,75\nB-102,50\n';
const AWAY = 'Teacher,Day,Hour\nT-1,Mon,9\n';
const TIMETABLE = `let courses = read("courses.csv")
let rooms = read("rooms.csv")
var day[courses] in {Mon, Tue, Wed, Thu, Fri}
var hour[courses] in {9, 11, 14}
var room[courses] in rooms
alldifferent((day[c], hour[c], room[c]) for c in courses)
for c in courses: room[c]."No. of seats" >= c.Size
for a, b in courses where a < b and a.Teacher = b.Teacher: (day[a], hour[a]) != (day[b], hour[b])
for t in read("away.csv"), c in courses where c.Teacher = t.Teacher: (day[c], hour[c]) != (t.Day, t.Hour)
minimize sum(room[c]."No. of seats" - c.Size for c in courses)
`;
const PICK = 'let rooms = read("rooms.csv")\nvar pick in rooms\nmaximize pick."No. of seats"\n';

const drop = (page, ...namesAndTexts) => page.evaluate(dropFile, namesAndTexts);
const csvRows = async (page) => (await saved(page, 'Download CSV')).bytes.toString().trim().split('\r\n');
const cells = (page) => page.getByRole('table').getByRole('cell');

function pasteCells(text) {
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', text);
  clipboardData.items.add(new File(['picture'], 'image.png'));
  document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
}

async function solve(page) {
  await button(page, 'Solve').click();
  await expect(status(page)).toContainText('Solved');
}

test('three spreadsheets and a text give a timetable, in which a lost slot moves at most three', async ({ page }) => {
  await drop(page, 'courses.csv', COURSES, 'rooms.csv', ROOMS, 'away.csv', AWAY);
  await expect(page.getByRole('alert')).toContainText('Kept courses.csv, rooms.csv, away.csv as data');
  await button(page, 'Write a problem about them').click();
  await write(page, TIMETABLE);
  await expect(tab(page, 'Table')).toHaveAttribute('aria-selected', 'true');
  await button(page, 'Solve').click();
  await expect(status(page)).toContainText(/Improving|Solved/);
  await expect(button(page, 'Download CSV')).toBeEnabled();
  // The run may end at any moment, and a click would then wait for ever.
  await button(page, 'Pause').evaluate((pause) => pause.click());
  await expect(status(page)).toContainText(/Paused|Solved/);
  await expect(page.getByRole('columnheader')).toHaveText(['Course', 'day', 'hour', 'room']);
  await expect(cells(page).getByText('<b>Hall</b>').first()).toBeVisible();
  const before = await csvRows(page);
  expect([before[0], before.length]).toEqual(['Course,day,hour,room', COUNT + 1]);
  expect(before.join()).not.toContain(',=Annex');

  const [, day, hour] = before[4].split(',');
  await drop(page, 'away.csv', `${AWAY}T-3,${day},${hour}\n`);
  await expect(changes(page)).toBeVisible();
  await expect(status(page)).toContainText(/Paused|Solved/);
  if (await button(page, 'Resume').isVisible()) await button(page, 'Resume').click();
  await expect(status(page)).toContainText(/Solved.*[1-3] changes?, proved the fewest/);
  const moved = (await csvRows(page)).filter((row) => !before.includes(row));
  expect(moved.length).toBeLessThanOrEqual(3);
  expect(moved.join()).toContain('Course 3,');
  await expect(page.getByRole('list', { name: 'Moves' })).toContainText(/\[Course 3\]: \w+ → \w+/);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await button(page, 'Look for the best instead').click();
  await expect(button(page, 'Look for the best instead')).toBeHidden();
});

test('after Stop, a new table is repaired at once, and a typed change at a button', async ({ page }) => {
  await drop(page, 'week.atoll', TIMETABLE, 'courses.csv', COURSES, 'rooms.csv', ROOMS, 'away.csv', AWAY);
  await expect(title(page, 'week.atoll')).toBeVisible();
  await page.getByLabel('Method', { exact: true }).selectOption('Local search');
  await button(page, 'Solve').click();
  await expect(status(page)).toContainText('Improving');
  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('Solved');
  const [, day, hour] = (await csvRows(page))[4].split(',');
  await drop(page, 'away.csv', `${AWAY}T-3,${day},${hour}\n`);
  await expect(status(page)).toContainText('seeks fewer changes');
  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('Solved');
  await expect(button(page, 'Repair')).toBeHidden();

  const [, taken] = (await csvRows(page))[1].split(',');
  await page.getByLabel('Method', { exact: true }).selectOption('Auto');
  await button(page, 'Editor').click();
  await expect(editor(page)).toContainText('minimize');
  await write(page, `${TIMETABLE}day["Course 0"] != ${taken}\n`);
  await expect(status(page)).toHaveText('Stopped: the best violates 1 constraint');
  await button(page, 'Repair').click();
  await expect(status(page)).toContainText(/Solved: [1-3] changes?, proved the fewest/);
  await expect(page.getByRole('list', { name: 'Moves' })).toContainText(`day[Course 0]: ${taken} →`);
});

test('clock times stay clock times in the lists, the pins and the moves', async ({ page }) => {
  await openExample(page, 'A course timetable');
  await solve(page);
  const before = await cells(page).nth(1).innerText();
  const after = before === '9:00' ? '11:00' : '9:00';
  await cells(page).nth(1).click();
  await expect(rows(page, 'Assignment').filter({ hasText: 'hour[Algebra]' })).toContainText(before);
  await page.getByLabel('Value of hour[Algebra]').selectOption({ label: after });
  await page.locator('.value-editor').getByRole('button', { name: 'Pin', exact: true }).click();
  await expect(changes(page)).toContainText(`Pinned: hour[Algebra] = ${after}`);
  await expect(changes(page)).toContainText(`hour[Algebra]: ${before} → ${after}`);
  await expect(status(page)).toContainText('proved the fewest');
  await expect(button(page, 'More time')).toBeHidden();
});

test("a search's decisions show in the table, and the lists have room for its names", async ({ page }) => {
  await openExample(page, "A ward's roster");
  await page.getByLabel('Method', { exact: true }).selectOption('Backtracking');
  await button(page, 'Step').click();
  await button(page, 'Next decision').click();
  await expect(cells(page).filter({ hasText: /Day|Night|Off/ })).toHaveCount(1);
  const clipped = (names) => names.filter((name) => name.scrollWidth > name.clientWidth).length;
  for (const [list, names] of Object.entries({ 'Values left': '.domain-name', Assignment: '.list-name' })) {
    await tab(page, list).click();
    await expect(page.locator(names).first()).toBeVisible();
    expect(await page.locator(names).evaluateAll(clipped)).toBe(0);
  }
});

test('a problem about a table begins as a new text, whatever is open', async ({ page }) => {
  await openExample(page, 'Sudoku');
  await drop(page, 'rooms.csv', ROOMS);
  await button(page, 'Write a problem about it').click();
  await button(page, 'Read rooms.csv').click();
  await expect.poll(() => editorText(page)).toBe('let rooms = read("rooms.csv")\n');
});

test('on a phone, a missing table is asked for in sight', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 760 });
  await button(page, 'Export XCSP3').scrollIntoViewIfNeeded();
  await drop(page, 'week.atoll', TIMETABLE);
  await expect(page.getByRole('alert')).toContainText('needs courses.csv');
  await expect(page.getByRole('alert')).toBeInViewport({ ratio: 0.99 });
});

test('a missing table is asked for by name, and pasted cells become it', async ({ page }) => {
  await drop(page, 'week.atoll', TIMETABLE, 'courses.csv', COURSES);
  await expect(page.getByRole('alert')).toContainText('week.atoll needs rooms.csv, away.csv');
  await drop(page, 'Rooms.csv', ROOMS);
  await expect(page.getByRole('alert')).toContainText('week.atoll needs away.csv');
  await page.evaluate(pasteCells, AWAY.replaceAll(',', '\t'));
  await expect(title(page, 'week.atoll')).toBeVisible();
  await expect(page.getByRole('rowheader')).toHaveCount(COUNT);

  await drop(page, 'courses.csv', COURSES.replace(';15\n', ';many\n'));
  await expect(page.getByRole('alert')).toContainText('courses.csv, row 2, column "Size" has "many"');
  await expect(page.getByRole('rowheader')).toHaveCount(COUNT);
});

test('a lone table is kept, the editor offers to read it, and drafts and links carry it', async ({ page, context }) => {
  await drop(page, 'rooms.csv', ROOMS);
  await expect(page.getByRole('alert')).toContainText('rooms.csv is kept as data');
  await button(page, 'Write a problem about it').click();
  await drop(page, 'private.csv', 'Post,Salary\nDean,1\n');
  await button(page, 'Read rooms.csv').click();
  await expect.poll(() => editorText(page)).toBe('let rooms = read("rooms.csv")\n');
  await write(page, PICK);
  await solve(page);
  const { address, data } = await link(page);
  expect(data).toEqual({ 'rooms.csv': ROOMS });

  const other = await context.newPage();
  await other.goto('./');
  await button(other, 'Editor').click();
  await expect(editor(other)).toContainText('var pick in rooms');
  await expect(other.getByRole('list', { name: 'Tables' })).toHaveText('rooms.csv Room, No. of seats');
  await expect(other.getByText('1 variable · 4 values')).toBeVisible();
  await other.evaluate(() => localStorage.clear());
  await other.goto('about:blank');
  await other.goto(address);
  await expect(status(other)).toContainText('objective 120');
  await page.reload();
  await expect(status(page)).toContainText('objective 120');
});

test('the editor asks for a table that its text reads', async ({ page }) => {
  await button(page, 'Editor').click();
  await write(page, PICK);
  await expect(page.locator('.editor-fault')).toContainText('rooms.csv, which is missing');
  await page.evaluate(pasteCells, 'Room\tNo. of seats\nHall\t12\nLab\t7\n');
  await expect(page.getByText('1 variable · 2 values')).toBeVisible();
  expect(await editorText(page)).toBe(PICK);
});

test('a roster is a grid with headings, whose past days are pinned at once', async ({ page }) => {
  await openExample(page, "A ward's roster");
  await solve(page);
  await expect(page.getByRole('columnheader')).toHaveText(['shift', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']);
  await expect(cells(page).first()).toHaveText(/^(Day|Night|Off)$/);
  const before = await csvRows(page);
  await button(page, 'Wed').click();
  await button(page, 'Pin up to Wed').click();
  await expect(changes(page)).toContainText('Pinned: 18 variables');
  await expect(status(page)).toContainText('no change');
  expect(await csvRows(page)).toEqual(before);
  await button(page, 'Unpin all').click();
  await expect(changes(page)).not.toContainText('Pinned');
});

test('a choice of machines is drawn with the chosen durations, and a delivery round by its names', async ({ page }) => {
  await openExample(page, 'A choice of machines');
  await solve(page);
  await expect(rows(page, 'Resources')).toHaveText([/^Saw/, /^Laser/, /^Grinder/, /^Polisher/]);
  const looks = await page
    .locator('.task')
    .evaluateAll((all) => all.map((task) => task.textContent + task.style.getPropertyValue('--task')));
  expect([looks.length, new Set(looks).size]).toEqual([12, 6]);
  const { assignment } = JSON.parse((await saved(page, 'Download result')).bytes);
  const tasks = Object.entries(assignment).filter(([, value]) => Array.isArray(value));
  const titles = await page.locator('.task').evaluateAll((all) => all.map(({ title }) => title));
  expect(titles.sort()).toEqual(tasks.map(([name, times]) => `${name} ${times.join('–')}`).sort());
  await tab(page, 'Timeline').click();
  await expect(rows(page, 'Events').first()).toContainText(assignment['cut[Axle]'].join('–'));

  await openExample(page, 'A delivery round');
  await button(page, 'Solve').click();
  await expect(status(page)).toContainText('Improving');
  await button(page, 'Stop').click();
  await expect(page.getByRole('application', { name: 'Tour' }).getByText(/Van/)).toHaveText(['Van 1, Van 2, Van 3']);
  await tab(page, 'Stops').click();
  await expect(page.getByRole('region', { name: 'Stops' })).toContainText(/^Van 1 → .*Bakery/);
});
