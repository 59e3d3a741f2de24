// The graph as it lies on the screen: where things are, and what is under the pointer.

import type { Selection } from '../session/display';
import type { Fit } from './fit';
import type { Drawable, Network } from './network';
import type { Point } from './point';

export interface Frame extends Fit {
  problem: Drawable;
  network: Network;
}

/** Pixels by which the pointer may miss. */
const REACH = 5;

/**
 * A constraint's lines, and its hub unless it is on two variables. One left out of the network meets in the middle.
 * With `only`, the lines go to those of its variables alone.
 */
export function shapeOf(
  { problem, network, points }: Frame,
  constraint: number,
  only?: readonly number[],
): { lines: [Point, Point][]; hub?: Point } {
  const scope = problem.scope(constraint);
  const drawn = (variables: Iterable<number>) =>
    [...variables].filter((variable) => variable < network.variables).map((variable) => points[variable]);
  const ends = drawn(scope);
  if (scope.length === 2) return { lines: ends.length === 2 ? [[ends[0], ends[1]]] : [] };
  const node = network.hubs.get(constraint);
  if (node === undefined && ends.length === 0) return { lines: [] };
  const mean = (axis: 'x' | 'y') => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length;
  const hub = node === undefined ? { x: mean('x'), y: mean('y') } : points[node];
  return { hub, lines: (only ? drawn(only) : ends).map((end) => [hub, end]) };
}

function distance(point: Point, from: Point, to = from) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = Math.min(
    1,
    Math.max(0, ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1)),
  );
  return Math.hypot(from.x + along * dx - point.x, from.y + along * dy - point.y);
}

function nearest<T>(items: Iterable<T>, reach: number, gap: (item: T) => number): T | undefined {
  let found: T | undefined;
  let least = reach;
  for (const item of items) {
    const each = gap(item);
    if (each < least) [found, least] = [item, each];
  }
  return found;
}

/** Variables come before constraints, and those `violated` before the rest, which count only if `others` are drawn. */
export function pick(frame: Frame, at: Point, violated: readonly number[], others: boolean): Selection | undefined {
  const { network, points, radius } = frame;
  const variable = nearest(points.slice(0, network.variables).keys(), radius + REACH, (node) =>
    distance(at, points[node]),
  );
  if (variable !== undefined) return { kind: 'variable', index: variable };
  const hub = () => nearest(network.hubs, radius + REACH, ([, node]) => distance(at, points[node]))?.[0];
  const link = () =>
    nearest(network.links, REACH, ({ from, to }) => distance(at, points[from], points[to]))?.constraint;
  const gap = (constraint: number) =>
    shapeOf(frame, constraint).lines.reduce((least, line) => Math.min(least, distance(at, ...line)), REACH);
  const index = (others ? hub() : undefined) ?? nearest(violated, REACH, gap) ?? (others ? link() : undefined);
  return index === undefined ? undefined : { kind: 'constraint', index };
}
