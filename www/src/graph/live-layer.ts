// Draws all that changes during a run: values, conflicts, and what the user points at.

import { constraintsOn } from '../parts/constraints';
import type { Selection, Shown } from '../session/display';
import type { Remaining } from '../session/search-walk';
import { color, tint } from '../ui/theme';
import { type Context, cleared, strokeLine } from './canvas';
import { type Frame, shapeOf } from './frame';
import { drawLabels } from './labels';
import type { Point } from './point';

/** More violated constraints than this are one blot anyway. */
export const MAX_VIOLATED = 4000;

/** More variables in conflict than this are told apart by shade, not each by a ring. */
const MAX_RINGS = 300;
const SHADES = 5;
const MAX_SLICES = 12;
/** How much is left of the variables that an operator did not work on. */
const UNLIT = 0.3;

export interface Live {
  shown?: Shown;
  remaining?: Remaining;
  conflicts: Uint32Array;
  /** The constraints that explain why there is no solution. */
  contradiction?: readonly number[];
  paint?: (variable: number, gene: number) => string | undefined;
  /** What the hubs demand, by node. */
  captions: Map<number, string>;
  focus?: Selection;
  onlyViolated: boolean;
  /** A name with no free side is written all the same, since an image cannot be zoomed or pointed at. */
  namesAll?: boolean;
}

function strokeLines(context: Context, lines: [Point, Point][], token: string, width: number) {
  context.strokeStyle = color(token);
  context.lineWidth = width;
  for (const [from, to] of lines) strokeLine(context, from, to);
}

