// The values that a search has left, as the board, the grid and the map draw them.

import { shortGene } from '../parts/genes';
import type { Remaining } from '../session/search-walk';
import { range } from '../ui/small-controls';
import { Label } from './picture';
import './remaining.css';

interface Props {
  remaining: Remaining;
  variable: number;
}

/** A cell has no room for more values than this, and gives their number. */
const MOST_IN_CELL = 25;

const cross = (x: number, y: number, reach: number) =>
  `M${x - reach} ${y - reach}l${2 * reach} ${2 * reach}m0 ${-2 * reach}l${-2 * reach} ${2 * reach}`;

/** A dot on each square that a row's queen may still take, and a cross on each that this step has ruled out. */
export function OpenSquares({ remaining, size }: { remaining: Remaining; size: number }) {
  const rows = range(0, size);
  const open = rows.filter((row) => remaining.geneOf(row) === undefined);
  const dots = open.flatMap((row) => remaining.genes(row).map((column) => `M${column + 0.5} ${row + 0.5}h0`));
  const crosses = rows.flatMap((row) => remaining.lost(row).map((column) => cross(column + 0.5, row + 0.5, 0.2)));
  const { variable, fails } = remaining.step;
  return (
    <>
      {variable !== null && <rect class={fails ? 'at-work fails' : 'at-work'} y={variable} width={size} height="1" />}
      <path class="open-squares" d={dots.join('')} />
      <path class="lost-values" d={crosses.join('')} stroke-width="0.08" />
    </>
  );
}

/** Pencil marks: each value has its own place in the cell. */
export function PencilMarks({ remaining, variable, size }: Props & { size: number }) {
  if (size > MOST_IN_CELL)
    return (
      <g class="pencil-marks">
        <Label x={0.5} y={0.52} size={0.25}>
          {remaining.count(variable)} left
        </Label>
      </g>
    );
  const [side, lost] = [Math.max(2, Math.ceil(Math.sqrt(size))), remaining.lost(variable)];
  const middle = (place: number) => 0.05 + (0.9 * (place + 0.5)) / side;
  return (
    <>
      {[...remaining.genes(variable), ...lost].map((gene) => (
        <g key={gene} class={lost.includes(gene) ? 'pencil-marks lost' : 'pencil-marks'}>
          <Label x={middle(gene % side)} y={middle(Math.floor(gene / side))} size={(size > 9 ? 0.7 : 0.84) / side}>
            {shortGene(variable, gene)}
          </Label>
        </g>
      ))}
    </>
  );
}

/** A disc for each colour that a region may still take. It stands under the name. */
export function ColorsLeft({ remaining, variable, paint }: Props & { paint: (gene: number) => string | undefined }) {
  const lost = remaining.lost(variable);
  const left = remaining.geneOf(variable) === undefined || lost.length > 0 ? remaining.genes(variable, 6) : [];
  const genes = [...left, ...lost.slice(0, 6)].sort((a, b) => a - b);
  const x = (gene: number) => 1.5 * (genes.indexOf(gene) - (genes.length - 1) / 2);
  return (
    <g class="colors-left">
      {genes.map((gene) => (
        <circle
          key={gene}
          cx={x(gene)}
          cy="1.75"
          r="0.62"
          fill={paint(gene)}
          opacity={lost.includes(gene) ? 0.35 : 1}
        />
      ))}
      <path class="lost-values" d={lost.map((gene) => cross(x(gene), 1.75, 0.5)).join('')} stroke-width="0.22" />
    </g>
  );
}
