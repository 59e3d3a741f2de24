// `npm test [rust|unit|node|browser] [arguments for that runner]`: sets up what is missing, and runs one suite or all.

import { installBrowser } from './lib/browsers.mjs';
import { installModules } from './lib/modules.mjs';
import { buildPackage } from './lib/package.mjs';
import { Failure, path, run, say } from './lib/shell.mjs';
import { buildSite } from './lib/site.mjs';
import { nativeToolchain } from './lib/toolchain.mjs';

const tool = (script, args) => run(process.execPath, [`node_modules/${script}`, ...args], { cwd: path('tests') });

const SUITES = {
  async rust(args) {
    await nativeToolchain();
    await run('cargo', ['test', ...args]);
  },
  async unit(args) {
    await installModules();
    await installModules('tests');
    // Some of these test the benchmarks' arithmetic.
    await installModules('bench');
    await tool('vitest/vitest.mjs', ['run', '--dir', 'unit', ...args]);
  },
  async node(args) {
    await installModules('tests');
    await buildPackage();
    await tool('vitest/vitest.mjs', ['run', '--dir', 'node', ...args]);
  },
  async browser(args) {
    await installModules('tests');
    // The headless shell only saves time, so any Chromium will do in its place.
    await installBrowser('chromium-headless-shell').catch(() => installBrowser('chromium'));
    await installBrowser('firefox');
    await buildSite();
    await buildPackage();
    await tool('@playwright/test/cli.js', ['test', ...args]);
  },
};

if (process.env.ATOLL_CORPUS) process.env.ATOLL_CORPUS = path(process.env.ATOLL_CORPUS);

const [chosen, ...args] = process.argv.slice(2);
if (chosen && !Object.hasOwn(SUITES, chosen))
  throw new Failure(`Choose a suite from: ${Object.keys(SUITES).join(', ')}`);

const failed = [];
for (const name of chosen ? [chosen] : Object.keys(SUITES)) {
  say(`Running the ${name} tests`);
  await SUITES[name](args).catch((error) => {
    console.error(error instanceof Failure ? error.message : error);
    failed.push(name);
  });
}
if (failed.length > 0) throw new Failure(`These suites failed: ${failed.join(', ')}`);
say('All tests passed');
