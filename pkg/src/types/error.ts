// The one kind of error that the package throws.

import type { Outcome } from './outcome.ts';
import type { Reading } from './views.ts';

/**
 * - `syntax`: the source is malformed. `unsupported`: it uses something that Atoll does not solve.
 * - `objective`: it has an objective; load it with `ignore_objective` to solve its constraints alone.
 * - `limit`: it passes a documented limit. `setting`: an option or argument is out of range.
 * - `startup`: a worker or the wasm did not start. `memory`: the browser gave no more.
 * - `failure`: a worker crashed or died. `disposed`: the problem or run is no longer there.
 */
export type ErrorKind =
  ('syntax' | 'unsupported' | 'objective' | 'limit' | 'setting') | ('startup' | 'memory' | 'failure' | 'disposed');

/** An error as plain data, which is how it passes between workers. */
export interface Fault {
  kind: ErrorKind;
  message: string;
  line?: number | null;
  column?: number | null;
  length?: number | null;
  read_as?: Reading | null;
  readings?: Reading[];
  is_cut_short?: boolean;
  missing_tables?: string[];
}

/** Its `message` is written for the user, and names the line where there is one. */
export class AtollError extends Error {
  override readonly name = 'AtollError';
  readonly kind: ErrorKind;
  /** The message without the place, for showing at the place itself. */
  readonly reason: string;
  /** The place in the source, from 1, and the length of the offending text. Counted in characters. */
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
  /** For a file that was refused: what it was taken for. */
  readonly read_as?: Reading;
  /** For a file whose format is in doubt: what it could be. Load it again with the `format` that the user chooses. */
  readonly readings: readonly Reading[];
  /** The file has less than its header states. `as_is` loads it all the same. */
  readonly is_cut_short: boolean;
  /** The tables that the text reads, but that `data` lacks. */
  readonly missing_tables: readonly string[];
  /** For a run that failed: the best result until then. */
  readonly outcome?: Outcome;

  constructor(fault: Fault, outcome?: Outcome) {
    super(fault.line ? `line ${fault.line}, column ${fault.column}: ${fault.message}` : fault.message);
    this.kind = fault.kind;
    this.reason = fault.message;
    this.line = fault.line ?? undefined;
    this.column = fault.column ?? undefined;
    this.length = fault.length ?? undefined;
    this.read_as = fault.read_as ?? undefined;
    this.readings = fault.readings ?? [];
    this.is_cut_short = fault.is_cut_short ?? false;
    this.missing_tables = fault.missing_tables ?? [];
    this.outcome = outcome;
  }
}
