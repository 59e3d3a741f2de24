// Orders as the rows of a table, over as many positions as fit.

import { useSignal } from '@preact/signals';
import type { Portrait } from 'atoll-csp';
import type { ComponentChildren } from 'preact';
import { clamp, Pager, range } from '../ui/small-controls';
import { seriesToken } from '../ui/theme';
import { useSize } from '../ui/use-size';
import { RowHeading } from './row-heading';
import './gene-table.css';

/** Widths in rem. */
const HEADING = 6.6;
const CHARACTER = 0.5;
/** In characters: the words under the items need the least, and a long name is cut. */
const [LEAST_WIDTH, MOST_WIDTH] = [6, 10];

interface RowProps {
  name: string;
  /** With genes, it can be shown in the other views. */
  individual: Pick<Portrait, 'cost' | 'objective'> & { genes?: number[] };
  items: string[];
  /** For each item, the number of its colour, if it has one. */
  colors: (number | null)[];
}

export function OrderRow({ name, individual, items, colors }: RowProps) {
  return (
    <tr>
      <RowHeading name={name} individual={individual} title="Show in the other views" />
      {items.map((item, at) => {
        const color = colors[at];
        const paint = color === null ? undefined : { '--parent': `var(--${seriesToken(color)})` };
        return (
          <td key={at}>
            <div class={paint ? 'gene item passed' : 'gene item'} style={paint} title={item}>
              <span>{item}</span>
            </div>
          </td>
        );
      })}
    </tr>
  );
}

interface TableProps {
  label: string;
  /** The names of the items. */
  labels: string[];
  /** The position to show first. */
  focus: number;
  rows: (positions: number[]) => ComponentChildren;
  /** A sentence on the position whose number was clicked. */
  explain: (position: number) => string;
}

export function OrderTable({ label, labels, focus, rows, explain }: TableProps) {
  const { ref, width, rem } = useSize<HTMLDivElement>();
  const [start, picked] = [useSignal<number>(), useSignal<number>()];
  const total = labels.length;
  const longest = clamp(
    labels.reduce((most, each) => Math.max(most, each.length), 0),
    LEAST_WIDTH,
    MOST_WIDTH,
  );
  const shown = clamp(Math.floor((width / rem - HEADING) / (0.4 + CHARACTER * longest)), 1, total);
  const first = clamp(start.value ?? focus - 1, 0, total - shown);
  const positions = range(first, first + shown);
  const explained = clamp(picked.value ?? focus, first, first + shown - 1);
  return (
    <div class="gene-table" ref={ref}>
      <table class="genes number" aria-label={label} style={{ '--heading': `${HEADING}rem` }}>
        <thead>
          <tr>
            <td />
            {positions.map((position) => (
              <th key={position} scope="col">
                <button
                  type="button"
                  aria-label={`Position ${position + 1}`}
                  aria-pressed={position === explained}
                  onClick={() => (picked.value = position)}
                >
                  {position + 1}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{rows(positions)}</tbody>
      </table>
      <Pager noun="Positions" first={first} shown={shown} total={total} onChange={(to) => (start.value = to)} />
      <p aria-live="polite">{explain(explained)}</p>
    </div>
  );
}
