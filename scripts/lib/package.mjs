// Builds the npm package into pkg/dist: self-contained scripts for browsers and for Node, two wasm files, and the types.

import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { installModules } from './modules.mjs';
import { path, run, say } from './shell.mjs';
import { unlessFresh } from './stamp.mjs';
import { buildWasm } from './wasm.mjs';

const BUILDS = ['threads', 'plain'];
const TSC = 'node_modules/typescript/bin/tsc';

/**
 * Points each address at the packaged file, in the form that bundlers follow. They take the worker's script for a plain
 * asset, so none has to understand how it is started.
 */
const packagedAddresses = {
  name: 'packaged-addresses',
  transform: (code) =>
    code
      .replace(/import (\w+) from ['"].*\?worker&url['"]/, "const $1 = new URL('./worker.js', import.meta.url)")
      .replace(/\.\.\/wasm\/(\w+)\/atoll_bg\.wasm/g, './$1.wasm'),
};

/** Takes the two files that know the platform from pkg/node, and has the command use the built package. */
const forNode = {
  name: 'for-node',
  resolveId(source) {
    if (source === 'atoll-csp') return { id: './node.js', external: true };
    return ['./platform.ts', './scope.ts'].includes(source) ? path('pkg/node', source) : null;
  },
};

const SCRIPTS = [
  { file: 'index.js', input: 'src/index.ts' },
  { file: 'worker.js', input: 'src/worker/atoll-worker.ts' },
  { file: 'node.js', input: 'src/index.ts', platform: 'node' },
  { file: 'node-worker.js', input: 'src/worker/atoll-worker.ts', platform: 'node' },
  { file: 'cli.js', input: 'node/cli/main.ts', platform: 'node' },
];

async function writeTypes() {
  await run(process.execPath, [TSC, '--project', 'pkg']);
  // Only the declarations that index.d.ts leads to are kept, under names that every TypeScript resolves.
  const reached = new Set([path('pkg/dist/index.d.ts')]);
  for (const file of reached) {
    const types = readFileSync(file, 'utf8').replace(/from (['"])(\..*)\.ts\1/g, (_, _quote, name) => {
      reached.add(path(file, '..', `${name}.d.ts`));
      return `from '${name}.js'`;
    });
    writeFileSync(file, types);
  }
  for (const file of readdirSync(path('pkg/dist'), { recursive: true })) {
    if (file.endsWith('.d.ts') && !reached.has(path('pkg/dist', file))) rmSync(path('pkg/dist', file));
  }
  // A public function in a file of internal ones would lead users' compilers to types that are not packaged.
  const asAUser = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  await run(process.execPath, [TSC, ...asAUser, 'pkg/dist/index.d.ts']);
}

export async function buildPackage() {
  await installModules();
  await buildWasm();
  const freshness = {
    stamp: 'node_modules/.atoll-package-stamp',
    output: 'pkg/dist/index.js',
    inputs: ['pkg/src', 'pkg/node', 'pkg/wasm', 'package.json', 'package-lock.json', 'scripts/lib/package.mjs'],
  };
  await unlessFresh(freshness, async () => {
    say('Building the package into pkg/dist');
    rmSync(path('pkg/dist'), { recursive: true, force: true });
    const { build } = await import('rolldown');
    for (const { file, input, platform = 'browser' } of SCRIPTS) {
      await build({
        input: path('pkg', input),
        platform,
        plugins: [platform === 'node' ? forNode : packagedAddresses],
        output: { file: path('pkg/dist', file) },
      });
    }
    chmodSync(path('pkg/dist/cli.js'), 0o755);
    for (const name of BUILDS) copyFileSync(path(`pkg/wasm/${name}/atoll_bg.wasm`), path(`pkg/dist/${name}.wasm`));
    await writeTypes();
  });
}
