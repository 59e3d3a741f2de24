// The cellular method's torus: a square for each individual, shaded by its fitness or by the value of one gene.

import { signal } from '@preact/signals';
import type { Problem } from 'atoll-csp';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { nameOf, sizeOf } from '../parts/genes';
import { naturalPaint } from '../parts/paint';
import { session } from '../session/session';
import { formatNumber } from '../ui/format';
import { Choice, Counter, clamp } from '../ui/small-controls';
import { color, dark, ramp } from '../ui/theme';
import { useSize } from '../ui/use-size';
import type { Row } from './heat-map';
import { chosenIsland, IslandChoice, pickedOn } from './island-choice';
import { Replay } from './replay';
import { useInspection } from './use-inspection';
import './population.css';

/** Of a wider grid, so many columns are shown, evenly spread. */
const MOST_COLUMNS = 100;
/** Squares of at least so many pixels are set apart by a line. */
const SEAM_FROM = 8;
const SHADINGS = [
  ['fitness', 'Fitness'],
  ['gene', 'One gene'],
] as const;

const chosenGene = signal(0);
const shading = signal<(typeof SHADINGS)[number][0]>('fitness');

/** Each cell's share of the way from the least of these numbers to the greatest. */
function scale(values: number[]) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return (value: number) => (value - least) / (most - least || 1);
}

/** Orange for violations, and blue for solutions: the deeper, the better their objective. */
function byFitness(open: Problem, cells: Row[]) {
  const [violating, solving] = [ramp('conflict', 0.15), ramp('accent', 0.4)];
  const merit = ({ objective = 0 }: Row) => (open.objective?.sense === 'minimize' ? -objective : objective);
  const ofCost = scale(cells.map(({ cost }) => Number(cost)));
  const ofMerit = scale(cells.filter(({ cost }) => cost === 0).map(merit));
  return (cell: Row) =>
    cell.cost === 0 ? solving(open.objective ? ofMerit(merit(cell)) : 1) : violating(ofCost(Number(cell.cost)));
}

function byGene(open: Problem, gene: number) {
  const [shade, paint] = [ramp('accent', 0.05), naturalPaint(open)];
  return ({ genes: [value] }: Row) => paint?.(gene, value) ?? shade(value / sizeOf(gene));
}

export function GridView() {
  const { ref, width, height } = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const open = session.problem.value;
  const { slaves: rows = 1, population = 1 } = session.run.settings.value ?? {};
  const island = chosenIsland();
  const genes = open?.variables.length ?? 0;
  const gene = clamp(chosenGene.value, 0, genes - 1);
  const columns = Math.min(population, MOST_COLUMNS);
  const answer = useInspection(
    async ({ inspect }) => ({
      open,
      gene,
      ...(await inspect.population(island, { individuals: columns, first_variable: gene, variables: 1 })),
    }),
    [island, gene],
  );
  const seen = answer?.open === open && answer?.rows.length === rows * columns ? answer : undefined;
  const cells = seen?.rows ?? [];
  const picked = pickedOn(island);
  const side = Math.min(width / columns, height / rows);
  const left = (width - side * columns) / 2;

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || !open) return;
    [context.canvas.width, context.canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    context.scale(devicePixelRatio, devicePixelRatio);
    const fill = shading.value === 'gene' ? byGene(open, seen?.gene ?? 0) : byFitness(open, cells);
    const inner = side < SEAM_FROM ? side : side - 1;
    [context.strokeStyle, context.lineWidth] = [color('text'), 2];
    cells.forEach((cell, index) => {
      const [x, y] = [left + (index % columns) * side, cell.slave * side];
      context.fillStyle = fill(cell);
      context.fillRect(x, y, inner, inner);
      if (cell.slave === picked?.slave && cell.rank === picked.rank)
        context.strokeRect(x + 1, y + 1, side - 3, side - 3);
    });
  }, [seen, width, height, shading.value, picked, dark.value]);

  function click({ offsetX, offsetY }: MouseEvent) {
    const [row, column] = [Math.floor(offsetY / side), Math.floor((offsetX - left) / side)];
    const cell = column >= 0 && column < columns && cells[row * columns + column];
    if (cell) show(cell.slave, cell.rank);
  }

  const show = (row: number, column: number) => session.display.showIndividual(island, row, column);
  const costs = cells.map(({ cost }) => Number(cost));
  const caption = seen
    ? `Generation ${formatNumber(seen.generation)}: ${rows} × ${formatNumber(population)} cells, ` +
      `costs from ${formatNumber(Math.min(...costs))} to ${formatNumber(Math.max(...costs))}.`
    : '';
  return (
    <>
      <div class="view-tools">
        <IslandChoice />
        <Counter label="Row" value={picked?.slave} count={rows} onChange={(to) => show(to, picked?.rank ?? 0)} />
        <Counter
          label="Column"
          value={picked?.rank}
          count={population}
          onChange={(to) => show(picked?.slave ?? 0, to)}
        />
        {shading.value === 'gene' && (
          <Counter label="Gene" value={gene} count={genes} onChange={(to) => (chosenGene.value = to)} />
        )}
        <span class="push">
          <Choice label="Shade" value={shading.value} choices={SHADINGS} onChange={(to) => (shading.value = to)} />
        </span>
      </div>
      <div class="heat-map" ref={ref}>
        <canvas ref={canvas} role="img" aria-label={`Grid of individuals. ${caption}`} onClick={click} />
        <Replay />
      </div>
      <div class="view-foot heat-foot">
        <p class="hint number">
          {caption}{' '}
          {shading.value === 'gene' && genes > 0
            ? `One shade for each value of ${nameOf(gene)}: a patch has spread from one cell.`
            : 'Deeper orange, higher cost; blue is a solution.'}{' '}
          Each cell mates with its four neighbours, and the edges wrap.
        </p>
      </div>
    </>
  );
}
