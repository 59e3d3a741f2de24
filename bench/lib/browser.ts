// Chromium, on production builds of the harness.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import type { Options } from 'atoll-csp';
import { type Browser, chromium, type Page } from 'playwright-core';
import { build } from 'vite';
import { chromiumOptions, installBrowser } from '../../scripts/lib/browsers.mjs';
import { buildPackage } from '../../scripts/lib/package.mjs';
import { serve } from '../../scripts/lib/static-server.mjs';
import { distinct, sum } from './figures.ts';
import { GRACE_SECONDS } from './native.ts';
import { once } from './once.ts';
import { baselineCheckout, cached, place } from './paths.ts';

const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** Builds the harness around the package at `entry`. */
async function buildHarness(name: string, entry: string) {
  await build({
    configFile: false,
    logLevel: 'warn',
    root: place('bench', 'harness'),
    resolve: { alias: { 'atoll-csp': entry } },
    worker: { format: 'es' },
    build: { outDir: cached(name), emptyOutDir: true },
  });
  return cached(name);
}

/** Each builds a site, and gives its folder. */
export const SITES = {
  harness: once(async () => {
    await buildPackage();
    return buildHarness('harness', place('pkg', 'dist', 'index.js'));
  }),
  baseline: once(() => buildHarness('baseline', join(baselineCheckout(), 'pkg', 'dist', 'index.js'))),
};

/** Playwright would close the browser and let the benchmark go on, which then saves the run that was cut short. */
const LEAVE_SIGNALS = { handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };

let browser: Browser | undefined;
const hosts: Record<string, { url: string; requests: { name: string }[]; close(): void }> = {};

/** A new tab with a new profile. */
export async function openTab(site: keyof typeof SITES): Promise<Page> {
  hosts[site] ??= (await serve(await SITES[site](), { headers })) as never;
  await installBrowser('chromium');
  if (!browser?.isConnected()) browser = await chromium.launch({ ...chromiumOptions(), ...LEAVE_SIGNALS });
  const tab = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await tab.goto(hosts[site].url);
  return tab;
}

/** Runs `use` in a new tab, and closes that with all its workers. */
export async function inTab<T>(site: keyof typeof SITES, use: (tab: Page) => Promise<T>): Promise<T> {
  const tab = await openTab(site);
  return use(tab).finally(() => tab.close());
}

/** Adds the gzip bytes of the harness's files under `folder` that the tabs of `work` fetch, each counted once. */
export async function withDownload<T>(work: () => Promise<T>, folder = '') {
  const earlier = hosts.harness?.requests.length ?? 0;
  const result = await work();
  const names = distinct(hosts.harness.requests.slice(earlier).map(({ name }) => name));
  const files = names.filter((name) => name.startsWith(folder)).map((name) => readFileSync(cached('harness', name)));
  return { ...result, bytes: sum(files.map((file) => gzipSync(file).length)) };
}

/** Playwright would wait for ever on a script that hangs. */
export function unlessHung<T>(work: Promise<T>, limit = 0): Promise<T> {
  const seconds = limit + GRACE_SECONDS;
  const hung = setTimeout(seconds * 1000, undefined, { ref: false });
  return Promise.race([work, hung.then(() => Promise.reject(new Error(`no answer after ${seconds} s`)))]);
}

/** Loads a file into the harness. Gives the seconds that this took. */
export async function loadInTab(tab: Page, path: string, options: Options): Promise<number> {
  await tab.setInputFiles('input', path);
  return unlessHung(tab.evaluate((options) => window.harness.load(options), options));
}

export function solveInTab(tab: Page, options: Options, target?: number) {
  const solving = tab.evaluate((given) => window.harness.solve(given.options, given.target), { options, target });
  return unlessHung(solving, options.time_limit ?? 0);
}

export const browserVersion = () => `Chromium ${browser?.version().split('.')[0]}`;

export async function closeBrowser() {
  await browser?.close();
  for (const host of Object.values(hosts)) host.close();
}
