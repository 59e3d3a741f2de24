// A report as lines to draw. The page and the docs' plots both start from these.

import type { Published, Report, Summary } from 'atoll-csp';
import { powerAt } from '../ui/probability.ts';

export interface Line {
  label: string;
  /** The contender's position, which decides the colour. */
  contender: number;
  isPublished?: boolean;
  /** By ascending x. A null leaves a gap. */
  points: [x: number, y: number | null][];
}

export interface Scale {
  label: string;
  log?: boolean;
  percent?: boolean;
  /** It spans only the values, and need not begin at 0. */
  fitted?: boolean;
  /** Its values lie between 0 and 1. */
  fractional?: boolean;
}

export interface Plot {
  title: string;
  x: Scale;
  y: Scale;
  /** Each value holds until the next; otherwise the points are marked and joined. */
  stepped?: boolean;
  lines: Line[];
}

export interface Measure {
  title: string;
  y: Scale;
  ours: (summary: Summary) => number | null;
  published?: (row: Published) => number | null | undefined;
}

/** A browser's clock can read 0, which a logarithmic axis cannot show. */
const positive = (seconds: number) => Math.max(seconds, 1e-5);

export const MEASURES = {
  success: {
    title: 'Success rate',
    y: { label: 'Runs solved or proved', percent: true },
    ours: (summary) => summary.success_rate,
    published: (row) => row.success_rate,
  },
  solved: {
    title: 'Runs that found a solution',
    y: { label: 'Runs solved', percent: true },
    ours: (summary) => summary.solved / summary.runs,
  },
  seconds: {
    title: 'Time, where most runs succeeded',
    y: { label: 'Median seconds', log: true },
    ours: ({ median_seconds }) => (median_seconds === null ? null : positive(median_seconds)),
    published: (row) => ((row.success_rate ?? 1) > 0.5 ? row.seconds : null),
  },
  cost: {
    title: 'Best fitness',
    y: { label: 'Least cost of any run' },
    ours: (summary) => Number(summary.best_cost),
    published: (row) => row.best_cost,
  },
} satisfies Record<string, Measure>;

export const sweptName = ({ plan }: Report) => (plan.sweep?.over === 'size' ? 'Size' : 'Tightness');

const hasValues = ({ points }: Line) => points.some(([, y]) => y !== null);

/** A measure over the sweep, beside the paper's figures if `withPaper`. */
export function sweepPlot(report: Report, { title, y, ours, published }: Measure, withPaper = true): Plot {
  const lines = report.plan.contenders.flatMap(({ label }, contender): Line[] => {
    const summaries = report.summaries.filter((summary) => summary.contender === contender);
    const line = (read: (summary: Summary) => number | null | undefined): Line['points'] =>
      summaries.map((summary) => [summary.at ?? 0, read(summary) ?? null]);
    const paper = line((summary) => summary.published && published?.(summary.published));
    const beside = { label: `${label}, paper`, contender, isPublished: true, points: paper };
    return [{ label, contender, points: line(ours) }, ...(withPaper && hasValues(beside) ? [beside] : [])];
  });
  return { title, x: { label: sweptName(report) }, y, lines };
}

function overTime(
  report: Report,
  at: number | null,
  title: string,
  y: Scale,
  points: (summary: Summary) => number[][],
): Plot {
  const lines = report.summaries
    .filter((summary) => summary.at === at)
    .map((summary): Line => {
      const { label } = report.plan.contenders[summary.contender];
      // Of several values at one time, the last holds.
      const timed = new Map(points(summary).map(([seconds, value]) => [positive(seconds), value]));
      return { label, contender: summary.contender, points: [...timed] };
    });
  const place = at === null ? '' : ` at ${sweptName(report).toLowerCase()} ${at}`;
  return { title: title + place, x: { label: 'Seconds', log: true }, y, stepped: true, lines };
}

/** For a problem with uncertain relations: from an objective to its probability, by a run that has both. */
export function probabilityScale({ runs }: Report): ((objective: number) => number) | undefined {
  const { objective: known, probability } = runs.find((run) => run.probability) ?? {};
  if (!probability || typeof known !== 'number') return undefined;
  return (objective) => 10 ** powerAt(objective - known, Math.log10(probability));
}

export function anytimePlot(report: Report, at: number | null): Plot {
  const probabilityAt = probabilityScale(report);
  if (probabilityAt) {
    const y = { label: 'Median of the best probability', fractional: true };
    const points = ({ objective_curve = [] }: Summary) =>
      objective_curve.map(([seconds, objective]) => [seconds, probabilityAt(objective)]);
    return overTime(report, at, 'Anytime curves', y, points);
  }
  if (report.summaries.some((summary) => summary.at === at && summary.objective_curve?.length)) {
    const y = { label: 'Median of the best objective', fitted: true };
    return overTime(report, at, 'Anytime curves', y, ({ objective_curve = [] }) => objective_curve);
  }
  return overTime(report, at, 'Anytime curves', { label: 'Median of the best cost' }, ({ curve }) => curve);
}

/** The share of runs that had succeeded by each time. Time-outs keep a line from reaching the top. */
export function distributionPlot(report: Report, at: number | null): Plot {
  const times = report.runs.filter((run) => run.at === at).map(({ seconds }) => seconds);
  const [start, end] = [0.8 * Math.min(...times), 1.25 * Math.max(...times)];
  const steps = ({ success_seconds, success_rate, runs }: Summary) => [
    [start, 0],
    ...success_seconds.map((seconds, index) => [seconds, (index + 1) / runs]),
    [end, success_rate],
  ];
  const hasSuccess = report.summaries.some((summary) => summary.at === at && summary.success_rate > 0);
  const y = report.objective_sense ? { label: 'Runs proved best', percent: true } : MEASURES.success.y;
  return overTime(report, at, 'Run-time distributions', y, hasSuccess ? steps : () => []);
}
