// What a problem can be loaded from.

import type { Format } from './format.ts';
import type { Generator } from './generator.ts';
import type { Changes } from './outcome.ts';
import type { Allen } from './views.ts';

export type { Generator };

/** A file's text or bytes (in any supported format, packed or not), a generator, or a problem built in code. */
export type Source = string | Uint8Array | ArrayBuffer | Blob | Generator | Model;

/** A problem built in code, as plain data. */
export interface Model {
  name?: string;
  /** Each variable's name, with its values. */
  variables: Record<string, ModelDomain>;
  constraints: readonly ModelConstraint[];
  /** The objective, under at most one of these two names. */
  minimize?: Expression;
  maximize?: Expression;
}

/** A list of integers or of symbols, a range with both ends, or an event's window. */
export type ModelDomain =
  | readonly number[]
  | readonly string[]
  | { min: number; max: number }
  | { earliest_start: number; latest_end: number; duration: number; step?: number };

/** Any `weight` but 1 makes the problem a weighted one. */
export type ModelConstraint = { label?: string; weight?: number } & (
  | { expression: Expression }
  | { all_different: readonly Expression[] }
  /** One tour through all: the item at position `i`, from 0, is the position that follows `i`. */
  | { circuit: readonly Expression[] }
  | { no_overlap: readonly ModelTask[] }
  | { cumulative: { tasks: readonly ModelTask[]; demands: readonly Expression[]; capacity: Expression } }
  | { scope: readonly string[]; allowed: readonly (readonly (number | string)[])[] }
  | { scope: readonly string[]; forbidden: readonly (readonly (number | string)[])[] }
  | { scope: readonly [string, string]; relations: readonly Allen[] }
);

/** The name of an event, or a start with a length. */
export type ModelTask = string | { start: Expression; length: Expression };

/** An integer, the name of a variable or symbol, or an operator with its operands: `['eq', ['add', 'x', 'y'], 5]`. */
export type Expression = number | string | readonly [Operator, ...Expression[]];

/** XCSP3's operators, and `element`: its first operand is a position, from 0, among the others. */
export type Operator =
  | ('neg' | 'abs' | 'add' | 'sub' | 'mul' | 'div' | 'mod' | 'pow' | 'min' | 'max' | 'dist')
  | ('lt' | 'le' | 'gt' | 'ge' | 'eq' | 'ne' | 'in')
  | ('not' | 'and' | 'or' | 'xor' | 'iff' | 'imp' | 'if' | 'element');

/** A table's text or bytes, as a spreadsheet saves it in CSV. */
export type TableSource = string | Uint8Array | ArrayBuffer | Blob;

export interface TablePreview {
  /** Its content, whatever its encoding was. */
  text: string;
  /** Its headings. None unless it has rows and several columns. */
  columns: string[];
}

export interface LoadOptions {
  /** The tables that an `.atoll` text may read, by their names. It reaches no others. */
  data?: Readonly<Record<string, TableSource>>;
  /** Read a file as this. Default: told from its content; where that leaves a doubt, the error has `readings`. */
  format?: Format;
  /** Read a file that has an objective, and solve its constraints alone. */
  ignore_objective?: boolean;
  /** Take a file that has less than its header states, or any word as a symbol of XCSP3, instead of refusing it. */
  as_is?: boolean;
  /** Of a file with several problems: which one, from 1. */
  instance?: number;
  /** Constraints to switch off, and values to pin. */
  changes?: Changes;
  /** Cancels the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears the share of the file that has been read, 0 to 1. */
  onProgress?: (share: number) => void;
}
