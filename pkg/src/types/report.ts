// What the commands print.

import type { Explanation, Improvement, Outcome } from './outcome.ts';

/** What to give the lines of: one of these, under its name. */
export type Subject =
  | { improvements: { found: readonly Improvement[]; colors?: number } }
  /** With `csv`, its lines are those that go beside the table. */
  | { answer: { result: Outcome; interrupted: boolean; csv?: boolean } }
  | { solution: { assignment: Outcome['assignment'] } }
  | { count: { solutions: string; complete: boolean } }
  | { explanation: Explanation }
  | { check: { result: unknown; colors?: number } }
  | { info: Record<string, never> }
  /** Its lines are warnings about the export. */
  | { export: Record<string, never> };
