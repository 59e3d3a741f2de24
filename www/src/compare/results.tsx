// A comparison as far as it has come: progress, exports, plots and figures.

import { useSignal } from '@preact/signals';
import { type Report, reopenComparison } from 'atoll-csp';
import { useEffect } from 'preact/hooks';
import { session } from '../session/session';
import { Button, SelectField, Toggle } from '../ui/controls';
import { download, fileStem } from '../ui/download';
import { counted, formatNumber } from '../ui/format';
import { PlotCard } from './plot-card';
import { anytimePlot, distributionPlot, MEASURES, sweepPlot, sweptName } from './plots';
import { controller, reportedAt } from './running';
import { SummaryTable } from './summary-table';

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

function Plots({ report }: { report: Report }) {
  const chosen = useSignal<number | null>(null);
  const withPaper = useSignal(true);
  const { plan, summaries } = report;
  const points = [...new Set(summaries.map(({ at }) => at))];
  const at = points.includes(chosen.value) ? chosen.value : points[points.length >> 1];
  // Where some runs end in a proof, successes and solutions are different things.
  const hasProofs = summaries.some(({ proved }) => proved > 0);
  const measures = [MEASURES.success, MEASURES.seconds, MEASURES.cost, ...(hasProofs ? [MEASURES.solved] : [])];
  const isSweep = (plan.sweep?.values.length ?? 0) > 1;
  const plots = [
    ...(isSweep ? measures.map((measure) => sweepPlot(report, measure, withPaper.value)) : []),
    anytimePlot(report, at),
    distributionPlot(report, at),
  ];
  return (
    <>
      {isSweep && (
        <div class="row compare-choices">
          <SelectField
            label={`Curves at ${sweptName(report).toLowerCase()}`}
            value={at}
            choices={points.map((point) => [point, `${point}`] as const)}
            onChange={(point) => {
              chosen.value = point;
            }}
          />
          {summaries.some(({ published }) => published) && (
            <Toggle
              label="Plot the paper's figures too"
              checked={withPaper.value}
              onChange={(checked) => {
                withPaper.value = checked;
              }}
            />
          )}
        </div>
      )}
      <div class="compare-plots">
        {plots.map((plot) => (
          <PlotCard key={`${plot.x.label} ${plot.y.label}`} plot={plot} />
        ))}
      </div>
    </>
  );
}

export function Results({ report }: { report: Report }) {
  return (
    <>
      <div class="row compare-head">
        <div>
          <h2>{report.plan.title}</h2>
          <Standing report={report} />
        </div>
        <Exports report={report} />
      </div>
      {report.runs.length > 0 && (
        <>
          <Plots report={report} />
          <SummaryTable report={report} />
        </>
      )}
    </>
  );
}
