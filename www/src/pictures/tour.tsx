// A circuit on a map: a line from each place to its successor.

import type { Tour as Circuit } from 'atoll-csp';
import { useMemo } from 'preact/hooks';
import { session } from '../session/session';
import { isSelected, keysThrough, selectOwner, useFigure } from './figure-choice';
import { amountOf, least, most, offendersIn, variableOf } from './figures';
import { Label, Picture } from './picture';
import { placesOf } from './places';

/** The longer side of the map. */
const SIDE = 100;
/** More places have no room for their names, and are drawn as one shape that a run need not touch. */
const LABELLED = 60;
/** A longer name stands above its place. */
const LONGEST_INSIDE = 3;

/** The places within a box from the origin, with north up. */
function mapOf(tour: Circuit) {
  const { places, source } = placesOf(tour);
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  const [west, north] = [least(xs), most(ys)];
  const [width, height] = [most(xs) - west, north - least(ys)];
  const scale = SIDE / (Math.max(width, height) || 1);
  const points = places.map(([x, y]) => [(x - west) * scale, (north - y) * scale]);
  const radius = points.length <= LABELLED ? 1.7 : 8 / Math.sqrt(points.length);
  const half = (by: number) => `a${radius},${radius} 0 0 0 ${by},0`;
  const dots = points.map(([x, y]) => `M${x - radius},${y}${half(2 * radius)}${half(-2 * radius)}`).join('');
  return { points, radius, dots, source, width: width * scale, height: height * scale };
}

/** The place that is closest to a click. */
function nearest(points: number[][], { currentTarget, clientX, clientY }: MouseEvent): number {
  const click = new DOMPoint(clientX, clientY).matrixTransform(
    (currentTarget as SVGPathElement).getScreenCTM()?.inverse(),
  );
  const distances = points.map(([x, y]) => Math.hypot(x - click.x, y - click.y));
  return distances.indexOf(least(distances));
}

export default function Tour() {
  const { figure, choice } = useFigure('tour', 'Circuit');
  const map = useMemo(() => figure && mapOf(figure), [figure]);
  if (!figure || !map) return null;
  const { points, radius, dots, source, width, height } = map;
  const offenders = offendersIn(figure);
  const isAtFault = (place: number) => offenders.has(variableOf(figure.items[place]));
  const legs = (session.display.shown.value ? figure.items.map(amountOf) : [])
    .map((to, from) => ({ from, to }))
    .filter(({ from, to }) => from !== to && to in points);
  const path = (some: typeof legs) => some.map(({ from, to }) => `M${points[from]}L${points[to]}`).join('');
  const nameOf = (place: number) => figure.names?.[place] ?? String(place);
  const hasLongNames = points.length <= LABELLED && points.some((_, place) => nameOf(place).length > LONGEST_INSIDE);
  const [margin, side] = [(hasLongNames ? 5 : 2.5) * radius, 3 * radius];
  const picked = figure.items.findIndex(isSelected);
  const leg = legs.find(({ from }) => from === picked);
  // Routes are stated by each place's predecessor.
  const ends = leg && (figure.depots > 0 ? [leg.to, leg.from] : [leg.from, leg.to]);
  const hint = ends && figure.names ? `${ends.map(nameOf).join(' → ')}.` : 'Pick a place to see its leg.';

  return (
    <Picture
      label="Tour"
      viewBox={`${-margin} ${-margin} ${width + 2 * margin} ${height + 2 * margin}`}
      help={`${source} ${hint}`}
      keys={keysThrough(figure.items)}
      tools={choice}
    >
      <path class="legs" d={path(legs.filter(({ from }) => !isAtFault(from)))} />
      <path class="legs at-fault" d={path(legs.filter(({ from }) => isAtFault(from)))} />
      <path class="picked" d={path(leg ? [leg] : [])} />
      {points.length > LABELLED ? (
        // biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys
        <path class="place" d={dots} onClick={(event) => selectOwner(figure.items[nearest(points, event)])} />
      ) : (
        points.map(([x, y], place) => (
          // biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys
          <g
            key={place}
            class={isAtFault(place) ? 'place at-fault' : 'place'}
            onClick={() => selectOwner(figure.items[place])}
          >
            <circle cx={x} cy={y} r={radius} />
            <Label x={x} y={nameOf(place).length > LONGEST_INSIDE ? y - 2 * radius : y} size={1.15 * radius}>
              {nameOf(place)}
            </Label>
          </g>
        ))
      )}
      {figure.depots > 0 && (
        <rect class="depot" x={points[0][0] - side / 2} y={points[0][1] - side / 2} width={side} height={side} />
      )}
      {picked >= 0 && <circle class="picked" cx={points[picked][0]} cy={points[picked][1]} r={radius} />}
    </Picture>
  );
}
