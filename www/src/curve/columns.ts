// A run's history as the columns of a plot.

import type { Census, Improvement, Sample } from 'atoll-csp';

/** What the run is lowering, or for some objectives raising. */
export type Measure = 'cost' | 'colors' | 'objective';
export type Horizontal = 'time' | 'log-time' | 'generations' | 'evaluations';
export type Moment = Pick<Sample, 'seconds' | 'generation'> & { evaluations?: number };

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
  /** Where an objective is not drawn as it is. */
  heightOf?: (objective: number) => number;
}

/** A log axis has no zero. */
const EARLIEST = 1e-4;

export function xOf({ seconds, generation, evaluations = 0 }: Moment, axis: Horizontal): number {
  if (axis === 'evaluations') return evaluations;
  return axis === 'generations' ? generation : Math.max(seconds, EARLIEST);
}

export const evaluationsOf = (sample?: Sample) => sample?.islands.reduce((sum, each) => sum + each.evaluations, 0) ?? 0;

function meanOf(values: (number | undefined)[] = []): number | null {
  const known = values.filter((value) => value !== undefined);
  return known.length > 0 ? known.reduce((sum, value) => sum + value) / known.length : null;
}

/** Those improvements that have this measure: an objective's curve begins at the first solution. */
export function pointsOf(improvements: readonly Improvement[], measure: Measure): Point[] {
  return improvements.flatMap((improvement, position) => {
    const height = improvement[measure] ?? undefined;
    return height === undefined ? [] : [{ ...improvement, height: Number(height), position }];
  });
}

/**
 * The horizontal axis, each of `islands` islands' best, the mean, the best of all up to the present, the bound if any,
 * and the diversity if wanted. Colours come without the islands and the mean, since those count conflicts.
 */
export function columns(run: History, axis: Horizontal, islands: number, withDiversity = false) {
  const { measure, points, now, bound, heightOf = (value: number) => value } = run;
  // An objective's curve begins at the first solution.
  const isShown = (sample: Sample) => measure !== 'objective' || sample.generation >= points[0]?.generation;
  const samples = measure !== 'colors' || withDiversity ? run.samples.filter(isShown) : [];
  const sampled = new Map(
    samples.map((sample) => [xOf({ ...sample, evaluations: evaluationsOf(sample) }, axis), sample.islands]),
  );
  const moments = points.map((point) => xOf(point, axis));
  const xs = points.length ? [...new Set([...sampled.keys(), ...moments, xOf(now, axis)])].sort((a, b) => a - b) : [];

  // An answer that a faster island found before a stop can be from an earlier generation than the improvement before it.
  let next = 0;
  const best = xs.map((x) => {
    while (next < moments.length && moments[next] <= x) next++;
    return next > 0 ? points[next - 1].height : null;
  });
  const over = (figure: (island: Census) => number | undefined) => xs.map((x) => meanOf(sampled.get(x)?.map(figure)));
  const last = [best, ...(bound === undefined ? [] : [xs.map(() => bound)])];
  if (withDiversity) last.push(over(({ diversity }) => diversity));
  if (measure === 'colors') return [xs, ...last];

  const heights = (island?: Census) =>
    measure === 'cost'
      ? [island?.best, island?.mean]
      : [island?.objective, island?.mean_objective].map((value) => (value === undefined ? value : heightOf(value)));
  const each = Array.from({ length: islands }, (_, at) => xs.map((x) => heights(sampled.get(x)?.[at])[0] ?? null));
  return [xs, ...each, over((island) => heights(island)[1]), ...last];
}
