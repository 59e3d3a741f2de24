// Draws individuals as rows and genes as columns, with each individual's cost or objective as a bar beside it.

import type { Population } from 'atoll-csp';
import { formatObjective, objectiveName } from '../parts/objective';
import { color, typeface } from '../ui/theme';

export type Row = Population['rows'][number];

export interface HeatMap {
  rows: Row[];
  names: string[];
  /** A cell's colour, or none for the background. */
  fill: (row: Row, column: number) => string | undefined;
  /** A cell's text, where there is room for it. */
  text?: (row: Row, column: number) => [words: string, token: string];
  picked?: { slave: number; rank: number };
}

/** Where the cells lie in a box of this size. Slaves are set apart by a gap. */
export function layOut(rows: Row[], width: number, height: number) {
  const em = typeface().size;
  const slaves = (rows.at(-1)?.slave ?? 0) + 1;
  const [left, top] = [3.6 * em, 1.3 * em];
  const gap = Math.min(6, height / 8 / slaves);
  const rowHeight = Math.min(3.2 * em, (height - top - 2 - gap * (slaves - 1)) / rows.length);
  const topOf = (index: number) => top + index * rowHeight + rows[index].slave * gap;
  return { em, left, right: width - 4.6 * em, rowHeight, topOf };
}

export function drawHeatMap(canvas: HTMLCanvasElement, { rows, names, fill, text, picked }: HeatMap) {
  const { clientWidth: width, clientHeight: height } = canvas;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const context = canvas.getContext('2d');
  if (!context || rows.length === 0) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  const { em, left, right, rowHeight, topOf } = layOut(rows, width, height);
  const columnWidth = (right - left) / names.length;
  const seam = Math.min(columnWidth, rowHeight) > 7 ? 1 : 0;
  context.font = `${0.78 * em}px ${typeface().family}`;
  context.textBaseline = 'middle';

  function box(x: number, y: number, across: number, style: string, inset = seam) {
    if (!context) return;
    const [fromX, fromY] = [Math.round(x), Math.round(y)];
    context.fillStyle = style;
    context.fillRect(fromX, fromY, Math.round(x + across) - fromX - inset, Math.round(y + rowHeight) - fromY - seam);
  }
  function write(words: string, x: number, y: number, align: CanvasTextAlign, token = 'muted') {
    if (!context) return;
    [context.fillStyle, context.textAlign] = [color(token), align];
    context.fillText(words, x, y);
  }

  const nameWidth = Math.max(...names.map((name) => context.measureText(name).width)) + 0.6 * em;
  const stride = Math.ceil(nameWidth / columnWidth);
  for (let column = 0; column + stride <= names.length; column += stride) {
    if (stride === 1) write(names[column], left + (column + 0.5) * columnWidth, 0.6 * em, 'center');
    else write(names[column], left + column * columnWidth, 0.6 * em, 'left');
  }
  const hasObjective = rows.some(({ objective }) => objective !== undefined);
  const figureOf = (row: Row) => (hasObjective ? row.objective : row.cost);
  const sizeOf = (row: Row) => Math.abs(Number(figureOf(row) ?? 0));
  const isProbability = hasObjective && objectiveName() === 'probability';
  write(isProbability ? 'Chance' : hasObjective ? 'Objective' : 'Cost', right + 0.5 * em, 0.6 * em, 'left');

  const largest = Math.max(1, ...rows.map(sizeOf));
  const [empty, bar] = [color('sunken'), color('unassigned')];
  const hasRoom = rowHeight > 0.9 * em && columnWidth > 2.2 * em;
  let freeFrom = 0;
  rows.forEach((row, index) => {
    const y = topOf(index);
    for (let column = 0; column < names.length; column++) {
      const x = left + column * columnWidth;
      box(x, y, columnWidth, fill(row, column) ?? empty);
      const label = hasRoom && text?.(row, column);
      if (label) write(label[0], x + columnWidth / 2, y + rowHeight / 2, 'center', label[1]);
    }
    const length = 1 + (1.6 * em * sizeOf(row)) / largest;
    box(right + 0.5 * em, y, length, bar, 0);
    const isHead = row.rank === 0 && y >= freeFrom;
    const middle = y + Math.max(rowHeight / 2, 0.45 * em);
    if (isHead) write(`Slave ${row.slave + 1}`, 0, middle, 'left');
    const figure = isProbability && row.objective !== undefined ? formatObjective(row.objective) : figureOf(row);
    if (isHead || rowHeight > 0.72 * em) write(String(figure ?? '–'), width, middle, 'right', 'text');
    if (isHead) freeFrom = y + em;
  });

  const marked = rows.findLastIndex(({ slave, rank }) => slave === picked?.slave && rank <= picked.rank);
  if (marked < 0) return;
  [context.strokeStyle, context.lineWidth] = [color('text'), 2];
  context.strokeRect(left - 1, topOf(marked) - 1, right - left + 1, rowHeight + 1);
}
