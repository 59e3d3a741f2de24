// A seeded walk through the workbench. After each action all its parts agree, and a refusal has changed nothing.

import { isDeepStrictEqual } from 'node:util';
import { expect } from '@playwright/test';
import { enter, glance, tap } from './support/glance.mjs';
import { choose, dropFile } from './support/job.mjs';
import { course } from './support/teaching.mjs';
import { editor, editorText, openText, rows, status, test, write } from './support/workbench.mjs';

const SEED = Number(process.env.ATOLL_TEST_SEED ?? 1);
const ACTIONS = 300;
const DRAWN = 4;
/** Looks again at once, where Playwright would wait a tenth of a second or more. */
const SOON = { timeout: 60_000, intervals: [10, 20, 50] };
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

const ASSIGNMENTS = Array.from({ length: 3 ** NAMES.length }, (_, number) =>
  Object.fromEntries(NAMES.map((name, at) => [name, 1 + (Math.floor(number / 3 ** at) % 3)])),
);

/**
 * What the page says, once its parts agree and it has come to rest. A run may go on only where nothing ends it: HPGA on
 * a problem with no solution. So no control goes away between this look and the next action.
 */
async function agreedState(page) {
  const { said, link, result, figures, strip, listed, typed, offered } = await glance(page);
  const { address, text, changes: made = {}, generation, settings } = link;
  expect(said).not.toMatch(/Loading|Starting/);
  expect(listed).toBe((made.off?.length ?? 0) + Object.keys(made.pins ?? {}).length);
  expect(typed ?? text).toBe(text);
  const state = { said, text, made, offered };
  if (said === 'Ready') {
    expect([generation, result]).toEqual([undefined, undefined]);
    return state;
  }
  expect(result.cost).toBe(costOf(text, made, result.assignment));
  expect(result.changes).toEqual(listed > 0 ? made : undefined);
  const isOfThisRun = generation !== undefined;
  expect(isOfThisRun).toBe(settings.method === result.settings.method && settings.seed === result.settings.seed);
  Object.assign(state, { cost: result.cost, seed: result.settings.seed });
  if (said.startsWith('Searching')) {
    expect(result.settings.method).toBe('hpga');
    expect(ASSIGNMENTS.some((assignment) => costOf(text, made, assignment) === 0)).toBe(false);
    return { ...state, said: 'Searching' };
  }
  expect(said).toContain(result.cost === 0 ? 'Solved' : `violates ${result.cost} constraint`);
  expect([figures.Cost, figures.Generation]).toEqual([result.cost, result.generations]);
  if (result.moved !== undefined) expect(strip).toContain(`${result.moved} of 6 variables`);
  if (isOfThisRun) expect(generation).toBe(result.generations);
  return { ...state, result, address: isOfThisRun ? address : undefined };
}

/** Each takes the state before it, and resolves to a check that it has had its effect, or to false if it is not on offer. */
function actionsOn(page, random) {
  const press = (name, check) => async (before) => {
    if (!before.offered.includes(name)) return false;
    await tap(page, name);
    return (after) => check(after, before);
  };
  const says = (verdict) => (after) => expect(after.said).toMatch(verdict);
  const hasText = (text) => (after) => expect(after.text).toBe(text);
  const isAnother = (after, before) => expect([after.text, after.made]).not.toEqual([before.text, before.made]);

  async function pressInList(list, row, name, before) {
    await tap(page, list);
    // Only the rows near those in sight are drawn, and while a run goes on they are drawn again.
    await expect(rows(page, list).first()).toBeAttached();
    await rows(page, list).evaluateAll((all, row) => all[row % all.length].click(), row);
    await page.locator('.list-search').getByRole('button', { name }).dispatchEvent('click');
    return (after) => isAnother(after, before);
  }
  async function edit(text, before) {
    if (!(await editor(page).isVisible())) await tap(page, 'Editor');
    await expect.poll(() => editorText(page), SOON).toBe(before.text);
    await write(page, text);
    return hasText(text);
  }
  let [files, runs] = [0, 1];
  return {
    async solve({ offered }) {
      if (!offered.includes('Solve')) return false;
      // The seed tells this run from the one before.
      const seed = ++runs;
      await enter(page, { Method: random.below(4) ? 'HPGA' : 'Auto', Seed: seed });
      await tap(page, 'Solve');
      return (after) => expect(after.seed).toBe(seed);
    },
    pause: press('Pause', says(/^Paused/)),
    resume: press('Resume', says(/^(Searching|Solved|No solution)/)),
    stop: press('Stop', says(/^Stopped/)),
    edit: (before) => edit(textOf(random), before),
    comment: (before) => edit(`# note\n${before.text}`, before),
    pin: (before) => before.cost >= 0 && pressInList('Assignment', random.below(6), /^(Pin|Unpin)$/, before),
    switch: (before) => before.cost > 0 && pressInList('Violated', random.below(6), /^(Switch off|Unpin)$/, before),
    async open() {
      const text = textOf(random);
      await page.evaluate(dropFile, [`${++files}.atoll`, text]);
      return hasText(text);
    },
    undo: press('Undo', isAnother),
  };
}

