// Variables in a square, as in Sudoku. A variable with a single value is a clue.

import { computed } from '@preact/signals';
import type { Problem } from 'atoll-csp';
import { setGene, turnGene } from '../parts/by-hand';
import { constraintsOn } from '../parts/constraints';
import { formatGene } from '../parts/genes';
import { session } from '../session/session';
import { clamp, range } from '../ui/small-controls';
import { Label, Picture, select, selected, shownGene, squareAt } from './picture';
import { gridOf } from './recognise';
import { PencilMarks } from './remaining';

const cells = computed(() => session.problem.value && gridOf(session.problem.value));

/** The side of a box, if a constraint ties the first cell to the far corner of one, and else of the whole grid. */
function boxSide(open: Problem, rows: number[][]) {
  const side = Math.sqrt(rows.length);
  const corner = rows[side - 1]?.[side - 1];
  const ties = (constraint: number) =>
    open.scope(constraint).length <= rows.length && open.scope(constraint).includes(corner);
  return corner !== undefined && constraintsOn(open, rows[0][0]).some(ties) ? side : rows.length;
}

/** The cells that share their value with another in a violated constraint. */
const repeats = computed(() => {
  const [open, assignment] = [session.problem.value, session.display.shown.value];
  if (!open || !assignment) return new Set<number>();
  const repeated = (scope: number[]) => {
    const values = scope.map((cell) => open.value(cell, assignment.genes[cell]));
    return scope.filter((_, at) => values.indexOf(values[at]) !== values.lastIndexOf(values[at]));
  };
  return new Set(assignment.violated.flatMap((constraint) => repeated([...open.scope(constraint)])));
});

export default function Grid() {
  const [open, rows] = [session.problem.value, cells.value];
  if (!open || !rows) return null;
  const side = rows.length;
  const order = rows.flat();
  const [variable, remaining] = [selected(), session.display.remaining.value];
  const isAtWork = (cell: number) => cell === remaining?.step.variable || cell === remaining?.step.against;
  const place = order.indexOf(variable ?? order[0]);
  const [row, column] = [Math.floor(place / side), place % side];
  const rules = (step: number) =>
    range(0, side / step + 1)
      .map((at) => `M0 ${at * step}H${side}M${at * step} 0V${side}`)
      .join('');

  const go = (down: number, right: number) => () =>
    select(
      variable === undefined ? order[0] : rows[clamp(row + down, 0, side - 1)][clamp(column + right, 0, side - 1)],
    );
  const edit = (change: (cell: number) => unknown) => () => {
    select(order[place]);
    change(order[place]);
  };
  const typed = range(0, Math.min(open.variables[order[place]].domain.size, 20)).map((gene) => [
    formatGene(order[place], gene),
    edit((cell) => setGene(cell, gene)),
  ]);
  function click(event: MouseEvent) {
    const [down, right] = squareAt(event, side);
    const cell = order[down * side + right];
    if (cell === variable) turnGene(cell, 1);
    select(cell);
  }

  return (
    <Picture
      label="Grid"
      viewBox={`-0.03 -0.03 ${side + 0.06} ${side + 0.06}`}
      help="Pick a cell, then type a digit, press space or click again."
      keys={{
        ...Object.fromEntries(typed),
        ' ': edit((cell) => turnGene(cell, 1)),
        ArrowUp: go(-1, 0),
        ArrowDown: go(1, 0),
        ArrowLeft: go(0, -1),
        ArrowRight: go(0, 1),
      }}
    >
      {order.map((cell, at) => {
        const isClue = open.variables[cell].domain.size === 1;
        const gene = isClue ? 0 : shownGene(cell);
        const text = gene === undefined ? '' : formatGene(cell, gene);
        return (
          <g
            key={cell}
            class={isClue ? 'cell clue' : remaining?.isDecided(cell) === false ? 'cell forced' : 'cell'}
            transform={`translate(${at % side} ${Math.floor(at / side)})`}
          >
            <rect width="1" height="1" class={session.display.conflicts.value[cell] ? 'clashing' : undefined} />
            {isAtWork(cell) && (
              <rect width="1" height="1" class={remaining?.step.fails ? 'at-work fails' : 'at-work'} />
            )}
            {remaining && gene === undefined && (
              <PencilMarks remaining={remaining} variable={cell} size={open.variables[cell].domain.size} />
            )}
            {repeats.value.has(cell) && <circle cx="0.5" cy="0.5" r="0.4" />}
            <Label x={0.5} y={0.52} size={Math.min(0.58, 1.4 / Math.max(1, text.length))}>
              {text}
            </Label>
          </g>
        );
      })}
      <path class="rules" d={rules(1)} />
      <path class="rules boxes" d={rules(boxSide(open, rows))} />
      {variable !== undefined && <rect class="picked" x={column} y={row} width="1" height="1" />}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys */}
      <rect class="touch" width={side} height={side} onClick={click} />
    </Picture>
  );
}
