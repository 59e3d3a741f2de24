// The verdicts of docs/experiments.md, and the tables and plots of docs/experiment-tables.md.

import type { Published, Report, Summary } from 'atoll-csp';
import {
  anytimePlot,
  type Plot as Lines,
  MEASURES,
  type Measure,
  type Scale,
  sweepPlot,
  sweptName,
} from '../../www/src/compare/plots.ts';
import type { Findings } from '../lib/benchmark.ts';
import { distinct, figure, paragraphs, table } from '../lib/figures.ts';
import type { Plot } from '../lib/svg.ts';
import { raceTable } from './race.ts';
import { type Comparison, gather, type Result } from './results.ts';
import { verdicts } from './verdicts.ts';

const timing = (mean: number, deviation?: number | null) =>
  `${figure(mean)}${deviation ? ` ± ${figure(Number(deviation.toPrecision(2)))}` : ''} s`;

function ours({ runs, timed_out, proved, seconds, best_cost }: Summary) {
  const successes = `${runs - timed_out}/${runs}${proved > 0 ? ` (${proved} by proof)` : ''}`;
  return `${successes}, ${seconds ? timing(seconds.mean, seconds.deviation) : `best ${best_cost}`}`;
}

function theirs({ success_rate, best_cost, seconds, deviation }: Published) {
  const rate = typeof success_rate === 'number' && `${Math.round(success_rate * 100)}%`;
  return [rate, seconds ? `${seconds}${deviation ? ` ± ${deviation}` : ''} s` : best_cost && `best ${best_cost}`]
    .filter(Boolean)
    .join(', ');
}

function figures(report: Report) {
  const { plan, summaries } = report;
  const columns = plan.contenders.flatMap(({ label }, contender) => {
    const own = summaries.filter((summary) => summary.contender === contender);
    const paper = {
      title: label === 'Backtracking' ? '*AbsCon*' : '*Paper*',
      own,
      cell: ({ published }: Summary) => (published ? `*${theirs(published)}*` : ''),
    };
    return [{ title: label, own, cell: ours }, ...(own.some(({ published }) => published) ? [paper] : [])];
  });
  const rows = distinct(summaries.map(({ at }) => at)).map((at) => [
    ...(plan.sweep ? [`${at}`] : []),
    ...columns.map(({ own, cell }) =>
      own
        .filter((summary) => summary.at === at)
        .map(cell)
        .join(''),
    ),
  ]);
  return table([...(plan.sweep ? [sweptName(report)] : []), ...columns.map(({ title }) => title)], rows, 'r');
}

function panel(report: Report, { title, x, y, stepped, lines }: Lines) {
  const labels = report.plan.contenders.map(({ label }) => label);
  const values = lines.flatMap(({ contender, isPublished, points }) =>
    points.map(([x, y]) => ({ x, y, contender: labels[contender], source: isPublished ? 'paper' : 'ours' })),
  );
  const position = (field: string, { label, log, percent }: Scale) => ({
    field,
    type: 'quantitative' as const,
    title: label,
    scale: log
      ? { type: 'log' as const }
      : { zero: field === 'y', nice: field === 'y', ...(percent && { domain: [0, 1] }) },
    axis: { format: percent ? '%' : ',~r', tickCount: 5 },
  });
  const strokeDash = { field: 'source', title: null, scale: { domain: ['ours', 'paper'] } };
  const dashed = lines.some(({ isPublished }) => isPublished) ? { strokeDash } : {};
  const interpolate = stepped ? ('step-after' as const) : ('linear' as const);
  // Shapes tell contenders apart where their lines lie on one another.
  const contender = { field: 'contender', title: null, scale: { domain: labels } };
  const points = { mark: { type: 'point' as const, size: 40 }, encoding: { shape: contender } };
  return {
    title,
    width: stepped ? 480 : 300,
    height: 200,
    data: { values },
    encoding: { x: position('x', x), y: position('y', y), color: contender },
    layer: [{ mark: { type: 'line' as const, interpolate }, encoding: dashed }, ...(stepped ? [] : [points])],
  };
}

/** Where another measure says more than the success rate. */
const FIRST_PANEL: Record<string, Measure> = {
  'table-2': MEASURES.cost,
  'table-3': MEASURES.cost,
  'phase-transition': MEASURES.solved,
};

function plotOf({ name, report }: Comparison): Plot {
  if (name.startsWith('figure')) return panel(report, anytimePlot(report, report.summaries[0].at));
  const measures = [FIRST_PANEL[name] ?? MEASURES.success, MEASURES.seconds];
  return { hconcat: measures.map((measure) => panel(report, sweepPlot(report, measure))) };
}

/** `shown` names the comparisons that have a table of their own, in order. */
export function page(saved: Result[], shown: string[]): Findings {
  const [results, plots] = [gather(saved), {} as Record<string, Plot>];
  const sections = shown.map((name) => {
    const report = results.reports[name];
    if (!report) return undefined;
    const { title, seeds, time_limit } = report.plan;
    plots[name] = plotOf({ name, report });
    return paragraphs(
      `## ${title}`,
      `${seeds} ${seeds === 1 ? 'seed' : 'seeds'}, at most ${time_limit} s a run.`,
      figures(report),
      `![${title}](plots/${name}.svg)`,
    );
  });
  const { text, headline } = verdicts(results);
  const pages = { 'experiment-tables.md': paragraphs(...sections, raceTable(results.race)) };
  return { text, headline, pages, plots };
}
