// Browser tests run two files at a time, on the production build, in the system's Chromium.

import { defineConfig } from '@playwright/test';
import { testOptions } from '../scripts/lib/browsers.mjs';

const port = process.env.ATOLL_PORT ?? '4731';

export default defineConfig({
  testDir: 'browser',
  outputDir: 'results',
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, since no test measures time and the machine may be busy.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    actionTimeout: 60_000,
    viewport: { width: 1366, height: 768 },
    launchOptions: testOptions(),
    screenshot: 'only-on-failure',
  },
  webServer: {
    command: `node ../scripts/start.mjs --host 127.0.0.1 --port ${port}`,
    url: `http://127.0.0.1:${port}/`,
    timeout: 1_800_000,
  },
});
