// A tour on a map: a line from each place to the next, and a colour for each route.

import { useMemo } from 'preact/hooks';
import { amountOf, least, offendersIn, variableOf } from '../parts/figures';
import { type Leg, legsOf, routesOf } from '../parts/legs';
import { graphColor } from '../parts/paint';
import { LABELLED, mapOf } from '../parts/tour-map';
import { session } from '../session/session';
import { isSelected, keysThrough, selectOwner, useFigure } from './figure-choice';
import { Label, Picture } from './picture';

/** If any name is longer, all stand above their places. */
const LONGEST_INSIDE = 3;
/** So few places leave room for larger names above them. */
const FEW_PLACES = 25;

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
  const dots = useMemo(() => map?.dots(map.radius), [map]);
  if (!figure || !map) return null;
  const { points, radius, source, pathOfLegs } = map;
  const { items, positions, depots } = figure;
  const legs = session.display.shown.value ? legsOf(figure, amountOf) : [];
  const placeOf = (item: number) => (positions ? positions.values.indexOf(amountOf(items[item])) : item);
  const itemAt = (place: number) =>
    positions ? items.find((item) => amountOf(item) === positions.values[place]) : items[place];
  const pick = (place: number) => selectOwner(itemAt(place) ?? 0);

  const offenders = offendersIn(figure);
  const isAtFault = ({ item }: Leg) => offenders.has(variableOf(items[item]));
  const { routes, rest } = routesOf(
    legs.filter((leg) => !isAtFault(leg)),
    depots.length > 1 ? depots : [],
  );

  const nameOf = (place: number) => figure.names?.[place] ?? String(positions?.values[place] ?? place);
  const hasLongNames = points.length <= LABELLED && points.some((_, place) => nameOf(place).length > LONGEST_INSIDE);
  const sizeAbove = (points.length <= FEW_PLACES ? 2 : 1.4) * radius;
  /** Places at one point, as the vans at a depot are, share the last one's label. */
  function namesAbove(place: number) {
    const twins = [...points.keys()].filter((other) => String(points[other]) === String(points[place]));
    return place === twins.at(-1) ? twins.map(nameOf).join(', ') : '';
  }
  const side = 3 * radius;
  const selected = items.findIndex(isSelected);
  const [picked, leg] = [selected < 0 ? -1 : placeOf(selected), legs.find(({ item }) => item === selected)];
  // A file's routes are stated by each place's predecessor.
  const ends =
    leg && (depots.length > 0 && session.problem.value?.model_bytes ? [leg.to, leg.from] : [leg.from, leg.to]);
  const hint = ends && figure.names ? `${ends.map(nameOf).join(' → ')}.` : 'Pick a place to see its leg.';

  return (
    <Picture
      label="Tour"
      viewBox={map.viewBox((hasLongNames ? 6 : 2.5) * radius)}
      help={`${source} ${hint}`}
      keys={keysThrough(items)}
      tools={choice}
    >
      {routes.map((route, at) => (
        <path key={depots[at]} class="legs route" style={{ stroke: graphColor(at) }} d={pathOfLegs(route)} />
      ))}
      <path class="legs" d={pathOfLegs(rest)} />
      <path class="legs at-fault" d={pathOfLegs(legs.filter(isAtFault))} />
      <path class="picked" d={pathOfLegs(leg ? [leg] : [])} />
      {points.length > LABELLED ? (
        // biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys
        <path class="place" d={dots} onClick={(event) => pick(nearest(points, event))} />
      ) : (
        points.map(([x, y], place) => (
          // biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys
          <g
            key={place}
            class={offenders.has(variableOf(itemAt(place) ?? 0)) ? 'place at-fault' : 'place'}
            onClick={() => pick(place)}
          >
            <circle cx={x} cy={y} r={radius} />
            {hasLongNames ? (
              <g class="name-above">
                <Label x={x} y={y - 1.5 * radius - sizeAbove / 2} size={sizeAbove}>
                  {namesAbove(place)}
                </Label>
              </g>
            ) : (
              <Label x={x} y={y} size={1.15 * radius}>
                {nameOf(place)}
              </Label>
            )}
          </g>
        ))
      )}
      {map.depots.map((depot) => (
        <rect
          key={depot}
          class="depot"
          x={points[depot][0] - side / 2}
          y={points[depot][1] - side / 2}
          width={side}
          height={side}
        />
      ))}
      {picked >= 0 && <circle class="picked" cx={points[picked][0]} cy={points[picked][1]} r={radius} />}
    </Picture>
  );
}