function refusalsOn(page) {
  async function dismiss(message) {
    await expect(page.locator('[role=alert]')).toContainText(message);
    await tap(page, 'Dismiss');
  }
  return {
    async 'bad setting'({ offered }) {
      if (!offered.includes('Solve')) return false;
      await enter(page, { Islands: 99 });
      await tap(page, 'Solve');
      await dismiss(/islands is 99/i);
      await enter(page, { Islands: '' });
    },
    async 'bad file'() {
      await page.evaluate(dropFile, ['bad.atoll', 'var a in 1..\n']);
      await dismiss('Could not open bad.atoll');
    },
    async 'bad result'() {
      await enter(page, {});
      await page
        .getByLabel('Go on from')
        .setInputFiles({ name: 'z.json', mimeType: '', buffer: Buffer.from('{"z":1}') });
      await dismiss("none of this problem's variables");
    },
  };
}

async function expectReplay(elsewhere, { address, result }, story) {
  const replayed = async () => (await glance(elsewhere, { withLink: false })).result;
  const earlier = await replayed();
  // The result of the link before must not pass for this one's.
  if (earlier && isDeepStrictEqual(course(earlier), course(result))) {
    await elsewhere.evaluate(dropFile, ['blank.atoll', 'var z in 1..2']);
    await expect(status(elsewhere)).toHaveText('Ready');
  }
  await elsewhere.evaluate((to) => {
    history.replaceState(null, '', '#');
    location.href = to;
  }, address);
  await expect(async () => expect(course(await replayed())).toEqual(course(result)), story).toPass(SOON);
}

test(`${ACTIONS} random actions leave the status, the figures, the download and a link in agreement`, async ({
  page,
  context,
}) => {
  test.setTimeout(1_200_000);
  const [random, elsewhere] = [randomFrom(SEED), await context.newPage()];
  const refusals = refusalsOn(page);
  const actions = Object.entries({ ...actionsOn(page, random), ...refusals });
  await elsewhere.goto('./');
  await expect(status(elsewhere)).toHaveText('Ready');
  await openText(page, '0.atoll', textOf(random));
  await choose(page, { Pace: 'Fast', Slaves: 2, Population: 4 });

  const done = [];
  const timesDone = ([name]) => done.filter((each) => each === name).length;
  // Pause, Resume and Stop are seldom on offer, so of a few drawn the one that has been done least is tried.
  const draw = () =>
    Array.from({ length: DRAWN }, () => random.pick(actions)).sort((a, b) => timesDone(a) - timesDone(b))[0];
  let state;
  const settle = (check, story) =>
    expect(async () => {
      state = await agreedState(page);
      check?.(state);
    }, story).toPass(SOON);
  await settle();
  while (done.length < ACTIONS) {
    const [[name, act], before] = [draw(), state];
    const check = await act(before);
    if (check === false) continue;
    done.push(name);
    const story = `after action ${done.length}: … ${done.slice(-6).join(', ')}`;
    await settle(check, story);
    if (name in refusals || name === 'comment') {
      expect([state.said, state.result, state.made], story).toEqual([before.said, before.result, before.made]);
    }
    if (name in refusals) expect(state.text, story).toBe(before.text);
    if (state.address && state.address !== before.address) await expectReplay(elsewhere, state, story);
  }
  expect(actions.filter((action) => timesDone(action) === 0)).toEqual([]);
});
