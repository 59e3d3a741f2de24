// A seeded walk through the workbench. After each action all its parts agree, and a refusal has changed nothing.

import { expect } from '@playwright/test';
import { button, choose, downloadResult, dropFile } from './support/job.mjs';
import { course } from './support/teaching.mjs';
import {
  changes,
  editor,
  editorText,
  figure,
  link,
  openText,
  rows,
  status,
  tab,
  test,
  title,
  write,
} from './support/workbench.mjs';

const SEED = Number(process.env.ATOLL_TEST_SEED ?? 1);
const ACTIONS = 300;
const DRAWN = 4;
const NAMES = [...'abcdef'];

/** Park and Miller's generator. */
function randomFrom(seed) {
  let state = seed;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  return { below, pick: (list) => list[below(list.length)] };
}

const PAIRS = NAMES.flatMap((one, at) => NAMES.slice(at + 1).map((other) => `${one} != ${other}`));

/** A graph to colour with three colours, of which about half have no solution. */
const textOf = (random) => `var ${NAMES.join(', ')} in 1..3\n${PAIRS.filter(() => random.below(4)).join('\n')}\n`;

/** The test's own evaluator. */
function costOf(text, { off = [], pins = {} } = {}, assignment) {
  const pairs = [...text.matchAll(/^(\w) != (\w)$/gm)].filter((_, position) => !off.includes(position));
  const broken = pairs.filter(([, one, other]) => assignment[one] === assignment[other]);
  return broken.length + Object.entries(pins).filter(([name, value]) => assignment[name] !== value).length;
}

const isEnabled = async (page, name) => (await button(page, name).count()) > 0 && button(page, name).isEnabled();

/** What the page says, once its parts agree. Of a run that goes on, only what holds still is compared. */
async function agreedState(page) {
  const said = await status(page).innerText();
  expect(said).not.toMatch(/Loading|Starting/);
  const { address, text, changes: made = {}, generation, settings } = await link(page);
  const listed = await changes(page).getByRole('listitem').count();
  expect(listed).toBe((made.off?.length ?? 0) + Object.keys(made.pins ?? {}).length);
  if (await editor(page).isVisible()) expect(await editorText(page)).toBe(text);
  if (said === 'Ready') {
    expect([generation, await isEnabled(page, 'Download result')]).toEqual([undefined, false]);
    return { said, text, made };
  }
  const result = await downloadResult(page);
  expect(result.cost).toBe(costOf(text, made, result.assignment));
  expect(result.changes).toEqual(listed > 0 ? made : undefined);
  const isOfThisRun = generation !== undefined;
  expect(isOfThisRun).toBe(settings.method === result.settings.method);
  if (said.startsWith('Searching')) {
    expect(result.settings.method).toBe('hpga');
    return { isRunning: true, text, made, from: result.settings.from };
  }
  expect(said).toContain(result.cost === 0 ? 'Solved' : `violates ${result.cost} constraint`);
  expect([await figure(page, 'Cost'), await figure(page, 'Generation')]).toEqual([result.cost, result.generations]);
  if (result.moved !== undefined) expect(await changes(page).innerText()).toContain(`${result.moved} of 6 variables`);
  if (isOfThisRun) expect(generation).toBe(result.generations);
  expect(await status(page).innerText()).toBe(said);
  return { said, text, made, result, address: isOfThisRun ? address : undefined };
}

