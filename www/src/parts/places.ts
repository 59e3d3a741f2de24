// Where the places of a tour are drawn.

import type { Tour } from 'atoll-csp';

type Place = readonly [x: number, y: number];

const POWER_ITERATIONS = 100;
/** A second axis with less of the first one's variance than this would put the places on one line. */
const LEAST_SPREAD = 1e-3;

const dot = (a: readonly number[], b: readonly number[]) => a.reduce((sum, each, at) => sum + each * b[at], 0);
const mean = (values: readonly number[]) => values.reduce((sum, each) => sum + each, 0) / values.length;

/** The unit eigenvector of a symmetric matrix whose eigenvalue is the largest in size, and that eigenvalue. */
function leadingAxis(matrix: number[][]) {
  let axis = matrix.map((_, at) => Math.sin(1 + at * at));
  for (let round = 0; round < POWER_ITERATIONS; round++) {
    const next = matrix.map((row) => dot(row, axis));
    const length = Math.sqrt(dot(next, next)) || 1;
    axis = next.map((each) => each / length);
  }
  const image = matrix.map((row) => dot(row, axis));
  return { axis, variance: dot(axis, image) };
}

/** Classical multidimensional scaling: points whose distances are near those given, if these span a plane. */
export function fromDistances(distances: readonly (readonly number[])[]): Place[] | undefined {
  const squares = distances.map((row, i) =>
    row.map((there, j) => (i === j ? 0 : ((there + distances[j][i]) / 2) ** 2)),
  );
  const means = squares.map(mean);
  const overall = mean(means);
  const products = squares.map((row, i) => row.map((square, j) => (means[i] + means[j] - overall - square) / 2));
  const x = leadingAxis(products);
  const y = leadingAxis(products.map((row, i) => row.map((each, j) => each - x.variance * x.axis[i] * x.axis[j])));
  if (!(x.variance > 0 && y.variance > LEAST_SPREAD * x.variance)) return undefined;
  return distances.map((_, at) => [x.axis[at] * Math.sqrt(x.variance), y.axis[at] * Math.sqrt(y.variance)]);
}

/** An arc that is not allowed is as long as its reverse, or else as the triangle inequality demands. */
export function completed(distances: NonNullable<Tour['distances']>): number[][] {
  const known = distances.map((row, i) => row.map((there, j) => there ?? distances[j][i]));
  const atLeast = (i: number, j: number) =>
    Math.max(...known[i].map((own, k) => (own === null || known[j][k] === null ? 0 : Math.abs(own - known[j][k]))));
  return known.map((row, i) => row.map((there, j) => there ?? atLeast(i, j)));
}

/** As stated, or else from the distances, or else on a ring. */
export function placesOf({ items, places, distances }: Tour): { places: readonly Place[]; source: string } {
  if (places) return { places, source: '' };
  const scaled = distances && fromDistances(completed(distances));
  if (scaled) return { places: scaled, source: 'The map is estimated from the distances.' };
  const angle = (2 * Math.PI) / items.length;
  const ring = items.map((_, at): Place => [Math.sin(at * angle), Math.cos(at * angle)]);
  return { places: ring, source: 'With no map to go by, the places stand on a ring.' };
}
