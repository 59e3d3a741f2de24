// Details of constraints, fetched from the problem's worker as views ask for them.

import { signal } from '@preact/signals';
import type { Constraint, Cost, Problem } from 'atoll-csp';

/** A constraint that has been asked for, but has not come yet, maps to `undefined`. */
const known = new WeakMap<Problem, Map<number, Constraint | undefined>>();
const costs = new WeakMap<ArrayLike<number>, Map<number, Cost> | undefined>();
const arrivals = signal(0);

/** A longer answer would hold up the page while it is read. */
const BATCH = 2000;

/** Those not yet fetched are undefined; a component that calls this draws again when they come. */
export function constraintsAt(problem: Problem, positions: readonly number[]): (Constraint | undefined)[] {
  arrivals.value;
  const cache = known.get(problem) ?? new Map<number, Constraint | undefined>();
  known.set(problem, cache);
  const missing = positions.filter((position) => !cache.has(position)).slice(0, BATCH);
  if (missing.length > 0) {
    for (const position of missing) cache.set(position, undefined);
    problem.constraints(missing).then(
      (found) => {
        for (const [index, position] of missing.entries()) cache.set(position, found[index]);
        arrivals.value++;
      },
      () => {
        for (const position of missing) cache.delete(position);
      },
    );
  }
  return positions.map((position) => cache.get(position));
}

/** For a weighted problem, what each violated constraint costs with these genes. It comes later, as above. */
export function costsUnder(problem: Problem, genes: ArrayLike<number>): Map<number, Cost> | undefined {
  arrivals.value;
  if (problem.goal === 'weighted' && !costs.has(genes)) {
    costs.set(genes, undefined);
    problem.score(genes).then(
      ({ violations }) => {
        costs.set(genes, new Map(violations.map(({ constraint, cost }) => [constraint, cost])));
        arrivals.value++;
      },
      () => costs.delete(genes),
    );
  }
  return costs.get(genes);
}

/** The positions of the constraints that a variable is in. */
export function constraintsOn(
  { scopes, constraint_count }: Pick<Problem, 'scopes' | 'constraint_count'>,
  variable: number,
): number[] {
  const found = [];
  for (let constraint = 0, at = 0; constraint < constraint_count; constraint++) {
    for (; at < scopes.starts[constraint + 1]; at++) if (scopes.variables[at] === variable) found.push(constraint);
  }
  return found;
}
