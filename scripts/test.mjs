// `npm test [rust|unit|node|browser] [arguments for that runner]`: sets up what is missing, and runs one suite or all.

import { installBrowser } from './lib/browsers.mjs';
import { installModules } from './lib/modules.mjs';
import { buildPackage } from './lib/package.mjs';
import { Failure, path, run, say } from './lib/shell.mjs';
import { sideBySide } from './lib/side-by-side.mjs';
import { buildSite } from './lib/site.mjs';
import { nativeToolchain, wasmToolchain } from './lib/toolchain.mjs';

const tool = (script, args) => run(process.execPath, [`node_modules/${script}`, ...args], { cwd: path('tests') });

async function installBrowsers() {
  // The headless shell only saves time, so any Chromium will do in its place.
  await installBrowser('chromium-headless-shell').catch(() => installBrowser('chromium'));
  await installBrowser('firefox');
}

/** The longest comes first, and the others run beside it. */
const SUITES = {
  async browser(args) {
    await installModules('tests');
    await installBrowsers();
    await buildSite();
    await buildPackage();
    await tool('@playwright/test/cli.js', ['test', ...args]);
  },
  async rust(args) {
    await nativeToolchain();
    await run('cargo', ['test', ...args]);
  },
  async node(args) {
    await installModules('tests');
    await buildPackage();
    await tool('vitest/vitest.mjs', ['run', '--dir', 'node', ...args]);
  },
  async unit(args) {
    await installModules();
    await installModules('tests');
    // Some of these test the benchmarks' arithmetic.
    await installModules('bench');
    await tool('vitest/vitest.mjs', ['run', '--dir', 'unit', ...args]);
  },
};

/** What suites share is made first, so that no two make it at once. A failure comes again in the suite that it stops. */
async function prepareAll() {
  for (const folder of ['.', 'tests', 'bench']) await installModules(folder);
  // One after the other, since both may install system packages.
  await wasmToolchain().catch(() => {});
  await installBrowsers().catch(() => {});
  say('Building the native tests beside the wasm');
  await Promise.allSettled([run('cargo', ['test', '--no-run', '--quiet']), buildPackage()]);
}

if (process.env.ATOLL_CORPUS) process.env.ATOLL_CORPUS = path(process.env.ATOLL_CORPUS);

const [chosen, ...args] = process.argv.slice(2);
if (chosen) {
  if (!Object.hasOwn(SUITES, chosen)) throw new Failure(`Choose a suite from: ${Object.keys(SUITES).join(', ')}`);
  say(`Running the ${chosen} tests`);
  await SUITES[chosen](args);
} else {
  await prepareAll();
  const failed = await sideBySide('scripts/test.mjs', Object.keys(SUITES));
  if (failed.length > 0) throw new Failure(`These suites failed: ${failed.join(', ')}`);
  say('All tests passed');
}
