// Playwright's `test`, with hosts of its own for the built site and the built package.

import { test as base } from '@playwright/test';
import { path } from '../../../scripts/lib/shell.mjs';
import { serve, servePackage } from '../../../scripts/lib/static-server.mjs';
import { ISOLATION } from '../../../www/hosting/isolation.mjs';

export const SITE = path('www/dist');

export const test = base.extend({
  /** Starts a static host, which sets no headers unless told to. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    const started = [];
    await use(async (folder, options) => {
      started.push(await serve(folder, options));
      return started.at(-1);
    });
    for (const host of started) host.close();
  },

  /** A blank page with threads, on which the package is the global `atoll`. */
  api: async ({ page }, use) => {
    const host = await servePackage(ISOLATION);
    await page.goto(host.url);
    await use(page);
    host.close();
  },
});
