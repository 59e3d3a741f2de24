// Variables' names and values, and general constraints' descriptions, wherever there is room for them.

import { formatGene } from '../parts/genes';
import { remainingWords } from '../parts/remaining';
import type { Shown } from '../session/display';
import type { Remaining } from '../session/search-walk';
import { color, typeface } from '../ui/theme';
import type { Context } from './canvas';
import type { Frame } from './frame';
import type { Point } from './point';

/** With more variables than this in view, the user must zoom in to read them. */
const MAX_IN_VIEW = 130;
/** In a small graph, with less than so many square pixels for each. */
const AREA_EACH = 3800;
const MAX_LETTERS = 28;
const SIDES: Point[] = [
  { x: 0, y: 1 },
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: -1, y: 0 },
];

type Box = { x: number; y: number; width: number; height: number };

const overlap = (a: Box, b: Box) =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

const shortened = (text: string) => (text.length > MAX_LETTERS ? `${text.slice(0, MAX_LETTERS)}…` : text);

/** For each of these nodes, how many of its links leave towards each side. */
function crowding({ network, points }: Frame, nodes: number[]): Map<number, number[]> {
  const counts = new Map(nodes.map((node) => [node, SIDES.map(() => 0)]));
  const count = (node: number, other: number) => {
    const own = counts.get(node);
    const [dx, dy] = [points[other].x - points[node].x, points[other].y - points[node].y];
    if (own) for (const [at, { x, y }] of SIDES.entries()) if (x * dx + y * dy > Math.hypot(dx, dy) / 2) own[at]++;
  };
  for (const { from, to } of network.links) {
    count(from, to);
    count(to, from);
  }
  return counts;
}

/** `captions` are for hubs, by node. */
export function drawLabels(
  context: Context,
  frame: Frame,
  captions: Map<number, string>,
  { shown, remaining }: { shown?: Shown; remaining?: Remaining },
  namesAll = false,
) {
  const { problem, network, points, radius } = frame;
  const { clientWidth, clientHeight } = context.canvas;
  const isWithin = ({ x, y }: Point, width = 0, height = 0) =>
    x > width / 2 && y > height / 2 && x < clientWidth - width / 2 && y < clientHeight - height / 2;
  const inView = [...Array(network.variables).keys(), ...captions.keys()].filter((node) => isWithin(points[node]));
  if (inView.length > Math.min(MAX_IN_VIEW, (clientWidth * clientHeight) / AREA_EACH)) return;

  const { family, size } = typeface();
  const isBusy = inView.length > 20;
  const height = size * (isBusy ? 0.75 : 0.95);
  context.font = `${height}px ${family}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.lineJoin = 'round';
  context.lineWidth = 3;
  context.strokeStyle = color('surface');

  const valuesOf = (variable: number) =>
    remaining ? remainingWords(remaining, variable) : shown ? ` = ${formatGene(variable, shown.genes[variable])}` : '';
  const textOf = (variable: number) => shortened(problem.variables[variable].name) + valuesOf(variable);
  const taken: Box[] = inView.map((node) => ({ ...points[node], width: 2 * radius, height: 2 * radius }));
  for (const [node, links] of crowding(frame, inView)) {
    const caption = captions.get(node);
    const text = caption === undefined ? textOf(node) : shortened(caption);
    const width = context.measureText(text).width + 4;
    const boxes = [...SIDES.keys()]
      .sort((a, b) => links[a] - links[b])
      .map((side) => ({
        x: points[node].x + SIDES[side].x * (radius + 5 + width / 2),
        y: points[node].y + SIDES[side].y * (radius + 6 + height / 2),
        width,
        height,
      }))
      .filter((box) => isWithin(box, width, height));
    const overlaps = boxes.map((box) => taken.filter((other) => overlap(box, other)).length);
    const free = boxes[overlaps.indexOf(namesAll && caption === undefined ? Math.min(...overlaps) : 0)];
    if (!free) continue;
    taken.push(free);
    context.fillStyle = color(isBusy || caption ? 'muted' : 'text');
    context.strokeText(text, free.x, free.y);
    context.fillText(text, free.x, free.y);
  }
}
