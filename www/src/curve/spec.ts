// How the anytime curve looks: its axes, its lines, and the marks that credit improvements.

import type uPlot from 'uplot';
import type { Axis, ChartSpec, Series } from '../chart/chart';
import { CREDIT } from '../parts/credit';
import { drawMark } from '../ui/legend';
import { formatPower } from '../ui/probability';
import { color, typeface } from '../ui/theme';
import { type Horizontal, type Measure, type Moment, type Point, xOf } from './columns';
import { heights } from './scales';

/** Those furthest from the best's colour come first. More islands than these share one colour. */
const ISLAND_TOKENS = ['series-2', 'series-4', 'series-5', 'series-1'];
/** The axis of generations grows by this factor at a time, so that the curve holds still in between. */
const GROWTH = 1.5;
const FEWEST_GENERATIONS = 10;

export interface Look {
  /** How many islands get a line of their own. */
  islands: number;
  measure: Measure;
  hasBound: boolean;
  hasDiversity: boolean;
  horizontal: Horizontal;
  logHeight: boolean;
  label: string;
  /** Heights are then powers of ten. */
  isProbability: boolean;
}

/** What is drawn over the lines, as it is at the time of drawing. */
export interface Marks {
  points: readonly Point[];
  /** The improvement that the views show or the user points at. */
  current?: Point;
  changes?: readonly Moment[];
}

/** Where an improvement is in the plot, in CSS pixels or else in the canvas's. */
export const placeOf = (plot: uPlot, point: Point, axis: Horizontal, onCanvas = false) => ({
  x: plot.valToPos(xOf(point, axis), 'x', onCanvas),
  y: plot.valToPos(point.height, 'y', onCanvas),
});

/** A dashed line for each change to the problem. The last one is named above the plot and to its left, away from the names of lines. */
function drawChanges(plot: uPlot, changes: readonly Moment[], axis: Horizontal, scale: number) {
  const { ctx: context, bbox } = plot;
  const places = changes.map((change) => plot.valToPos(xOf(change, axis), 'x', true));
  const last = places.at(-1);
  if (last === undefined) return;
  context.save();
  Object.assign(context, { strokeStyle: color('text'), fillStyle: color('text'), lineWidth: scale });
  Object.assign(context, { textAlign: 'right', textBaseline: 'bottom' });
  context.font = `${12 * scale}px ${typeface().family}`;
  context.setLineDash([3 * scale, 3 * scale]);
  context.stroke(new Path2D(places.map((x) => `M${x} ${bbox.top}v${bbox.height}`).join('')));
  context.fillText('Change', last + 3 * scale, bbox.top);
  context.restore();
}

function drawMarks(plot: uPlot, { points, current, changes = [] }: Marks, axis: Horizontal) {
  const { ctx: context, bbox } = plot;
  const scale = (devicePixelRatio * typeface().size) / 14;
  drawChanges(plot, changes, axis, scale);
  if (current) {
    const { x, y } = placeOf(plot, current, axis, true);
    context.save();
    Object.assign(context, { strokeStyle: color('line-strong'), fillStyle: color('surface'), lineWidth: scale });
    context.setLineDash([]);
    context.stroke(new Path2D(`M${x} ${bbox.top}v${bbox.height}`));
    Object.assign(context, { strokeStyle: color('text'), lineWidth: 1.5 * scale });
    context.beginPath();
    context.arc(x, y, 8.5 * scale, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
    context.restore();
  }
  let last = { x: -Infinity, y: -Infinity };
  // From the newest back, leaving out marks that would only hide one another.
  for (const point of points.toReversed()) {
    const { x, y } = placeOf(plot, point, axis, true);
    if (point !== current && Math.hypot(x - last.x, y - last.y) < 6 * scale) continue;
    drawMark(context, CREDIT[point.found_by], x, y, scale);
    last = { x, y };
  }
}

function timeLabel(seconds: number) {
  const short = (value: number) => Number(value.toPrecision(6));
  return seconds > 0 && seconds < 1 ? `${short(seconds * 1000)} ms` : `${short(seconds)}${seconds ? ' s' : ''}`;
}

function lastGeneration(reached: number) {
  const growths = Math.ceil(Math.log(Math.max(1, reached / FEWEST_GENERATIONS)) / Math.log(GROWTH));
  return FEWEST_GENERATIONS * GROWTH ** growths;
}

const AXES: Record<Horizontal, Axis> = {
  time: { format: timeLabel, range: (_, __, max) => [0, max ?? 1] },
  'log-time': {
    log: true,
    format: timeLabel,
    range: (_, min, max) => [(min ?? 0.001) / 1.3, Math.max(max ?? 1, (min ?? 0.001) * 10)],
  },
  generations: { unit: 'Generation', whole: true, range: ({ data }) => [0, lastGeneration(data[0].at(-1) ?? 0)] },
  evaluations: { unit: 'Evaluations', whole: true, range: ({ data }) => [0, lastGeneration(data[0].at(-1) ?? 0)] },
};

const POWERS_OF_TEN: Axis = {
  format: formatPower,
  range: (_, min, max) => [Math.ceil(min ?? 0) - 1, Math.min(0, Math.floor(max ?? 0) + 1)],
};

export function makeSpec(look: Look, marks: () => Marks): ChartSpec {
  const { islands, measure, hasBound, hasDiversity, horizontal, logHeight, label } = look;
  const island = (_: unknown, index: number): Series =>
    islands > ISLAND_TOKENS.length
      ? { label: 'Each island', token: 'series-2', width: 1, stepped: true, unlisted: index > 0 }
      : { label: `Island ${index + 1}`, token: ISLAND_TOKENS[index], stepped: true };
  const mean: Series = { label: 'Mean', token: 'unassigned', dash: [5, 4], namedAtEnd: true };
  const series = measure !== 'colors' ? [...Array.from({ length: islands }, island), mean] : [];
  series.push({ label: 'Best', token: 'accent', width: 2.5, stepped: true, namedAtEnd: true });
  if (hasBound) series.push({ label: 'Bound', token: 'conflict', dash: [2, 3], namedAtEnd: true });
  if (hasDiversity) series.push({ label: 'Diversity', token: 'series-3', scale: 'share', width: 1 });
  return {
    hasShares: hasDiversity,
    x: AXES[horizontal],
    y: {
      label,
      whole: true,
      log: logHeight,
      zero: true,
      range: (_, min, max) => heights(min ?? 0, max ?? 9, logHeight),
      ...(look.isProbability && POWERS_OF_TEN),
    },
    series,
    options: { cursor: { show: false }, hooks: { draw: [(plot) => drawMarks(plot, marks(), horizontal)] } },
  };
}
