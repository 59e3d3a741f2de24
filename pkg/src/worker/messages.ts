// What passes between the caller and the workers besides calls, and between the coordinator and its islands.

import type { Fault } from '../types/error.ts';

/** A source in the form in which every worker reads it. */
export type Input = { changes?: string } & (
  | { kind: 'file'; bytes: Uint8Array; format?: string; options: string; tables: [name: string, bytes: Uint8Array][] }
  | { kind: 'generator' | 'model'; json: string }
);

/** Sizes of a worker's shared memory, in bytes. */
export interface MemoryPlan {
  maximum: number;
  /** To grow to before any other thread runs. */
  ahead: number;
}

export type SessionState = 'running' | 'paused' | 'ended';

/** What the caller asks of a run. Arguments that users wrote are JSON, which the wasm checks. */
export type Command = { name: 'pause' | 'resume' | 'step' } | { name: 'hold_at' | 'extend' | 'watch'; json: string };

/** What the commands so far amount to. `settings` and `watch` are JSON. */
export interface Controls {
  settings: string;
  /** The generation at which the run is to be held, or `pause` for wherever it is. */
  hold: number | 'pause' | null;
  watch: string;
}

/** Where a run stood when a worker crashed. A run repeats from its seed, so this is enough to get there again. */
export interface Checkpoint {
  controls: Controls;
  /** The last that the caller has heard of, if any. */
  generation?: number;
  seconds: number;
  /** The best result until then, unless it was lost with the coordinator. */
  outcome?: string;
}

/** From a coordinator to the caller. */
export type RunEvent = { run: number } & (
  | { event: 'progress'; json: string }
  | { event: 'state'; state: SessionState; memory: number[] }
  | { event: 'controls'; controls: Controls }
  | { event: 'fault'; fault: Fault }
);

/** The worker's wasm is of no further use. A trap is a crash that is neither a panic nor a lack of memory. */
export type CrashEvent = { event: 'crash'; fault: Fault; isTrap: boolean };

/** From any worker to the caller. */
export type WorkerEvent = RunEvent | CrashEvent | { event: 'reading'; share: number };

/** Ports outlive runs, so each message names its run. */
export type ToIsland = { run: number } & (
  | { type: 'compile'; settings: string; index: number }
  | { type: 'order' | 'question'; json: string }
  | { type: 'close' }
);

export type FromIsland = { run: number } & (
  | { type: 'report'; json: string; observation?: string; memory: number }
  | { type: 'answer'; json: string }
  /** The question was out of range; the run goes on. */
  | { type: 'refusal'; fault: Fault }
  | { type: 'fault'; fault: Fault }
);
