// A report as lines to draw. The page and the docs' plots both start from these.

import type { FinishedRun, Published, Report, Summary } from 'atoll-csp';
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
  whole?: boolean;
  /** Its values are means, so ticks may stand between whole numbers. */
  real?: boolean;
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

/** What backtracking and min-conflicts count. A logarithmic axis has no place for none. */
export const COUNTS = { decisions: 'Decisions', backtracks: 'Backtracks', checks: 'Constraint checks' };
export type Count = keyof typeof COUNTS;
export const isCount = (effort: Effort | Count): effort is Count => effort in COUNTS;

const countMeasure = (count: Count): Measure => ({
  title: `${COUNTS[count]}, where most runs succeeded`,
  y: { label: `Median ${COUNTS[count].toLowerCase()}`, log: true },
  ours: (summary) => summary[`median_${count}`] || null,
});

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
  meanCost: {
    title: 'Mean fitness',
    y: { label: 'Mean cost of the runs', real: true },
    ours: (summary) => summary.mean_cost,
  },
  objective: {
    title: 'Objective reached',
    y: { label: 'Mean of the runs with a solution', fitted: true, real: true },
    ours: (summary) => summary.mean_objective ?? null,
  },
  probability: {
    title: 'Probability reached',
    y: { label: 'Mean of the runs with a solution', fractional: true },
    ours: (summary) => summary.mean_probability ?? null,
  },
  generations: {
    title: 'Generations, where most runs succeeded',
    y: { label: 'Median generations' },
    ours: (summary) => summary.median_generations ?? null,
  },
  evaluations: {
    title: 'Evaluations, where most runs succeeded',
    y: { label: 'Median evaluations' },
    ours: (summary) => summary.median_evaluations ?? null,
  },
} satisfies Record<string, Measure>;

/** What a run's length is measured in. Only seconds differ from one machine to another. */
export const EFFORTS = {
  seconds: { x: { label: 'Seconds', log: true }, cost: 'curve', objective: 'objective_curve' },
  generations: {
    x: { label: 'Generations', whole: true },
    cost: 'curve_by_generations',
    objective: 'objective_by_generations',
  },
  evaluations: {
    x: { label: 'Evaluations', whole: true },
    cost: 'curve_by_evaluations',
    objective: 'objective_by_evaluations',
  },
} as const satisfies Record<string, { x: Scale; cost: keyof Summary; objective: keyof Summary }>;
export type Effort = keyof typeof EFFORTS;

export const sweptName = ({ plan }: Report) =>
  (plan.sweep?.over ?? '').replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());

/** The report as if it had been on one of its problems alone. */
export function onProblem(report: Report, position: number): Report {
  const own = <T extends Summary | FinishedRun>(list: T[]) => list.filter(({ problem }) => problem === position);
  const summaries = own(report.summaries);
  return { ...report, summaries, runs: own(report.runs), objective_sense: summaries[0]?.objective_sense };
}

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

function overEffort(
  report: Report,
  at: number | null,
  effort: Effort | Count,
  title: string,
  y: Scale,
  points: (summary: Summary) => number[][],
): Plot {
  const lines = report.summaries
    .filter((summary) => summary.at === at)
    .map((summary): Line => {
      const { label } = report.plan.contenders[summary.contender];
      // Of several values at one time, the last holds.
      const timed = new Map(points(summary).map(([x, value]) => [effort === 'seconds' ? positive(x) : x, value]));
      return { label, contender: summary.contender, points: [...timed] };
    });
  const x = isCount(effort) ? { label: COUNTS[effort], log: true } : EFFORTS[effort].x;
  const place = at === null ? '' : ` at ${sweptName(report).toLowerCase()} ${at}`;
  return { title: title + place, x, y, stepped: true, lines };
}

/** For a problem with uncertain relations: from an objective to its probability, by a run that has both. */
export function probabilityScale({ runs }: Report): ((objective: number) => number) | undefined {
  const { objective: known, probability } = runs.find((run) => run.probability) ?? {};
  if (!probability || typeof known !== 'number') return undefined;
  return (objective) => 10 ** powerAt(objective - known, Math.log10(probability));
}

export function anytimePlot(report: Report, at: number | null, effort: Effort = 'seconds'): Plot {
  const plot = (y: Scale, points: (summary: Summary) => number[][]) =>
    overEffort(report, at, effort, 'Anytime curves', y, points);
  const objectives = (summary: Summary) => summary[EFFORTS[effort].objective] ?? [];
  const probabilityAt = probabilityScale(report);
  if (probabilityAt) {
    const points = (summary: Summary) => objectives(summary).map(([x, objective]) => [x, probabilityAt(objective)]);
    return plot({ label: 'Median of the best probability', fractional: true }, points);
  }
  if (report.summaries.some((summary) => summary.at === at && summary.objective_curve?.length))
    return plot({ label: 'Median of the best objective', fitted: true }, objectives);
  return plot({ label: 'Median of the best cost' }, (summary) => summary[EFFORTS[effort].cost]);
}

/** What counts as a success in this comparison. */
export function successScale({ plan, objective_sense }: Report): Scale {
  if (typeof plan.target === 'number') return { label: 'Runs that met the target', percent: true };
  return objective_sense ? { label: 'Runs proved best', percent: true } : MEASURES.success.y;
}

/** The share of runs that had succeeded with each effort. Time-outs keep a line from reaching the top. */
export function distributionPlot(report: Report, at: number | null, effort: Effort | Count): Plot {
  const runs = report.runs.filter((run) => run.at === at && (!isCount(effort) || run[effort] !== undefined));
  const least = isCount(effort) ? 1 : 0;
  const spent = (list: FinishedRun[]) => list.map((run) => Math.max(least, run[effort] ?? 0)).sort((a, b) => a - b);
  const all = spent(runs);
  const [start, end] = [0.8 * all[0], 1.25 * all[all.length - 1]];
  function steps({ contender, success_rate, runs: count }: Summary) {
    if (!runs.some((run) => run.contender === contender)) return [];
    const successes = spent(runs.filter((run) => run.contender === contender && !run.timed_out));
    return [[start, 0], ...successes.map((x, index) => [x, (index + 1) / count]), [end, success_rate]];
  }
  const hasSuccess = runs.some(({ timed_out }) => !timed_out);
  return overEffort(report, at, effort, 'Run-time distributions', successScale(report), hasSuccess ? steps : () => []);
}

/** What is worth plotting against a sweep. With an objective, few runs succeed unless there is a target. */
export function measuresOf(report: Report, effort: Effort | Count): Measure[] {
  const { plan, summaries, objective_sense } = report;
  const ofSuccess = [
    { ...MEASURES.success, y: successScale(report) },
    isCount(effort) ? countMeasure(effort) : MEASURES[effort],
  ];
  if (objective_sense) {
    const hasSuccess = summaries.some(({ success_rate }) => success_rate > 0);
    const lacksSolution = summaries.some(({ solved, runs }) => solved < runs);
    const reached = probabilityScale(report) ? MEASURES.probability : MEASURES.objective;
    return [reached, ...(hasSuccess ? ofSuccess : []), ...(lacksSolution ? [MEASURES.solved, MEASURES.meanCost] : [])];
  }
  // Where some runs end in a proof, successes and solutions are different things.
  const hasProofs = summaries.some(({ proved }) => proved > 0);
  const isOfGenerator = plan.sweep?.over === 'size' || plan.sweep?.over === 'tightness';
  return [...ofSuccess, isOfGenerator ? MEASURES.cost : MEASURES.meanCost, ...(hasProofs ? [MEASURES.solved] : [])];
}
