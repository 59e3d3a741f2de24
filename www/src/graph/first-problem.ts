// The graph of the problem that the page opens with, so that it shows before the solver has arrived.
// tests/node/first-problem.test.mjs writes its data from the solver's own.

import data from './first-problem.json';
import type { Drawable } from './network';

/** Each of its constraints has two variables. */
const scopes = {
  starts: Uint32Array.from({ length: data.scopes.length / 2 + 1 }, (_, constraint) => 2 * constraint),
  variables: Uint32Array.from(data.scopes),
};

export const FIRST_EXAMPLE = data.example;

export const FIRST_PROBLEM: Drawable = {
  variables: data.variables.map((name) => ({ name })),
  constraint_count: scopes.starts.length - 1,
  scopes,
  scope: (constraint) => scopes.variables.subarray(2 * constraint, 2 * constraint + 2),
};

const isSame = (one: Uint32Array, other: Uint32Array) =>
  one.length === other.length && one.every((value, at) => value === other[at]);

/** The layout of a problem that has this graph. It spares the first screen the download of ForceAtlas2. */
export function storedPlaces({ variables, scopes: { starts, variables: ends } }: Drawable): Float32Array | undefined {
  const isFirst =
    variables.length === data.variables.length && isSame(starts, scopes.starts) && isSame(ends, scopes.variables);
  return isFirst ? Float32Array.from(data.places) : undefined;
}
