// The parts of the answer's tables that can be pinned at once.

import type { Sheet } from 'atoll-csp';

export interface Slice {
  /** It completes "Pin …". */
  label: string;
  variables: number[];
}

/** A heading or a cell. */
export interface Spot {
  sheet: Sheet;
  row?: number;
  column?: number;
}

const variablesIn = (rows: Sheet['rows'], from = 0, to?: number) =>
  rows.flatMap(({ cells }) => cells.slice(from, to).filter((cell) => cell !== null));

/** A row or a column, and all up to it, such as the days that are past. For a cell, the rows that have its value. */
export function slicesAt({ sheet, row, column }: Spot, textOf: (variable: number) => string): Slice[] {
  const { rows, columns, is_grid } = sheet;
  if (row !== undefined && column === undefined) {
    const name = rows[row].names.join(', ');
    const upTo = { label: `up to ${name}`, variables: variablesIn(rows.slice(0, row + 1)) };
    return [{ label: name, variables: variablesIn([rows[row]]) }, ...(row > 0 ? [upTo] : [])];
  }
  if (column === undefined) return [];
  const { heading } = columns[column];
  if (row === undefined) {
    const upTo = { label: `up to ${heading}`, variables: variablesIn(rows, 0, column + 1) };
    return [
      { label: heading, variables: variablesIn(rows, column, column + 1) },
      ...(is_grid && column > 0 ? [upTo] : []),
    ];
  }
  const text = ({ cells: { [column]: cell } }: Sheet['rows'][number]) =>
    typeof cell === 'number' ? textOf(cell) : undefined;
  const alike = rows.filter((other) => text(other) === text(rows[row]));
  return is_grid || alike.length < 2
    ? []
    : [{ label: `all rows with ${heading} ${text(rows[row])}`, variables: variablesIn(alike) }];
}
