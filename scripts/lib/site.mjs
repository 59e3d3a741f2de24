// Builds the page into www/dist, with whatever it needs.

import { installModules } from './modules.mjs';
import { path, say } from './shell.mjs';
import { unlessFresh } from './stamp.mjs';
import { buildWasm } from './wasm.mjs';

export const VITE_CONFIG = { configFile: path('www/vite.config.mjs') };

/** `keepOld` leaves the files of the build before in place, for pages that are open. */
export async function buildSite({ threadsOnly = false, keepOld = false } = {}) {
  await installModules();
  await buildWasm({ threadsOnly });
  const freshness = {
    stamp: 'node_modules/.atoll-site-stamp',
    output: 'www/dist/index.html',
    inputs: [
      'www',
      'docs',
      'CHANGELOG.md',
      'pkg/src',
      'pkg/wasm',
      'package.json',
      'package-lock.json',
      'tsconfig.json',
    ],
    except: (file) => file.startsWith('www/dist/'),
    settings: [keepOld],
  };
  await unlessFresh(freshness, async () => {
    // Imported late, since it may only just have been installed.
    const { build } = await import('vite');
    await build({ ...VITE_CONFIG, logLevel: 'warn', build: { emptyOutDir: !keepOld } });
    say('Built the site into www/dist');
  });
}
