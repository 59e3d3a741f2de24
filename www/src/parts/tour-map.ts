// The map of a tour: where its places stand, and its edges as lines between them.

import type { Tour } from 'atoll-csp';
import { least, most } from '../parts/figures';
import type { Leg } from '../parts/legs';
import { placesOf } from './places';

/** The longer side of the map. */
const SIDE = 100;
/** More places have no room for their names, and are drawn as one shape that a run need not touch. */
export const LABELLED = 60;

export type TourMap = ReturnType<typeof mapOf>;

/** The places within a box from the origin, with north up. */
export function mapOf(tour: Tour) {
  const { places, source } = placesOf(tour);
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  const [west, north] = [least(xs), most(ys)];
  const [width, height] = [most(xs) - west, north - least(ys)];
  const scale = SIDE / (Math.max(width, height) || 1);
  const points = places.map(([x, y]) => [x - west, north - y].map((along) => Number((along * scale).toFixed(3))));
  const radius = points.length <= LABELLED ? 1.7 : 8 / Math.sqrt(points.length);
  const twins = new Map(tour.depots.map((depot) => [String(points[depot]), depot]));
  const depots = new Map(tour.depots.map((depot) => [depot, twins.get(String(points[depot])) ?? depot]));
  const line = (from: number, to: number) => `M${points[from]}L${points[to]}`;
  return {
    points,
    radius,
    source,
    /** One of the depots at each point. */
    depots: [...twins.values()],
    viewBox: (margin: number) => `${-margin} ${-margin} ${width * scale + 2 * margin} ${height * scale + 2 * margin}`,
    /** All places as one path. */
    dots(size: number) {
      const half = (by: number) => `a${size},${size} 0 0 0 ${by},0`;
      return points.map(([x, y]) => `M${x - size},${y}${half(2 * size)}${half(-2 * size)}`).join('');
    },
    pathOfLegs: (legs: readonly Leg[]) => legs.map(({ from, to }) => line(from, to)).join(''),
    /** A number for each edge. It has no direction, and the copies of a depot are one place. */
    edgesOf(legs: readonly Leg[]): Set<number> {
      const ends = legs.map(({ from, to }) => [depots.get(from) ?? from, depots.get(to) ?? to]);
      return new Set(ends.filter(([a, b]) => a !== b).map(([a, b]) => Math.min(a, b) * points.length + Math.max(a, b)));
    },
    pathOfEdges: (edges: readonly number[]) =>
      edges.map((edge) => line(Math.floor(edge / points.length), edge % points.length)).join(''),
  };
}