function disc(context: Context, { x, y }: Point, radius: number, fill: string) {
  context.fillStyle = fill;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

function ring(context: Context, { x, y }: Point, radius: number, token: string, width: number) {
  context.strokeStyle = color(token);
  context.lineWidth = width;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.stroke();
}

function diamond(context: Context, { x, y }: Point, radius: number, token: string) {
  context.fillStyle = color(token);
  context.beginPath();
  context.moveTo(x, y - radius);
  context.lineTo(x + radius, y);
  context.lineTo(x, y + radius);
  context.lineTo(x - radius, y);
  context.fill();
}

/** A broad band under each line, which leaves room for the mark of a violation. */
function drawContradiction(context: Context, frame: Frame, constraints: readonly number[]) {
  const lines = constraints.slice(0, MAX_VIOLATED).flatMap((each) => shapeOf(frame, each).lines);
  context.globalAlpha = 0.45;
  strokeLines(
    context,
    lines.slice(0, 2 * MAX_VIOLATED),
    'contradiction',
    Math.max(2, Math.min(11, 60 / Math.sqrt(lines.length))),
  );
  context.globalAlpha = 1;
}

/** It lies within the circle of that radius. */
function triangle(context: Context, { x, y }: Point, radius: number, fill: string) {
  context.fillStyle = fill;
  context.beginPath();
  context.moveTo(x, y - radius);
  context.lineTo(x + 0.87 * radius, y + radius / 2);
  context.lineTo(x - 0.87 * radius, y + radius / 2);
  context.fill();
}

function drawConstraints(context: Context, frame: Frame, { shown, focus, onlyViolated }: Live) {
  const { problem, network, points, radius } = frame;
  const violated = shown?.violated ?? [];
  const offenders = new Map(shown?.offenders);
  const broken = violated.slice(0, MAX_VIOLATED).map((each) => shapeOf(frame, each, offenders.get(each)));
  const lines = broken.flatMap((shape) => shape.lines).slice(0, 2 * MAX_VIOLATED);
  // In a crowd, thin and faint lines show where violations gather. They are also much quicker to draw.
  const width = Math.max(1, Math.min(4, 1.5 + radius / 3, 22 / Math.sqrt(lines.length)));
  context.globalAlpha = Math.min(1, (150 / lines.length) ** 0.65);
  strokeLines(context, lines, 'conflict', width);
  context.globalAlpha = 1;

  if (focus?.kind === 'variable' && focus.index < network.variables) {
    const around = constraintsOn(problem, focus.index).slice(0, MAX_VIOLATED);
    const isBroken = new Set(violated.filter((each) => offenders.get(each)?.includes(focus.index) ?? true));
    const linesOf = (constraints: number[]) =>
      constraints.flatMap((each) => shapeOf(frame, each).lines.filter((line) => line.includes(points[focus.index])));
    const holding = onlyViolated ? [] : linesOf(around.filter((each) => !isBroken.has(each)));
    strokeLines(context, holding, 'accent', holding.length > 50 ? 0.8 : 1.8);
    strokeLines(context, linesOf(around.filter((each) => isBroken.has(each))), 'conflict', Math.max(2, width));
  } else if (focus?.kind === 'constraint') {
    const own = shapeOf(frame, focus.index).lines;
    const isViolated = violated.includes(focus.index);
    strokeLines(context, own, isViolated ? 'text' : 'accent', isViolated ? width + 3 : 3);
    if (isViolated)
      strokeLines(context, shapeOf(frame, focus.index, offenders.get(focus.index)).lines, 'conflict', width);
  }

  context.fillStyle = color('muted');
  const side = 1.3 * radius;
  if (!onlyViolated)
    for (const node of network.hubs.values())
      context.fillRect(points[node].x - side / 2, points[node].y - side / 2, side, side);
  for (const { hub } of broken) if (hub) diamond(context, hub, 1.4 * radius + 1, 'conflict');
}

function drawVariables(context: Context, frame: Frame, { shown, conflicts, paint, focus }: Live) {
  const { problem, network, points, radius } = frame;
  const { clientWidth, clientHeight } = context.canvas;
  const inView = ({ x, y }: Point) => x > -30 && y > -30 && x < clientWidth + 30 && y < clientHeight + 30;
  // A variable is an empty circle until it has a value.
  const isHollow = !shown && radius > 3;
  const [plain, surface] = [color(isHollow ? 'accent-soft' : 'accent'), color('surface')];
  const gap = Math.max(1, Math.min(2, radius / 3));
  const isCrowded = radius < 4 && conflicts.filter((count) => count > 0).length > MAX_RINGS;
  const most = conflicts.reduce((a, b) => Math.max(a, b), 1);
  const shades = Array.from({ length: SHADES }, (_, shade) => tint('conflict', 0.4 + (0.6 * shade) / (SHADES - 1)));
  const draw = (variable: number) => {
    const point = points[variable];
    if (!inView(point)) return;
    const count = conflicts[variable];
    const own = count > 0 ? shades[Math.ceil((SHADES * count) / most) - 1] : plain;
    const isLit = shown?.lit?.variables.has(variable);
    if (isLit) disc(context, point, radius + 3 * gap, color('lit'));
    if (radius > 3) disc(context, point, radius + gap, surface);
    context.globalAlpha = isLit === false ? UNLIT : 1;
    const fill = (shown && paint?.(variable, shown.genes[variable])) ?? own;
    if (problem.variables[variable].computed_by !== undefined) {
      triangle(context, point, radius + gap, shown ? fill : color('accent'));
      if (isHollow) triangle(context, point, radius + gap - 3, fill);
    } else {
      disc(context, point, radius, fill);
      if (isHollow) ring(context, point, radius - 0.75, 'accent', 1.5);
    }
    if (count > 0 && !isCrowded) ring(context, point, radius + 1.5 * gap, 'conflict', gap);
    context.globalAlpha = 1;
  };
  const isOnTop = (variable: number) => conflicts[variable] > 0 || shown?.lit?.variables.has(variable);
  for (let variable = 0; variable < network.variables; variable++) if (!isOnTop(variable)) draw(variable);
  for (let variable = 0; variable < network.variables; variable++) if (isOnTop(variable)) draw(variable);
  if (focus?.kind === 'variable' && focus.index < network.variables)
    ring(context, points[focus.index], radius + 6, 'text', 2);
}

/** The constraint that a search's step works on. Of a wide one, only the lines to the step's variables. */
function drawArc(context: Context, frame: Frame, { step: { constraint, variable, against, fails } }: Remaining) {
  const ends = variable === null || against === null ? undefined : [variable, against];
  if (constraint !== null) strokeLines(context, shapeOf(frame, constraint, ends).lines, fails ? 'conflict' : 'lit', 4);
}

/** A variable with a value is filled. Where values are colours, any other has a slice for each that is left. */
function drawRemaining(
  context: Context,
  { network, points, radius }: Frame,
  remaining: Remaining,
  paint: Live['paint'],
) {
  for (let variable = 0; variable < network.variables; variable++) {
    const [{ x, y }, hasValue] = [points[variable], remaining.geneOf(variable) !== undefined];
    const genes = hasValue || paint ? remaining.genes(variable, MAX_SLICES) : [];
    genes.forEach((gene, at) => {
      context.fillStyle = paint?.(variable, gene) ?? color('accent');
      context.beginPath();
      context.moveTo(x, y);
      context.arc(
        x,
        y,
        radius * (hasValue ? 1 : 0.7),
        (2 * Math.PI * at) / genes.length,
        (2 * Math.PI * (at + 1)) / genes.length,
      );
      context.fill();
    });
    if (variable === remaining.step.variable)
      ring(context, { x, y }, radius + 3, remaining.step.fails ? 'conflict' : 'lit', 3);
  }
}

export function drawLiveLayer(canvas: HTMLCanvasElement, frame: Frame, live: Live) {
  const context = cleared(canvas);
  if (!context) return;
  if (live.contradiction) drawContradiction(context, frame, live.contradiction);
  drawConstraints(context, frame, live);
  if (live.remaining) drawArc(context, frame, live.remaining);
  drawVariables(context, frame, live);
  if (live.remaining) drawRemaining(context, frame, live.remaining, live.paint);
  drawLabels(context, frame, live.captions, live, live.namesAll);
}
