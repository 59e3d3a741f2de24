// The package's public API.

import { bytesOf } from './input.ts';
import { callWasm } from './spares.ts';
import type { Crossover, RuleError } from './types/options.ts';
import type { TablePreview, TableSource } from './types/source.ts';

export { compare, presets, reopenComparison } from './compare.ts';
export { mode } from './engine.ts';
export { historyCsv } from './history.ts';
export { coolDown } from './idle.ts';
export { load } from './problem.ts';
export { CROSSOVER_RULE_NAMES, CROSSOVER_RULES, SETTINGS } from './settings.ts';
export type * from './types/comparison.ts';
export { AtollError, type ErrorKind } from './types/error.ts';
export type * from './types/figure.ts';
export type { Format } from './types/format.ts';
export type * from './types/inspection.ts';
export type { Mode } from './types/mode.ts';
export type * from './types/options.ts';
export type * from './types/outcome.ts';
export type * from './types/problem.ts';
export type * from './types/query.ts';
export type * from './types/report.ts';
export type * from './types/run.ts';
export type * from './types/source.ts';
export type * from './types/views.ts';
export { warmUp } from './warm-up.ts';

let knownCrossovers: Crossover[] | undefined;

/** The crossovers that `Options.crossover` can name. */
export async function crossovers(): Promise<Crossover[]> {
  knownCrossovers ??= (await callWasm('crossovers')) as Crossover[];
  return structuredClone(knownCrossovers);
}

/** What is wrong with a text for `Options.crossover_rule`, or null. The place counts characters, from 1. */
export async function checkCrossoverRule(rule: string): Promise<RuleError | null> {
  const fault = (await callWasm('check_crossover_rule', rule)) as RuleError | null;
  return fault && { message: fault.message, line: fault.line, column: fault.column, length: fault.length };
}

/** Looks at a table before any text reads it. It is refused if it is past the limit of size, or no text. */
export async function previewTable(name: string, source: TableSource): Promise<TablePreview> {
  const [text, ...columns] = await callWasm('preview_table', name, await bytesOf(source, name));
  return { text, columns };
}
