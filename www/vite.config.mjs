// Builds the page into www/dist, and serves it with the headers that threads need.

import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { ISOLATION } from './hosting/isolation.mjs';
import { hosting } from './hosting/plugin.mjs';
import { manual } from './manual/plugin.mjs';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: path('.'),
  // Relative addresses work under any sub-path.
  base: './',
  resolve: { alias: { 'atoll-csp': path('../pkg/src/index.ts') } },
  plugins: [manual(), hosting()],
  worker: { format: 'es' },
  build: { target: 'es2023', assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  server: { headers: ISOLATION },
  preview: { headers: ISOLATION },
});
