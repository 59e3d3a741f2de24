// `npm run animation`: records the first click on Solve, as the README's opening picture.

import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { ISOLATION } from '../www/hosting/isolation.mjs';
import { launchChromium } from './lib/browsers.mjs';
import { Failure, path, say } from './lib/shell.mjs';
import { buildSite } from './lib/site.mjs';
import { serve } from './lib/static-server.mjs';

const OUTPUT = 'docs/images/first-run.png';
const VIEWPORT = { width: 1366, height: 768 };
const FRAME_MILLISECONDS = 300;
/** The first and the last frame stay this long. */
const REST_MILLISECONDS = 1500;
const MOST_FRAMES = 80;
/** As many as a palette holds, so that a pixel takes one byte. */
const COLOURS = 256;
/** The page's clock is moved in steps this small, and after each the workers get as long in real time to answer. */
const TICK_MILLISECONDS = 25;
/** For the graph's layout, and for the workers to warm up. */
const SETTLE_MILLISECONDS = 5000;

/** Screenshots of the run. The page's clock stands still for each, so the film has the page's own pace. */
async function record(page) {
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 1000));
  const shots = [await page.screenshot()];
  await page.getByRole('button', { name: 'Solve', exact: true }).dispatchEvent('click');
  for (let isOver = false; !isOver; ) {
    if (shots.length > MOST_FRAMES) throw new Failure('The first run did not end Solved.');
    isOver = (await page.getByRole('status').textContent()).startsWith('Solved');
    for (let time = 0; time < FRAME_MILLISECONDS; time += TICK_MILLISECONDS) {
      await page.clock.runFor(TICK_MILLISECONDS);
      await setTimeout(TICK_MILLISECONDS);
    }
    shots.push(await page.screenshot({ animations: 'disabled' }));
  }
  return shots;
}

function animatedPng(shots) {
  const UPNG = createRequire(path('tests/package.json'))('upng-js');
  const frames = shots.map((shot) => UPNG.toRGBA8(UPNG.decode(shot))[0]);
  const delays = shots.map((_, at) => (at === 0 || at === shots.length - 1 ? REST_MILLISECONDS : FRAME_MILLISECONDS));
  return Buffer.from(UPNG.encode(frames, VIEWPORT.width, VIEWPORT.height, COLOURS, delays));
}

await buildSite();
const host = await serve(path('www/dist'), { headers: ISOLATION });
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: 'block' });
  await page.clock.install();
  await page.goto(host.url);
  await page.getByRole('status').getByText('Ready').waitFor();
  await setTimeout(SETTLE_MILLISECONDS);
  const shots = await record(page);
  const film = animatedPng(shots);
  writeFileSync(path(OUTPUT), film);
  say(`Wrote ${OUTPUT}: ${shots.length} frames, ${Math.round(film.length / 1000)} kB`);
} finally {
  await browser.close();
  host.close();
}
