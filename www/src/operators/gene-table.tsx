// Individuals as the rows of a table, over as many genes as fit.

import { useSignal } from '@preact/signals';
import type { Portrait } from 'atoll-csp';
import type { ComponentChildren } from 'preact';
import { nameOf, shortGene } from '../parts/genes';
import type { Lit } from '../session/display';
import { clamp, Pager } from '../ui/small-controls';
import { seriesToken } from '../ui/theme';
import { useSize } from '../ui/use-size';
import { RowHeading } from './row-heading';
import './gene-table.css';

/** Widths in rem. */
const HEADING = 6.6;
const CHARACTER = 0.5;
/** The width of the columns follows so many genes. */
const MEASURED = 200;

export const letter = (parent: number) => (parent < 26 ? String.fromCharCode(65 + parent) : String(parent + 1));

interface RowProps {
  name: string;
  individual: Portrait;
  note?: string;
  variables: number[];
  /** The parent whose colour a gene has. */
  source: (variable: number) => number | null;
  cut?: number;
  /** Lit on the graph while this individual is shown. */
  lit?: Lit;
}

export function Row({ name, individual, note, variables, source, cut, lit }: RowProps) {
  return (
    <tr>
      <RowHeading name={name} individual={individual} title="Show on the graph" note={note} lit={lit} />
      {variables.map((variable) => {
        const [parent, conflicts] = [source(variable), individual.conflicts[variable]];
        return (
          <td key={variable} class={variable === cut ? 'cut' : undefined}>
            <div
              class={parent === null ? 'gene' : 'gene passed'}
              style={parent === null ? undefined : { '--parent': `var(--${seriesToken(parent)})` }}
            >
              <span>{shortGene(variable, individual.genes[variable])}</span>
              {conflicts > 0 && (
                <b>
                  {conflicts > 999 ? '999+' : conflicts}
                  <span class="visually-hidden"> in conflict</span>
                </b>
              )}
            </div>
          </td>
        );
      })}
    </tr>
  );
}

interface GeneTableProps {
  label: string;
  /** The variables that can be paged through. */
  columns: number[];
  /** Values that the columns must have room for. */
  genes: number[];
  /** The table's bodies, over the variables in view. */
  rows: (variables: number[]) => ComponentChildren;
  /** A sentence on the variable whose name was clicked. */
  explain: (variable: number) => string;
  children?: ComponentChildren;
}

export function GeneTable({ label, columns, genes, rows, explain, children }: GeneTableProps) {
  const { ref, width, rem } = useSize<HTMLDivElement>();
  const [start, picked] = [useSignal(0), useSignal(0)];

  const total = columns.length;
  const longest = columns
    .slice(0, MEASURED)
    .reduce((most, each) => Math.max(most, nameOf(each).length, shortGene(each, genes[each]).length + 1), 5);
  const shown = clamp(Math.floor((width / rem - HEADING) / (0.4 + CHARACTER * Math.min(longest, 10))), 1, total);
  const first = clamp(start.value, 0, total - shown);
  const variables = columns.slice(first, first + shown);
  const explained = clamp(picked.value, first, first + shown - 1);

  return (
    <div class="gene-table" ref={ref}>
      <table class="genes number" aria-label={label} style={{ '--heading': `${HEADING}rem` }}>
        <thead>
          <tr>
            <td />
            {variables.map((variable, at) => (
              <th key={variable} scope="col">
                <button
                  type="button"
                  aria-pressed={first + at === explained}
                  onClick={() => (picked.value = first + at)}
                >
                  {nameOf(variable)}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        {rows(variables)}
      </table>
      <Pager noun="Genes" first={first} shown={shown} total={total} onChange={(to) => (start.value = to)} />
      {total > 0 && <p aria-live="polite">{explain(columns[explained])}</p>}
      {children}
    </div>
  );
}
