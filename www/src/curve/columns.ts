// A run's history as the columns of a plot.

import type { Improvement, Sample } from 'atoll-csp';

/** What the run is lowering, or for some objectives raising. */
export type Measure = 'cost' | 'colors' | 'objective';
export type Horizontal = 'time' | 'log-time' | 'generations';
export type Moment = Pick<Sample, 'seconds' | 'generation'>;

/** An improvement, with its height on the curve and its position in the run. */
export type Point = Improvement & { height: number; position: number };

export interface History {
  measure: Measure;
  samples: readonly Sample[];
  points: readonly Point[];
  now: Moment;
  /** When the problem was changed. */
  changes?: readonly Moment[];
  /** No assignment gets past this height. */
  bound?: number;
}

/** A log axis has no zero. */
const EARLIEST = 1e-4;

export const xOf = ({ seconds, generation }: Moment, axis: Horizontal) =>
  axis === 'generations' ? generation : Math.max(seconds, EARLIEST);

/** Those improvements that have this measure: an objective's curve begins at the first solution. */
export function pointsOf(improvements: readonly Improvement[], measure: Measure): Point[] {
  return improvements.flatMap((improvement, position) => {
    const height = improvement[measure] ?? undefined;
    return height === undefined ? [] : [{ ...improvement, height: Number(height), position }];
  });
}

/**
 * The horizontal axis, each of `islands` islands' best, the mean, the best of all up to the present, and the bound if any.
 * Only cost comes with the islands and the mean, since that is what those count.
 */
export function columns({ measure, samples, points, now, bound }: History, axis: Horizontal, islands: number) {
  const sampled = new Map(measure === 'cost' ? samples.map((sample) => [xOf(sample, axis), sample.islands]) : []);
  const moments = points.map((point) => xOf(point, axis));
  const xs = points.length ? [...new Set([...sampled.keys(), ...moments, xOf(now, axis)])].sort((a, b) => a - b) : [];

  // An answer that a faster island found before a stop can be from an earlier generation than the improvement before it.
  let next = 0;
  const best = xs.map((x) => {
    while (next < moments.length && moments[next] <= x) next++;
    return next > 0 ? points[next - 1].height : null;
  });
  const last = bound === undefined ? [best] : [best, xs.map(() => bound)];
  if (measure !== 'cost') return [xs, ...last];

  const mean = xs.map(
    (x) => sampled.get(x)?.reduce((sum, island, _, all) => sum + island.mean / all.length, 0) ?? null,
  );
  const each = Array.from({ length: islands }, (_, island) => xs.map((x) => sampled.get(x)?.[island]?.best ?? null));
  return [xs, ...each, mean, ...last];
}
