// This worker's instance of the solver, from either build.

import * as plain from '../../wasm/plain/atoll.js';
import * as threads from '../../wasm/threads/atoll.js';
import { forgetCause } from './crash.ts';
import type { Input, MemoryPlan } from './messages.ts';

/** The exports that both builds have. */
export type Wasm = Omit<typeof plain, 'initSync' | 'default'>;

export let wasm: Wasm;
export let memory: WebAssembly.Memory;

const PAGE_BYTES = 1 << 16;
/** Room for the stack and the static data. */
const INITIAL_BYTES = 6 << 20;
/** With less than this, the plain build is the better choice. */
const SMALLEST_MAXIMUM = 128 << 20;

export function instantiatePlain(module: WebAssembly.Module): void {
  memory = plain.initSync({ module }).memory;
  wasm = plain;
  wasm.report_panics();
}

/** Gives the maximum that the browser granted, which may be less than planned. It is 0 if all were refused. */
export function instantiateThreaded(module: WebAssembly.Module, plan: MemoryPlan): number {
  for (let maximum = plan.maximum; maximum >= SMALLEST_MAXIMUM; maximum /= 2) {
    const shared = sharedMemory(maximum);
    if (!shared) continue;
    const exports = threads.initSync({ module, memory: shared });
    memory = shared;
    // Its classes are declared apart from the plain build's, but are the same.
    wasm = threads as unknown as Wasm;
    wasm.report_panics();
    growTo(Math.min(plan.ahead, maximum / 2), exports);
    return maximum;
  }
  return 0;
}

function sharedMemory(maximum: number): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE_BYTES, maximum: maximum / PAGE_BYTES, shared: true });
  } catch {
    return undefined;
  }
}

/** Through the allocator, which would not use pages that it had not asked for. */
function growTo(bytes: number, { __wbindgen_malloc, __wbindgen_free }: threads.InitOutput): void {
  const more = bytes - memory.buffer.byteLength;
  try {
    if (more > 0) __wbindgen_free(__wbindgen_malloc(more, 1), more, 1);
  } catch {
    // The size was only a guess, and the run may well fit in less.
    forgetCause();
  }
}

export function readInput(input: Input, onProgress: (share: number) => void = () => {}): plain.Problem {
  const problem = readSource(input, onProgress);
  return input.changes ? problem.with_changes(input.changes) : problem;
}

function readSource(input: Input, onProgress: (share: number) => void): plain.Problem {
  if (input.kind === 'file') {
    const [names, contents] = [input.tables.map(([name]) => name), input.tables.map(([, bytes]) => bytes)];
    return wasm.Problem.read(input.bytes, input.format, input.options, names, contents, onProgress);
  }
  return input.kind === 'model' ? wasm.Problem.build(input.json) : wasm.Problem.generate(input.json);
}
