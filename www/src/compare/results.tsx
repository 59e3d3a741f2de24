// A comparison as far as it has come: progress, exports, plots and figures.

import { useSignal } from '@preact/signals';
import { type Report, reopenComparison } from 'atoll-csp';
import { useEffect } from 'preact/hooks';
import { session } from '../session/session';
import { Button, SelectField, Toggle } from '../ui/controls';
import { download, fileStem } from '../ui/download';
import { counted, formatNumber } from '../ui/format';
import { PlotCard } from './plot-card';
import {
  anytimePlot,
  COUNTS,
  type Count,
  distributionPlot,
  EFFORTS,
  type Effort,
  isCount,
  measuresOf,
  onProblem,
  sweepPlot,
  sweptName,
} from './plots';
import { controller, reportedAt } from './running';
import { SummaryTable } from './summary-table';

/** Of a hash: enough to tell inputs apart by eye. */
const SHOWN_DIGITS = 12;

function roughly(seconds: number) {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} hours`;
}

function TimeLeft({ seconds }: { seconds: number }) {
  const now = useSignal(performance.now());
  useEffect(() => {
    const timer = setInterval(() => {
      now.value = performance.now();
    }, 1000);
    return () => clearInterval(timer);
  }, []);
  return <span class="muted">about {roughly(seconds - Math.max(0, now.value - reportedAt.value) / 1000)} left</span>;
}

function Standing({ report: { runs, planned_runs, seconds_left } }: { report: Report }) {
  const ending = runs.length === planned_runs ? 'Finished' : 'Ended early';
  return (
    <p class="row number compare-standing">
      <strong aria-live="polite">{controller.value ? 'Running' : ending}</strong>
      {controller.value && <progress aria-label="Runs finished" value={runs.length} max={planned_runs} />}
      <span>
        {formatNumber(runs.length)} of {counted(planned_runs, 'run')}
      </span>
      {controller.value && seconds_left !== null && <TimeLeft seconds={seconds_left} />}
    </p>
  );
}

function Exports({ report }: { report: Report }) {
  const csv = async (table: 'runs' | 'summary') => (await reopenComparison(report)).csv(table);
  const stem = fileStem(report.plan.title);
  const saveCsv = (table: 'runs' | 'summary') =>
    csv(table).then(
      // The mark tells spreadsheets that the text is UTF-8.
      (text) => download(`${stem}-${table}.csv`, /^[\0-\x7f]*$/.test(text) ? text : `\ufeff${text}`, 'text/csv'),
      (error) => session.errors.report('Could not export the comparison', error),
    );
  const exports = {
    'Runs as CSV': () => saveCsv('runs'),
    'Table as CSV': () => saveCsv('summary'),
    JSON: () => download(`${stem}-comparison.json`, JSON.stringify(report), 'application/json'),
  };
  return (
    <div class="row push">
      {Object.entries(exports).map(([label, save]) => (
        <Button key={label} look="small" icon="download" disabled={report.runs.length === 0} onClick={save}>
          {label}
        </Button>
      ))}
    </div>
  );
}

const EFFORT_CHOICES = Object.entries(EFFORTS).map(([name, { x }]) => [name as Effort, x.label] as const);

const COUNT_CHOICES = Object.entries(COUNTS) as [Count, string][];

function Plots({ report }: { report: Report }) {
  const chosenEffort = useSignal<Effort | Count>();
  // A comparison of an earlier release has only seconds.
  const hasEfforts = Boolean(report.atoll_version);
  const choices = [...EFFORT_CHOICES, ...(report.runs.some(({ checks }) => checks !== undefined) ? COUNT_CHOICES : [])];
  // Searches that differ in how far they look ahead are known by their decisions.
  const kinds = new Set(report.summaries.map(({ settings }) => settings.propagation));
  const usual = kinds.size > 1 && report.runs.every(({ checks }) => checks !== undefined) ? 'decisions' : 'seconds';
  const effort = (hasEfforts && choices.find(([name]) => name === chosenEffort.value)?.[0]) || usual;
  const chosen = useSignal<number | null>(null);
  const withPaper = useSignal(true);
  const { plan, summaries } = report;
  const points = [...new Set(summaries.map(({ at }) => at))];
  const at = points.includes(chosen.value) ? chosen.value : points[points.length >> 1];
  const isSweep = (plan.sweep?.values.length ?? 0) > 1;
  const plots = [
    ...(isSweep ? measuresOf(report, effort).map((measure) => sweepPlot(report, measure, withPaper.value)) : []),
    ...(isCount(effort) ? [] : [anytimePlot(report, at, effort)]),
    distributionPlot(report, at, effort),
  ];
  return (
    <>
      <div class="row compare-choices">
        {hasEfforts && (
          <SelectField
            label="Measure in"
            value={effort}
            choices={choices}
            onChange={(to) => (chosenEffort.value = to)}
          />
        )}
        {isSweep && (
          <SelectField
            label={`Curves at ${sweptName(report).toLowerCase()}`}
            value={at}
            choices={points.map((point) => [point, `${point}`] as const)}
            onChange={(point) => (chosen.value = point)}
          />
        )}
        {isSweep && summaries.some(({ published }) => published) && (
          <Toggle
            label="Plot the paper's figures too"
            checked={withPaper.value}
            onChange={(to) => (withPaper.value = to)}
          />
        )}
      </div>
      <div class="compare-plots">
        {plots.map((plot) => (
          <PlotCard key={`${plot.x.label} ${plot.y.label}`} plot={plot} />
        ))}
      </div>
    </>
  );
}

/** What it takes to tell later which program ran on which input. */
function Stamp({ report: { atoll_version, summaries } }: { report: Report }) {
  const hashes = new Set(summaries.map(({ input_hash }) => input_hash));
  const hash = hashes.size === 1 && summaries[0].input_hash;
  if (!atoll_version) return null;
  return (
    <p class="hint">
      Atoll {atoll_version}
      {hash && <span title={`SHA-256: ${hash}`}>, input {hash.slice(0, SHOWN_DIGITS)}</span>}
    </p>
  );
}

function OnOneProblem({ report }: { report: Report }) {
  if (report.runs.length === 0) return null;
  return (
    <>
      <Plots report={report} />
      <SummaryTable report={report} />
      <Stamp report={report} />
    </>
  );
}

export function Results({ report }: { report: Report }) {
  const chosen = useSignal(0);
  const names = report.plan.problems ?? [];
  const position = chosen.value < names.length ? chosen.value : 0;
  return (
    <>
      <div class="row compare-head">
        <div>
          <h2>{report.plan.title}</h2>
          <Standing report={report} />
        </div>
        <Exports report={report} />
      </div>
      {names.length > 1 && (
        <div class="row compare-choices">
          <SelectField
            label="Results on"
            value={position}
            choices={names.map((name, at) => [at, name] as const)}
            onChange={(to) => (chosen.value = to)}
          />
        </div>
      )}
      <OnOneProblem report={names.length > 1 ? onProblem(report, position) : report} />
    </>
  );
}
