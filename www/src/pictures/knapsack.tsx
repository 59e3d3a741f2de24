// A knapsack: what is packed and what is left out. An item is as wide as its weight, and its area is its profit.

import type { Knapsack as Sack } from 'atoll-csp';
import { turnGene } from '../parts/by-hand';
import { amountOf, most, variableOf } from '../parts/figures';
import { formatNumber } from '../ui/format';
import { isSelected, keysThrough, selectOwner, useFigure } from './figure-choice';
import { Label, Picture, selected } from './picture';

const WIDTH = 100;
const ROW_HEIGHT = 20;
const LETTERS = 2.3;
/** Items of no weight take no room in the sack. They stand at the right, each this wide, or together this wide. */
const WEIGHTLESS = { each: 5, together: 30, height: 8, gap: 2 };
/** Where the two rows stand. */
const [PACKED, LEFT_OUT] = [25, 53];

type Item = Sack['items'][number];

const density = ({ weight, profit }: Item) => (weight > 0 ? Math.max(0, profit) / weight : 0);
const total = (items: Item[], each: (item: Item) => number) => items.reduce((sum, item) => sum + each(item), 0);
/** One that is left out is drawn once. */
const bulk = ({ amount, weight }: Item) => Math.max(1, amountOf(amount)) * weight;

function turn(variable?: number) {
  if (variable !== undefined) turnGene(variable, 1);
}

export default function Knapsack() {
  const { figure, choice } = useFigure('knapsack', 'Limit');
  if (!figure) return null;
  const items = figure.items.toSorted((a, b) => density(b) - density(a));
  const [packed, leftOut] = [true, false].map((is) => items.filter(({ amount }) => amountOf(amount) > 0 === is));
  const [load, capacity] = [total(packed, bulk), amountOf(figure.capacity)];
  const profit = total(packed, (item) => amountOf(item.amount) * item.profit);
  const weightless = items.filter(({ weight }) => weight === 0).length;
  const aside = Math.min(WEIGHTLESS.together, weightless * WEIGHTLESS.each);
  const across = (WIDTH - (aside && aside + WEIGHTLESS.gap)) / Math.max(1, capacity, load, total(leftOut, bulk));
  const up = ROW_HEIGHT / (most(items.map(density)) || 1);
  const limit = Math.max(0, capacity) * across;

  function row(some: Item[], floor: number, look: string) {
    let [right, rightAside] = [0, WIDTH - aside];
    return some.map((item, at) => {
      const [x, width, height] =
        item.weight === 0
          ? [rightAside, aside / weightless, WEIGHTLESS.height]
          : [right, Math.max(0, bulk(item)) * across, Math.max(0.5, density(item) * up)];
      const box = { x, y: floor - height, width, height };
      const text = String(item.profit);
      if (item.weight === 0) rightAside += width;
      else right += width;
      function click() {
        selectOwner(item.amount);
        turn(variableOf(item.amount));
      }
      return (
        // biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys
        <g key={at} class={`item ${look}`} onClick={click}>
          <rect {...box} />
          {isSelected(item.amount) && <rect class="picked" {...box} />}
          {width > 1.1 * text.length && height > LETTERS && (
            <Label x={x + width / 2} y={floor - height / 2} size={0.75 * LETTERS}>
              {text}
            </Label>
          )}
        </g>
      );
    });
  }

  return (
    <Picture
      label="Knapsack"
      viewBox={`-1 0 ${WIDTH + 2} ${LEFT_OUT + 1}`}
      help={`Width is weight, and area is profit${aside ? '; items of no weight stand at the right' : ''}. Click an item, or press space, to move it.`}
      keys={{ ...keysThrough(items.map(({ amount }) => amount)), ' ': () => turn(selected()) }}
      tools={choice}
    >
      <g class={load > capacity ? 'caption at-fault' : 'caption'}>
        <Label x={0} y={PACKED - ROW_HEIGHT - 3} size={LETTERS}>
          {`Packed: weight ${formatNumber(load)} of ${formatNumber(capacity)}, profit ${formatNumber(profit)}`}
        </Label>
      </g>
      <g class="caption">
        <Label x={0} y={LEFT_OUT - ROW_HEIGHT - 3} size={LETTERS}>
          Left out
        </Label>
      </g>
      {row(packed, PACKED, load > capacity ? 'packed at-fault' : 'packed')}
      {row(leftOut, LEFT_OUT, '')}
      <path class="sack" d={`M0 ${PACKED - ROW_HEIGHT - 1}V${PACKED}H${limit}V${PACKED - ROW_HEIGHT - 1}`} />
    </Picture>
  );
}
