// The anytime curve: the best so far as the run goes, with each improvement credited to the part that found it.

import { useSignalEffect } from '@preact/signals';
import type { RefObject } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type uPlot from 'uplot';
import { Chart } from '../chart/chart';
import { CREDIT } from '../parts/credit';
import { fitnessOf, formatGap } from '../parts/objective';
import { session } from '../session/session';
import { counted, formatNumber, formatSeconds } from '../ui/format';
import { columns, type History, type Point } from './columns';
import { current, history, isProbability } from './history';
import { HistoryButton } from './history-button';
import { chosenHorizontal, chosenLogHeight, eachIsland, Options } from './options';
import { horizontalFor, isBoundNear, suitsLogHeight } from './scales';
import { ReplayButton, Scrubber } from './scrubber';
import { type Look, makeSpec } from './spec';
import './curve.css';

function lookOf(run: History): Look {
  const { measure, samples, points } = run;
  const isPaced = session.run.hasStarted.value
    ? Boolean(session.reports.wasPaced.value)
    : session.settings.pace.value !== 'full';
  const cost = session.problem.value?.goal === 'weighted' ? 'Cost' : 'Violations';
  const canBeLog = !isProbability.value && points.every(({ height }) => height >= 0);
  const logHeight = canBeLog && (chosenLogHeight.value ?? suitsLogHeight(run));
  // Each run after a change counts its evaluations from 0.
  const chosen = chosenHorizontal.value === 'evaluations' && run.changes?.length ? undefined : chosenHorizontal.value;
  const hasDiversity = session.layout.showsDiversity.value;
  return {
    islands: eachIsland.value && measure !== 'colors' ? (samples[0]?.islands.length ?? 0) : 0,
    measure,
    hasBound: isBoundNear(run, logHeight),
    hasDiversity,
    horizontal: session.layout.isStepping.value
      ? 'generations'
      : (chosen ?? horizontalFor(run, isPaced || hasDiversity)),
    logHeight,
    label: { cost, colors: 'Colours', objective: isProbability.value ? 'Probability' : 'Objective' }[measure],
    isProbability: isProbability.value,
  };
}

const reached = (point: Point) =>
  history.value.measure === 'colors' ? counted(point.colors ?? 0, 'colour') : fitnessOf(point);

const gain = (point: Point) => `${CREDIT[point.found_by].label}: ${reached(point)}`;
const place = ({ generation, island, seconds }: Point) =>
  `generation ${formatNumber(generation)}, island ${island + 1}, ${formatSeconds(seconds)}`;

function boundOf(objective: number, bound: number): string {
  const gap = formatGap(objective, bound);
  return `bound ${formatNumber(bound)}${gap ? `, ${gap}` : ''}`;
}

/** Says which part made the marked improvement, or else the latest. */
function Readout() {
  const { measure, points, bound } = history.value;
  const point = current.value ?? points.at(-1);
  if (!point) return <p class="curve-readout" />;
  const hasGap = measure === 'objective' && bound !== undefined && !current.value && !isProbability.value;
  return (
    <p class="curve-readout number">
      <strong>{gain(point)}</strong> <span class="muted">{hasGap ? boundOf(point.height, bound) : place(point)}</span>
    </p>
  );
}

/** While stepping, a click goes to a generation. The keyboard has the algorithm's own controls for that. */
function GenerationPicker({ plot }: { plot: RefObject<uPlot | null> }) {
  function go({ clientX }: MouseEvent) {
    const made = plot.current;
    if (!made) return;
    session.player.halt();
    session.stepper.goTo(Math.max(0, Math.round(made.posToVal(clientX - made.over.getBoundingClientRect().left, 'x'))));
  }
  return <div class="curve-picker" aria-hidden="true" title="Click to go to a generation" onClick={go} />;
}

function placeholder({ measure }: History): string {
  if (session.problem.value?.objective) return 'Press Solve, and watch the objective improve.';
  return `Press Solve, and watch the ${measure === 'colors' ? 'number of colours' : 'violations'} fall.`;
}

export default function Curve() {
  const plot = useRef<uPlot>(null);
  const run = history.value;
  const look = lookOf(run);
  const isStepping = session.layout.isStepping.value;
  const marks = () => ({ ...history.peek(), current: current.peek() });
  const spec = useMemo(() => makeSpec(look, marks), [JSON.stringify(look)]);
  const data = useMemo(
    () =>
      columns(
        { ...run, bound: look.hasBound ? run.bound : undefined },
        look.horizontal,
        look.islands,
        look.hasDiversity,
      ) as uPlot.AlignedData,
    [run, spec],
  );
  useSignalEffect(() => {
    current.value;
    plot.current?.redraw(false);
  });
  const credited = [...new Set(run.points.map(({ found_by }) => found_by))].map((part) => CREDIT[part]);
  return (
    <>
      <div class="card-head curve-head">
        <h2>Anytime curve</h2>
        {!isStepping && <ReplayButton />}
        <HistoryButton />
        <Options hasIslands={run.measure !== 'colors'} />
      </div>
      <Readout />
      <Chart
        title={`${session.origin.value?.title ?? 'Atoll'}: anytime curve`}
        spec={spec}
        data={data}
        keys={credited}
        plot={plot}
      >
        {session.run.phase.value === 'idle' && <p class="curve-empty">{placeholder(run)}</p>}
        {isStepping ? (
          <GenerationPicker plot={plot} />
        ) : (
          <Scrubber plot={plot} axis={look.horizontal} describe={(point) => `${gain(point)}, ${place(point)}`} />
        )}
      </Chart>
    </>
  );
}
