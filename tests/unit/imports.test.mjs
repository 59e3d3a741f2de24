// The rules that keep imports pointing one way.

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { path } from '../../scripts/lib/shell.mjs';

const CRUISE = path('tests/node_modules/dependency-cruiser/bin/dependency-cruise.mjs');

/** The broken rules of a page with these files. */
function faultsOf(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'atoll-imports-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, 'www/src', name)), { recursive: true });
    writeFileSync(join(cwd, 'www/src', name), text);
  }
  const args = [CRUISE, 'www/src', '--config', path('.dependency-cruiser.mjs'), '--output-type', 'json'];
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  rmSync(cwd, { recursive: true });
  return JSON.parse(stdout).summary.violations.map(({ rule, from }) => `${rule.name}: ${from}`);
}

test('finds a circle of files through a type and a lazy import', () => {
  const files = { 'a.ts': "import type { B } from './b';", 'b.tsx': "const load = () => import('./a.ts');" };
  expect(faultsOf(files)).toEqual(['circle-of-files: www/src/a.ts']);
});

test('finds a circle of folders whose files form none', () => {
  const files = { 'ui/x.ts': "import '../parts/y';", 'parts/y.ts': "export * from '../ui/z';", 'ui/z.ts': '' };
  expect(faultsOf(files)).toContainEqual(expect.stringMatching(/^circle-of-folders/));
});

test('lets features import the session, and only the shell import features', () => {
  const faults = faultsOf({
    'shell/app.tsx': "import '../graph/view';",
    'graph/view.tsx': "import '../session/session'; import '../curve/view';",
    'curve/view.tsx': "import '../session/session';",
    'session/session.ts': '',
  });
  expect(faults).toEqual(['feature-imports-feature: www/src/graph/view.tsx']);
});
