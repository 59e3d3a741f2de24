// `npm run lint [NAME]` checks formatting, lints and types in all code. `npm run format` mends the formatting.

import { existsSync, readdirSync } from 'node:fs';
import { installModules } from './lib/modules.mjs';
import { Failure, path, run, say } from './lib/shell.mjs';
import { sideBySide } from './lib/side-by-side.mjs';
import { wasmToolchain } from './lib/toolchain.mjs';
import { buildWasm, cargoForWasm } from './lib/wasm.mjs';

const DENY_WARNINGS = ['--', '-D', 'warnings'];
const CRATES = ['.', 'scripts/bindgen', 'fuzz'];

const CRUISE = 'tests/node_modules/dependency-cruiser/bin/dependency-cruise.mjs';
const WITHOUT_CIRCLES = ['www/src', 'pkg/src', 'pkg/node', 'bench'];

const node = (script, ...args) => run(process.execPath, [script, ...args]);
const biome = (...args) => node('tests/node_modules/@biomejs/biome/bin/biome', 'check', ...args);
const tsc = (project) => node('node_modules/typescript/bin/tsc', '--project', project);

async function rustfmt(...args) {
  for (const crate of CRATES) await run('cargo', ['fmt', '--manifest-path', `${crate}/Cargo.toml`, ...args]);
  // rustfmt does not see the modules that a macro declares.
  const files = readdirSync(path('src/optimise')).map((name) => `src/optimise/${name}/mod.rs`);
  await run('rustfmt', ['--edition', '2024', ...args, ...files.filter((file) => existsSync(path(file)))]);
}

const CHECKS = {
  rustfmt: () => rustfmt('--check'),
  biome: () => biome('--error-on-warnings'),
  imports: () => node(CRUISE, ...WITHOUT_CIRCLES, '--output-type', 'err-long'),
  clippy: () => run('cargo', ['clippy', '--locked', '--all-targets', ...DENY_WARNINGS]),
  async 'clippy-wasm'() {
    // The release profile shares its build scripts and macros with the build itself.
    await cargoForWasm(await wasmToolchain({ clippy: true }), 'threads', 'clippy', ['--release', ...DENY_WARNINGS]);
  },
  async tsc() {
    // The bindings' types come from the build.
    await buildWasm();
    await tsc('.');
    await tsc('pkg/node');
    await tsc('www/hosting');
    await installModules('bench');
    await tsc('bench');
  },
};

await installModules();
await installModules('tests');

const [chosen] = process.argv.slice(2);
if (chosen === '--write') {
  await rustfmt();
  await biome('--write');
} else if (chosen) {
  if (!Object.hasOwn(CHECKS, chosen)) throw new Failure(`Choose a check from: ${Object.keys(CHECKS).join(', ')}`);
  say(`Checking with ${chosen}`);
  await CHECKS[chosen]();
} else {
  // Two checks must not install system packages at once. A failure comes again in the check that needs this.
  await wasmToolchain({ clippy: true }).catch(() => {});
  const failed = await sideBySide('scripts/lint.mjs', Object.keys(CHECKS));
  if (failed.length > 0) throw new Failure(`These checks failed: ${failed.join(', ')}`);
}
