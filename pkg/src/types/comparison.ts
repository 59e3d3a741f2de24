// A comparison that is under way.

import type { Report } from './plan.ts';
import type { Problem } from './problem.ts';

export type * from './plan.ts';

export interface CompareOptions {
  problem?: Problem;
  /** Several, in place of `problem`. The plan's `problems` may name them. */
  problems?: Problem[];
  /** Ends the comparison, which keeps the runs that have finished. */
  signal?: AbortSignal;
  /** Called before the first run, then as runs finish, a few times a second at most, and at the end. */
  onProgress?: (comparison: Comparison) => void;
}

export interface Comparison {
  /** The same as `atoll compare --json` prints. */
  report: Report;
  /** One row for each run, or for each summary. */
  csv(table: 'runs' | 'summary'): Promise<string>;
}
