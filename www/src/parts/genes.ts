// The open problem's variables and genes in words.

import { computed } from '@preact/signals';
import type { Problem, Value } from 'atoll-csp';
import { session } from '../session/session';
import { formatTime } from '../ui/format';

/** So many of a constraint's variables fit on a line. */
const LISTED_VALUES = 6;

export const nameOf = (variable: number) => session.problem.value?.variables[variable].name ?? '';

/** In characters, for a column of names. */
export const longestName = computed(
  () => session.problem.value?.variables.reduce((most, { name }) => Math.max(most, name.length), 0) ?? 0,
);

/** Whether a constraint defines the variable from others, so that it is no gene of Auto's. */
export const isComputed = (variable: number) => session.problem.value?.variables[variable].computed_by !== undefined;

export const computedCount = computed(
  () => session.problem.value?.variables.filter(({ computed_by }) => computed_by !== undefined).length ?? 0,
);

/** How many values a variable has in the population. While colours are being lowered, one fewer than the best uses. */
export function sizeOf(variable: number): number {
  const { colors, colors_lower_bound } = session.reports.progress.value ?? {};
  if (colors && colors_lower_bound) return colors - 1;
  return session.display.allowedColors() ?? session.problem.value?.variables[variable].domain.size ?? 0;
}

/** A value as the user would write it: "3", "red", "9:00" or "7:05–7:35". */
export function formatValue(variable: number, value: Value): string {
  const domain = session.problem.value?.variables[variable]?.domain;
  const clock = domain?.kind !== 'symbol' && Boolean(domain?.clock);
  if (Array.isArray(value)) return value.map((time) => formatTime(time, clock)).join('–');
  return clock && typeof value === 'number' ? formatTime(value, true) : String(value);
}

/** A duration that varies is the shown one. */
export function formatGene(variable: number, gene: number): string {
  const problem = session.problem.value;
  return problem ? formatValue(variable, problem.value(variable, gene, session.display.shown.value?.genes)) : '';
}

/** In the assignment on the screen, which in a search is partial. */
export function shownValue(variable: number): string {
  const gene = session.display.shown.value?.genes[variable] ?? session.display.remaining.value?.geneOf(variable);
  return gene === undefined ? '–' : formatGene(variable, gene);
}

/** A gene where there is little room: an event is known by its start. */
export function shortGene(variable: number, gene: number): string {
  const text = formatGene(variable, gene);
  return session.problem.value?.variables[variable].domain.kind === 'event' ? text.split('–')[0] : text;
}

/** "x = 3, y = 5" for a constraint's first variables, or for those at fault if it is violated. */
export function valuesIn(problem: Problem, constraint: number, genes: ArrayLike<number>): string {
  const scope = [...session.display.offendersIn(constraint)];
  const values = Array.from(
    scope.slice(0, LISTED_VALUES),
    (each) => `${problem.variables[each].name} = ${formatGene(each, genes[each])}`,
  );
  return values.join(', ') + (scope.length > LISTED_VALUES ? ', …' : '');
}
