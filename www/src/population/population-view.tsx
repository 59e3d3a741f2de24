// An island's individuals × genes as a heat map. Any individual can be put on the graph.

import { signal, useSignal } from '@preact/signals';
import type { Population, Problem } from 'atoll-csp';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { CREDIT } from '../parts/credit';
import { mainTour } from '../parts/figures';
import { nameOf, shortGene, sizeOf } from '../parts/genes';
import { naturalPaint } from '../parts/paint';
import { session } from '../session/session';
import { counted, formatNumber } from '../ui/format';
import { Choice, Counter, clamp, Pager, range } from '../ui/small-controls';
import { dark, ramp } from '../ui/theme';
import { useSize } from '../ui/use-size';

import { EdgesView } from './edges-view';
import { GridView } from './grid-view';
import { drawHeatMap, type HeatMap, layOut, type Row } from './heat-map';
import { chosenIsland, IslandChoice, pickedOn } from './island-choice';
import { Replay } from './replay';

import { useInspection } from './use-inspection';
import './population.css';

const MOST_ROWS = 100;
const MOST_COLUMNS = 100;
const SHADINGS = [
  ['conflicts', 'Conflicts'],
  ['values', 'Values'],
] as const;

function cellLook(open: Problem, rows: Row[], first: number): Pick<HeatMap, 'fill' | 'text'> {
  if (session.layout.shading.value === 'values') {
    const [shade, paint] = [ramp('accent', 0.05), naturalPaint(open)];
    return { fill: ({ genes }, at) => paint?.(first + at, genes[at]) ?? shade(genes[at] / sizeOf(first + at)) };
  }
  const shade = ramp('conflict', 0.25);
  const most = Math.max(3, ...rows.map(({ conflicts }) => Math.max(...conflicts)));
  const depth = (conflicts: number) => (conflicts - 1) / (most - 1);
  return {
    fill: ({ conflicts }, at) => (conflicts[at] ? shade(depth(conflicts[at])) : undefined),
    text: ({ genes, conflicts }, at) => [
      shortGene(first + at, genes[at]),
      depth(conflicts[at]) > 0.6 ? 'surface' : 'text',
    ],
  };
}

/** Why these rows and the run's figures differ, if they do. */
function difference(island: number, { generation, rows }: Population): string {
  const [now, best] = [session.reports.progress.value, session.reports.improvements.value.at(-1)];
  if (!now || !best || now.colors_lower_bound || rows.length === 0) return '';
  if (generation > now.generation)
    return `This island ran on past generation ${formatNumber(now.generation)}, where the run ended.`;
  if (best.generation > generation || rows.some(({ cost }) => Number(cost) <= Number(best.cost))) return '';
  const subject = `The best so far, of cost ${formatNumber(best.cost)},`;
  if (best.island !== island) return `${subject} was found on island ${best.island + 1}.`;
  return best.found_by === 'genetic_modification' && best.generation === generation
    ? `${subject} has just been built by genetic modification, and joins a slave in the next generation.`
    : `${subject} is kept by the master, outside these rows.`;
}

/** Whether a tour's population is shown on its map. Until the user chooses, it is where edges are bred. */
const prefersEdges = signal<boolean>();

export default function PopulationView() {
  const { method, representation } = session.run.settings.value ?? {};
  if (method === 'cellular') return <GridView />;
  const tour = method === 'backtrack' ? undefined : mainTour(session.problem.value);
  const showsEdges = tour && (prefersEdges.value ?? (representation === 'tour' || representation === 'routes'));
  function choose(to: 'conflicts' | 'values' | 'edges') {
    if (tour) prefersEdges.value = to === 'edges';
    if (to !== 'edges') session.layout.shading.value = to;
  }
  const shade = (
    <Choice
      label="Shade"
      value={showsEdges ? 'edges' : session.layout.shading.value}
      choices={tour ? [...SHADINGS, ['edges', 'Edges']] : SHADINGS}
      onChange={choose}
    />
  );
  return showsEdges ? <EdgesView tour={tour} tools={shade} /> : <HeatMapView tools={shade} />;
}

function HeatMapView({ tools }: { tools: ComponentChildren }) {
  const { ref, width, height } = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const start = useSignal(0);
  const open = session.problem.value;
  const { method, slaves = 1, population = 1 } = session.run.settings.value ?? {};
  const island = chosenIsland();
  const total = open?.variables.length ?? 0;
  const variables = Math.min(total, MOST_COLUMNS);
  const first = clamp(start.value, 0, total - variables);
  const individuals = clamp(Math.floor(MOST_ROWS / slaves), 1, population);

  const answer = useInspection(
    async ({ inspect }) => ({
      open,
      first,
      ...(await inspect.population(island, { individuals, first_variable: first, variables })),
    }),
    [island, first],
  );
  const seen = answer?.open === open ? answer : undefined;
  const rows = method === 'backtrack' ? [] : (seen?.rows ?? []);
  const current = pickedOn(island);

  // As the run goes on, another individual takes the picked one's place.
  const isSuccessor = ({ slave, rank, genes }: Row, from: number) =>
    slave === current?.slave &&
    rank === current.rank &&
    genes.some((gene, at) => gene !== session.display.override.peek()?.genes[from + at]);

  useLayoutEffect(() => {
    if (!canvas.current || !open) return;
    const from = seen?.first ?? 0;
    drawHeatMap(canvas.current, {
      rows,
      names: range(from, from + variables).map(nameOf),
      ...cellLook(open, rows, from),
      picked: rows.some((row) => isSuccessor(row, from)) ? undefined : current,
    });
  }, [seen, width, height, session.layout.shading.value, current, dark.value]);

  function click({ offsetY }: MouseEvent) {
    const { topOf } = layOut(rows, width, height);
    const row = rows.findLast((_, index) => topOf(index) <= offsetY);
    if (row) session.display.showIndividual(island, row.slave, row.rank);
  }

  const part = individuals < population ? `${formatNumber(rows.length)} of ` : '';
  const caption =
    seen && rows.length > 0
      ? `Generation ${formatNumber(seen.generation)}: ${part}${counted(slaves * population, 'individual')}`
      : '';
  return (
    <>
      <div class="view-tools">
        <IslandChoice />
        <Counter
          label="Slave"
          value={current?.slave}
          count={slaves}
          onChange={(to) => session.display.showIndividual(island, to, current?.rank ?? 0)}
        />
        <Counter
          label="Rank"
          value={current?.rank}
          count={population}
          onChange={(to) => session.display.showIndividual(island, current?.slave ?? 0, to)}
        />
        <span class="push">{tools}</span>
      </div>
      <div class="heat-map" ref={ref}>
        <canvas ref={canvas} role="img" aria-label={`Heat map. ${caption}`} onClick={click} />
        <Replay>{seen && rows.length === 0 && <p class="empty">This run needs no population.</p>}</Replay>
      </div>
      <div class="view-foot heat-foot">
        <Pager noun="Genes" first={first} shown={variables} total={total} onChange={(to) => (start.value = to)} />
        <p class="hint number">
          {caption && `${caption}, fittest first. `}
          {seen && caption && <strong>{difference(island, seen)} </strong>}
          {session.layout.shading.value === 'conflicts'
            ? 'Deeper orange, more conflicts.'
            : 'One shade down a column: they agree.'}{' '}
          {current
            ? `Origin of the one picked: ${CREDIT[current.found_by].label.toLowerCase()}.`
            : 'Pick a row to see it on the graph.'}
        </p>
      </div>
    </>
  );
}
