// Rectangles that may not overlap.

import { amountOf, least, most, offendersIn, variableOf } from '../parts/figures';
import { graphColor } from '../parts/paint';
import { isSelected, keysThrough, selectOwner, useFigure } from './figure-choice';
import { Picture } from './picture';

/** The two axes need not have the same unit, so a picture that would be longer or taller than this is squeezed. */
const MOST_ASPECT = 3;

export default function Packing() {
  const { figure, choice } = useFigure('boxes', 'Packing');
  if (!figure) return null;
  const offenders = offendersIn(figure);
  const [xs, ys] = [0, 1].map((axis) => {
    const spans = figure.items.map((box) => [amountOf(box[axis].start), Math.max(0, amountOf(box[axis].length))]);
    const from = least(spans.map(([start]) => start));
    return { spans, from, extent: Math.max(1, most(spans.map(([start, length]) => start + length)) - from) };
  });
  const height = Math.min(MOST_ASPECT, Math.max(1 / MOST_ASPECT, ys.extent / xs.extent));
  const [across, up] = [1 / xs.extent, height / ys.extent];

  return (
    <Picture
      label="Packing"
      viewBox={`0 0 1 ${height}`}
      help="Pick a rectangle to see where it begins."
      keys={keysThrough(figure.items.map(([{ start }]) => start))}
      tools={choice}
    >
      <rect class="light-squares" width="1" height={height} />
      {figure.items.map((sides, at) => {
        const [[x, wide], [y, tall]] = [xs.spans[at], ys.spans[at]];
        const box = {
          x: (x - xs.from) * across,
          y: height - (y + tall - ys.from) * up,
          width: wide * across,
          height: tall * up,
        };
        const isAtFault = sides.some(({ start }) => offenders.has(variableOf(start)));
        return (
          // biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys
          <g key={at} class={isAtFault ? 'box at-fault' : 'box'} onClick={() => selectOwner(sides[0].start)}>
            <rect {...box} fill={graphColor(at)} />
            {isSelected(sides[0].start) && <rect class="picked" {...box} />}
          </g>
        );
      })}
    </Picture>
  );
}
