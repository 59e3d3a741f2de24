// Which of the open problem's variables hold times of day.

import { effect, signal } from '@preact/signals';
import type { Problem, Sheet } from 'atoll-csp';
import { session } from '../session/session';

/** Only an event's domain says so itself. Of a number, its column in the answer's tables does. */
const found = signal<{ of: Problem; variables: Set<number | null> }>();

const inClockColumns = ({ columns, rows }: Sheet) =>
  rows.flatMap(({ cells }) => cells.filter((_, column) => columns[column].is_clock));

effect(() => {
  const open = session.problem.value;
  found.value = undefined;
  if (open?.read_as?.format !== 'atoll') return;
  // A problem that is replaced meanwhile refuses, and its successor is asked in turn.
  open.sheets().then(
    (sheets) => {
      const variables = new Set(sheets.flatMap(inClockColumns));
      if (variables.size > 0 && open === session.problem.peek()) found.value = { of: open, variables };
    },
    () => {},
  );
});

export function isClockTime(variable: number): boolean {
  const open = session.problem.value;
  const domain = open?.variables[variable]?.domain;
  if (domain?.kind === 'event') return domain.clock;
  return found.value?.of === open && Boolean(found.value?.variables.has(variable));
}
