// Builds the solver into pkg/wasm twice: with threads, and plain for pages without SharedArrayBuffer.

import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { path, run, say } from './shell.mjs';
import { isFresh, unlessFresh } from './stamp.mjs';
import { BUILD_STD, TARGET, wasmToolchain } from './toolchain.mjs';

const link = (...args) => args.map((arg) => `-Clink-arg=${arg}`);

const COMMON_FLAGS = [
  '-Ctarget-feature=+simd128',
  // Keeps the paths of the building machine out of the wasm, and with them a constant at every bounds check.
  '-Zlocation-detail=none',
  // Readers and expressions recurse to a depth of 200.
  ...link(`-zstack-size=${4 << 20}`, `--max-memory=${2 ** 31}`),
];

/**
 * Optimises for size, but still inlines what is marked `#[inline]`, unrolls short loops and copies small values in
 * place. `opt-level = "s"` does none of that, and halves the speed of local search. wasm-opt gains little after gzip.
 */
const SMALLER = [
  ...['force-attribute=optsize', 'inline-threshold=40', 'enable-nontrivial-unswitch=false'],
  ...['unroll-threshold=150', 'unroll-runtime=false', 'unroll-allow-peeling=false'],
  ...['max-store-memcpy=8', 'max-store-memmove=8', 'max-store-memset=16'],
].map((flag) => `-Cllvm-args=-${flag}`);

const FLAGS = {
  threads: [
    ...COMMON_FLAGS,
    '-Ctarget-feature=+atomics,+bulk-memory',
    ...link('--shared-memory', '--import-memory'),
    ...link(...['__wasm_init_tls', '__tls_size', '__tls_align', '__tls_base'].map((name) => `--export=${name}`)),
  ],
  plain: COMMON_FLAGS,
};

/**
 * Stands in for wasm-bindgen-rayon's own helper, which has no error path, cannot set a stack size, and ties its
 * users to one bundler setting. `initThreadPool` now hands the pool's builder to pkg/src/worker/pool.ts.
 */
const POOL_HELPER = 'export const startWorkers = async (_module, _memory, builder) => builder;\n';

const targetFolder = (toolchain, build) => path('target', `wasm-${toolchain.route}-${build}`);

/** Runs a cargo command on the library, as one of the builds sees it. */
export function cargoForWasm(toolchain, build, command, args) {
  const env = { ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: FLAGS[build].join('\x1f') };
  const common = ['--lib', '--features', 'wasm', ...BUILD_STD, '--target-dir', targetFolder(toolchain, build)];
  return run(toolchain.cargo, [command, ...common, ...args], { env });
}

async function buildBindgen({ cargo, env, route }) {
  const folder = path('target', `bindgen-${route}`);
  await run(cargo, ['build', '--manifest-path', 'scripts/bindgen/Cargo.toml', '--target-dir', folder], { env });
  return `${folder}/debug/atoll-bindgen`;
}

async function buildOne(toolchain, build, profile, bindgen) {
  const output = path('pkg/wasm', build);
  await cargoForWasm(toolchain, build, 'rustc', ['--crate-type', 'cdylib', '--profile', profile, '--', ...SMALLER]);
  rmSync(output, { recursive: true, force: true });
  await run(await bindgen, [`${targetFolder(toolchain, build)}/${TARGET}/${profile}/atoll.wasm`, output]);
  for (const file of readdirSync(output, { recursive: true })) {
    if (file.endsWith('workerHelpers.js')) writeFileSync(path(output, file), POOL_HELPER);
  }
}

const freshnessOf = (build) => ({
  stamp: `pkg/wasm/${build}/.stamp`,
  inputs: ['src', 'Cargo.toml', 'Cargo.lock', 'rust-toolchain.toml', 'scripts/lib/wasm.mjs', 'scripts/bindgen/src'],
  except: (file) => file.startsWith('src/bin/'),
  settings: [build, Boolean(process.env.ATOLL_QUICK), process.env.ATOLL_TOOLCHAIN, process.env.ATOLL_WASM_NAMES],
});

const isKept = () => existsSync(path('pkg/wasm/keep'));

/** Whether `buildWasm` has the plain build still to make. */
export const lacksFallback = () => !isKept() && !process.env.ATOLL_QUICK && !isFresh(freshnessOf('plain'));

export async function buildWasm({ threadsOnly = false } = {}) {
  if (isKept()) return say('Using pkg/wasm as it is, because of the file pkg/wasm/keep');
  const quick = Boolean(process.env.ATOLL_QUICK);
  const wanted = threadsOnly || quick ? ['threads'] : ['threads', 'plain'];
  const stale = wanted.filter((build) => !isFresh(freshnessOf(build)));
  if (stale.length > 0) {
    const toolchain = await wasmToolchain();
    say(`Building the wasm (${stale.join(' and ')})${quick ? ' quickly' : ', which takes a few minutes'}`);
    const bindgen = buildBindgen(toolchain);
    const make = (build) => buildOne(toolchain, build, quick ? 'quick' : 'release', bindgen);
    await Promise.all([bindgen, ...stale.map((build) => unlessFresh(freshnessOf(build), () => make(build)))]);
  }
  if (wanted.includes('plain') || isFresh(freshnessOf('plain'))) return;
  // The imports must resolve, even though the fallback will not start.
  rmSync(path('pkg/wasm/plain'), { recursive: true, force: true });
  cpSync(path('pkg/wasm/threads'), path('pkg/wasm/plain'), { recursive: true });
}