/** Each resolves to false if the page does not offer it just now. */
function actionsOn(page, random) {
  // A run that ends, or a list that scrolls, can take a control away between the look and the click.
  const click = (control) => control.click({ timeout: 10_000 }).catch(() => false);
  const press = (name) => async () => (await isEnabled(page, name)) && click(button(page, name));
  const settle = (name, verdict) => async () => {
    if ((await press(name)()) === false) return false;
    await expect(status(page)).toContainText(verdict);
  };
  async function pressInList(list, label, name) {
    await tab(page, list).click();
    const count = await rows(page, label).count();
    if (count === 0 || (await click(rows(page, label).nth(random.below(count)))) === false) return false;
    const control = page.locator('.list-search').getByRole('button', { name });
    if ((await control.count()) === 0) return false;
    const before = await changes(page).getByRole('listitem').allInnerTexts();
    if ((await click(control)) === false) return false;
    await expect.poll(() => changes(page).getByRole('listitem').allInnerTexts()).not.toEqual(before);
  }
  async function edit(change, { text }) {
    if (!(await editor(page).isVisible())) await button(page, 'Editor').click();
    await expect.poll(() => editorText(page)).toBe(text);
    await write(page, change(text));
  }
  let files = 0;
  return {
    async solve() {
      if (!(await isEnabled(page, 'Solve'))) return false;
      await page.getByLabel('Method', { exact: true }).selectOption(random.below(4) ? 'HPGA' : 'Auto');
      await button(page, 'Solve').click();
    },
    pause: settle('Pause', /Paused|Solved/),
    resume: settle('Resume', /Searching|Solved|No solution/),
    stop: settle('Stop', /Stopped|Solved/),
    edit: (state) => edit(() => textOf(random), state),
    comment: (state) => edit((text) => `# note\n${text}`, state),
    pin: () => pressInList('Assignment', 'Assignment', /^(Pin|Unpin)$/),
    switch: () => pressInList('Violated', 'Violated', /^(Switch off|Unpin)$/),
    async open() {
      await page.evaluate(dropFile, [`${++files}.atoll`, textOf(random)]);
      await expect(title(page, `${files}.atoll`)).toBeVisible();
    },
    undo: press('Undo'),
  };
}

function refusalsOn(page) {
  async function dismiss(message) {
    await expect(page.getByRole('alert')).toContainText(message);
    await button(page, 'Dismiss').click();
  }
  return {
    async 'bad setting'() {
      if (!(await isEnabled(page, 'Solve'))) return false;
      await choose(page, { Islands: 99 });
      await button(page, 'Solve').click();
      await dismiss(/islands is 99/i);
      await choose(page, { Islands: '' });
    },
    async 'bad file'() {
      await page.evaluate(dropFile, ['bad.atoll', 'var a in 1..\n']);
      await dismiss('Could not open bad.atoll');
    },
    async 'bad result'() {
      await choose(page, {});
      await page
        .getByLabel('Go on from')
        .setInputFiles({ name: 'z.json', mimeType: '', buffer: Buffer.from('{"z":1}') });
      await dismiss("none of this problem's variables");
    },
  };
}

test(`${ACTIONS} random actions leave the status, the figures, the download and a link in agreement`, async ({
  page,
  context,
}) => {
  test.setTimeout(1_200_000);
  const [random, elsewhere] = [randomFrom(SEED), await context.newPage()];
  const refusals = refusalsOn(page);
  const actions = Object.entries({ ...actionsOn(page, random), ...refusals });
  await openText(page, '0.atoll', textOf(random));
  await choose(page, { Pace: 'Fast', Slaves: 2, Population: 4 });

  const done = [];
  const timesDone = ([name]) => done.filter((each) => each === name).length;
  // Pause, Resume and Stop are seldom on offer, so of a few drawn the one that has been done least is tried.
  const draw = () =>
    Array.from({ length: DRAWN }, () => random.pick(actions)).sort((a, b) => timesDone(a) - timesDone(b))[0];
  let state = await agreedState(page);
  // What is on offer depends on the timing, so the walk goes on until it has had every action.
  while (done.length < ACTIONS || !actions.every(timesDone)) {
    const [[name, act], before] = [draw(), state];
    if ((await act(state)) === false) continue;
    done.push(name);
    const story = `after action ${done.length}: … ${done.slice(-6).join(', ')}`;
    await expect(async () => {
      state = await agreedState(page);
    }, story).toPass({ timeout: 60_000, intervals: [20] });
    const isUnchanged = name in refusals || name === 'comment';
    // A run that goes on may end by itself.
    if (isUnchanged && before.isRunning) expect(state.isRunning || state.result.cost === 0, story).toBe(true);
    else if (isUnchanged) expect([state.said, state.result], story).toEqual([before.said, before.result]);
    if (isUnchanged) expect(state.made, story).toEqual(before.made);
    if (name in refusals) expect(state.text, story).toBe(before.text);
    if (!state.address || state.address === before.address) continue;
    // Otherwise the button may be that of the link before, and go away under the click.
    await elsewhere.goto('about:blank');
    await elsewhere.goto(state.address);
    await expect.poll(async () => course(await downloadResult(elsewhere)), story).toEqual(course(state.result));
  }
});
