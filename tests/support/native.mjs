// The native command line, for tests that compare the wasm with it.

import { execFileSync } from 'node:child_process';
import { root } from '../../scripts/lib/shell.mjs';

/** The first call may have to compile it. */
export const BUILD_MS = 1_800_000;

let program;

/** Naming the test makes this the very build that `cargo test` has made already, if it has run. */
function build() {
  const args = ['build', '--quiet', '--bin', 'atoll', '--test', 'cli', '--message-format', 'json-render-diagnostics'];
  const lines = execFileSync('cargo', args, { cwd: root, encoding: 'utf8', maxBuffer: 1 << 28 })
    .trim()
    .split('\n');
  return lines.map((line) => JSON.parse(line)).find(({ target }) => target?.kind[0] === 'bin').executable;
}

/** What `atoll` prints. */
export function nativeCommand(args, input) {
  program ??= build();
  return execFileSync(program, args, { input, encoding: 'utf8', maxBuffer: 1 << 28 });
}
