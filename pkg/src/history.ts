// A run's history as CSV.

import type { HistoryRow } from './types/outcome.ts';

const COLUMNS = ['generation', 'evaluations', 'best', 'mean', 'diversity'] as const;

/** What `atoll solve --history` writes for the rows that `Progress` has brought. */
export function historyCsv(rows: readonly HistoryRow[], { header = true } = {}): string {
  const lines = rows.map((row) => `${COLUMNS.map((name) => row[name])}\r\n`);
  return (header ? `${COLUMNS}\r\n` : '') + lines.join('');
}
