// The open problem's figures, and what their quantities come to in the shown assignment.

import type { Figure, Problem, Quantity } from 'atoll-csp';
import { session } from '../session/session';

export const figuresOf = <Kind extends Figure['kind']>(problem: Problem | undefined, kind: Kind) =>
  (problem?.figures ?? []).filter((figure): figure is Extract<Figure, { kind: Kind }> => figure.kind === kind);

export const variableOf = (quantity: Quantity) => (Array.isArray(quantity) ? (quantity[0] as number) : undefined);

/** The one that the solver breeds, if there are several. */
export const mainTour = (problem: Problem | undefined) =>
  figuresOf(problem, 'tour')
    .sort((a, b) => b.items.length - a.items.length)
    .at(0);

/** What quantities come to in these genes, which begin at variable `first`. With none, each has its first value. */
export function amountsIn(genes: ArrayLike<number> | undefined, first = 0) {
  return (quantity: Quantity) =>
    session.problem.value?.amount(quantity, (variable) => genes?.[variable - first] ?? 0) ?? 0;
}

/** In the shown assignment; or in a search's partial one, with the least value that is left. */
export function amountOf(quantity: Quantity): number {
  const [variable, remaining] = [variableOf(quantity), session.display.remaining.value];
  if (remaining && variable !== undefined) return amountsIn(remaining.genes(variable, 1), variable)(quantity);
  return amountsIn(session.display.shown.value?.genes)(quantity);
}

/** The variables that are at fault in a figure's constraint; none while it holds. */
export function offendersIn({ constraint }: Figure): Set<number | undefined> {
  const isViolated = session.display.shown.value?.violated.includes(constraint);
  return new Set(isViolated ? session.display.offendersIn(constraint) : []);
}

export const least = (values: readonly number[]) => values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
export const most = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
