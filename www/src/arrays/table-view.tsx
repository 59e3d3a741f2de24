// The answer as tables with its names, to read, to pin in slices and to download.

import { useSignal } from '@preact/signals';
import type { Problem, Sheet } from 'atoll-csp';
import { useEffect } from 'preact/hooks';
import { shownValue } from '../parts/genes';
import { ValueEditor } from '../parts/value-editor';
import { named } from '../session/named';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { download, fileStem } from '../ui/download';
import { counted } from '../ui/format';
import { type Key, Legend } from '../ui/legend';
import { type Slice, type Spot, slicesAt } from './slices';
import './table.css';

/** A run redraws the cells several times a second, so a table shows about this many until more are asked for. */
const CELLS_AT_A_TIME = 2500;
const MOST_COLUMNS = 400;
const MOST_SHEETS = 30;

const KEYS: Record<string, Key> = {
  broken: { label: 'In conflict', token: 'conflict', mark: 'frame' },
  moved: { label: 'Moved', token: 'lit', mark: 'frame' },
  pinned: { label: 'Pinned', token: 'accent', mark: 'square' },
};

interface TableProps {
  sheet: Sheet;
  spot?: Spot;
  marksOf: (variable: number) => string[];
  choose: (spot: Spot) => void;
}

function Table({ sheet, spot, marksOf, choose }: TableProps) {
  const columns = sheet.columns.slice(0, MOST_COLUMNS);
  const step = Math.ceil(CELLS_AT_A_TIME / columns.length);
  const shown = useSignal(step);
  const selection = session.display.selection.value;
  const button = (
    text: string,
    row?: number,
    column?: number,
    isChosen = spot?.sheet === sheet && spot.row === row && spot.column === column,
  ) => (
    <button type="button" aria-pressed={isChosen} onClick={() => choose({ sheet, row, column })}>
      {text}
    </button>
  );
  function cell(row: number, column: number) {
    const variable = sheet.rows[row].cells[column];
    if (typeof variable !== 'number') return <td key={column} />;
    const [marks, isChosen] = [marksOf(variable), selection?.kind === 'variable' && selection.index === variable];
    return (
      <td key={column} class={marks.join(' ')} title={marks.map((mark) => KEYS[mark].label).join(', ') || undefined}>
        {button(shownValue(variable), row, column, isChosen)}
      </td>
    );
  }
  return (
    <>
      <table aria-label={sheet.is_grid ? sheet.corner[0] : columns.map(({ heading }) => heading).join(', ')}>
        <thead>
          <tr>
            <th scope="col">{sheet.corner.filter(Boolean).join(', ')}</th>
            {columns.map(({ heading }, column) => (
              <th key={column} scope="col">
                {button(heading, undefined, column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sheet.rows.slice(0, shown.value).map(({ names }, row) => (
            <tr key={row}>
              <th scope="row">{button(names.join(', '), row)}</th>
              {columns.map((_, column) => cell(row, column))}
            </tr>
          ))}
        </tbody>
      </table>
      {shown.value < sheet.rows.length && (
        <Button look="small" onClick={() => (shown.value += step)}>
          Show more of {counted(sheet.rows.length, 'row')}
        </Button>
      )}
      {columns.length < sheet.columns.length && (
        <p class="hint">The download has all {counted(sheet.columns.length, 'column')}.</p>
      )}
    </>
  );
}

function PinSlice({ open, slice: { label, variables } }: { open: Problem; slice: Slice }) {
  const [genes, { pins }] = [session.display.shown.value?.genes, session.dynamics.changes.value];
  if (!genes) return null;
  const isPinned = variables.every((variable) => Object.hasOwn(pins, open.variables[variable].name));
  const pinOf = (variable: number) => (isPinned ? undefined : open.value(variable, genes[variable], genes));
  return (
    <Button
      look="small"
      onClick={() => session.dynamics.pinAll(variables.map((each) => [open.variables[each].name, pinOf(each)]))}
    >
      {isPinned ? 'Unpin' : 'Pin'} {label}
    </Button>
  );
}

/** The mark at its start tells Excel that the file is UTF-8. */
async function downloadCsv(open: Problem, genes: ArrayLike<number>) {
  const name = `${fileStem(session.origin.peek()?.title ?? '')}-result.csv`;
  try {
    download(name, `\ufeff${await open.toCsv(named(open, genes), session.display.allowedColors())}`, 'text/csv');
  } catch (error) {
    session.errors.report('Could not write the table', error);
  }
}

export default function TableView() {
  const { display, dynamics, problem } = session;
  const [open, shown] = [problem.value, display.shown.value];
  const laidOut = useSignal<{ of: Problem; sheets: Sheet[] }>();
  const chosen = useSignal<Spot>();
  useEffect(() => {
    // A problem that is replaced meanwhile refuses, and its successor is asked in turn.
    open?.sheets().then(
      (sheets) => (laidOut.value = { of: open, sheets }),
      () => {},
    );
  }, [open]);
  if (!open) return null;

  const sheets = laidOut.value?.of === open ? laidOut.value.sheets : [];
  const spot = chosen.value && sheets.includes(chosen.value.sheet) ? chosen.value : undefined;
  const [moved, { pins }, conflicts] = [new Set(dynamics.moved.value), dynamics.changes.value, display.conflicts.value];
  const marks = (flags: boolean[]) => Object.keys(KEYS).filter((_, at) => flags[at]);
  const marksOf = (variable: number) =>
    marks([conflicts[variable] > 0, moved.has(variable), Object.hasOwn(pins, open.variables[variable].name)]);
  const isBroken = Boolean(shown?.violated.length);
  function choose(to: Spot) {
    const variable =
      to.row === undefined || to.column === undefined ? undefined : to.sheet.rows[to.row].cells[to.column];
    chosen.value = to;
    display.selection.value = typeof variable === 'number' ? { kind: 'variable', index: variable } : undefined;
  }
  const slices = spot && open.goal === 'satisfy' ? slicesAt(spot, shownValue) : [];
  const isSolution = shown && (!isBroken || open.goal === 'weighted');
  return (
    <>
      <div class="answer-tables">
        {sheets.slice(0, MOST_SHEETS).map((sheet, at) => (
          <Table key={at} sheet={sheet} spot={spot} marksOf={marksOf} choose={choose} />
        ))}
        {sheets.length > MOST_SHEETS && <p class="hint">The download has all {counted(sheets.length, 'table')}.</p>}
      </div>
      <div class="view-foot">
        <ValueEditor />
        {slices.map((slice) => (
          <PinSlice key={slice.label} open={open} slice={slice} />
        ))}
        {!spot && !display.selection.value && shown && open.goal === 'satisfy' && (
          <p class="hint">Pick a cell or a heading to pin it.</p>
        )}
        <Legend keys={marks([isBroken, moved.size > 0, Object.keys(pins).length > 0]).map((mark) => KEYS[mark])} />
        <Button
          look="small push"
          icon="download"
          disabled={!isSolution}
          title={isSolution ? undefined : 'Only a solution can be saved as a table'}
          onClick={() => shown && downloadCsv(open, shown.genes)}
        >
          Download CSV
        </Button>
      </div>
    </>
  );
}
