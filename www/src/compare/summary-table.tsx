// The figures of a comparison, beside the paper's.

import type { Published, Report, Summary } from 'atoll-csp';
import { formatNumber, formatProbability, formatSeconds } from '../ui/format';
import { seriesToken } from '../ui/theme';
import { probabilityScale, sweptName } from './plots';

const percent = (share: number) => `${Math.round(share * 100)}%`;

function spread(mean: number, deviation?: number | null) {
  return formatSeconds(mean) + (deviation ? ` ± ${formatSeconds(deviation)}` : '');
}

function paper({ success_rate, best_cost, seconds, deviation }: Published) {
  const parts = [
    typeof success_rate === 'number' && percent(success_rate),
    best_cost && `best ${best_cost}`,
    seconds && `${seconds}${deviation ? ` ± ${deviation}` : ''} s`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** Empty for a method that counts none. */
const count = (median?: number | null) => (median ? formatNumber(median) : '');

const COUNT_COLUMNS = {
  Decisions: ({ median_decisions }: Summary) => count(median_decisions),
  Backtracks: ({ median_backtracks }: Summary) => count(median_backtracks),
  Checks: ({ median_checks }: Summary) => count(median_checks),
};

/** A column in which every cell is empty is left out. */
const COLUMNS: Record<string, (summary: Summary) => string> = {
  Success: ({ runs, timed_out, success_rate }) => `${percent(success_rate)} (${runs - timed_out} of ${runs})`,
  'By proof': ({ proved }) => (proved ? `${proved}` : ''),
  'Timed out': ({ timed_out }) => (timed_out ? `${timed_out}` : ''),
  'Best fitness': ({ best_cost }) => formatNumber(best_cost),
  'Mean fitness': ({ mean_cost }) => mean_cost.toFixed(1),
  'Time of successes': ({ seconds }) => (seconds ? spread(seconds.mean, seconds.deviation) : '–'),
  'Median time': ({ median_seconds }) => (median_seconds === null ? 'timed out' : formatSeconds(median_seconds)),
  'Median generations': (summary) => (summary.median_checks ? '' : count(summary.median_generations)),
  'Median evaluations': (summary) => (summary.median_checks ? '' : count(summary.median_evaluations)),
  ...COUNT_COLUMNS,
  Paper: ({ published }) => (published ? paper(published) : ''),
};

const figure = (value?: number | null) => (typeof value === 'number' ? formatNumber(Math.round(10 * value) / 10) : '–');

/** With an objective, a run has finished only once it has proved its solution best. */
const PROOF_COLUMNS: typeof COLUMNS = {
  'With a solution': ({ solved, runs }) => `${solved} of ${runs}`,
  'By proof': COLUMNS['By proof'],
  'Fewest violations': ({ solved, best_cost }) => (solved ? '' : formatNumber(best_cost)),
  'Median time to proof': COLUMNS['Median time'],
};

const TARGET_COLUMNS: typeof COLUMNS = {
  'With a solution': PROOF_COLUMNS['With a solution'],
  'Met the target': COLUMNS.Success,
  'Median time': COLUMNS['Median time'],
  'Median generations': COLUMNS['Median generations'],
  'Median evaluations': COLUMNS['Median evaluations'],
};

function columnsOf(report: Report): typeof COLUMNS {
  if (!report.objective_sense) return COLUMNS;
  const probabilityAt = probabilityScale(report);
  const chance = (value?: number) => (value === undefined ? '–' : formatProbability(value));
  const shown = (value?: number | null) =>
    probabilityAt && typeof value === 'number' ? chance(probabilityAt(value)) : figure(value);
  return {
    [probabilityAt ? 'Best probability' : 'Best objective']: ({ best_objective }) => shown(best_objective),
    Median: ({ median_objective }) => shown(median_objective),
    Mean: ({ mean_objective, mean_probability }) => (probabilityAt ? chance(mean_probability) : figure(mean_objective)),
    Deviation: ({ deviation_objective }) => (deviation_objective && !probabilityAt ? figure(deviation_objective) : ''),
    Bound: ({ objective_bound }) => shown(objective_bound),
    ...(typeof report.plan.target === 'number' ? TARGET_COLUMNS : PROOF_COLUMNS),
    ...COUNT_COLUMNS,
  };
}

function note(report: Report): string {
  const better = report.objective_sense === 'minimize' ? 'lower objective' : 'higher objective';
  if (report.objective_sense)
    return `A ${probabilityScale(report) ? 'higher probability' : better} is better. The mean is of the runs with a solution; the median is of all runs.`;
  return 'Fitness is the cost of the violated constraints. The time of successes is their mean ± standard deviation; the median is of all runs.';
}

export function SummaryTable({ report }: { report: Report }) {
  const { plan, summaries } = report;
  const columns = Object.entries(columnsOf(report)).filter(([, cell]) => summaries.some(cell));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be within reach of the keyboard
    <section class="card compare-table" aria-label="Figures" tabIndex={0}>
      <table class="number">
        <thead>
          <tr>
            {plan.sweep && <th scope="col">{sweptName(report)}</th>}
            <th scope="col">Contender</th>
            {columns.map(([name]) => (
              <th scope="col" class="figure" key={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {summaries.map((summary, row) => (
            <tr key={`${summary.at} ${summary.contender}`} class={summary.at === summaries[row - 1]?.at ? '' : 'first'}>
              {plan.sweep && <th scope="row">{summary.at}</th>}
              <th scope="row">
                <span class="swatch" style={{ background: `var(--${seriesToken(summary.contender)})` }} />
                {plan.contenders[summary.contender].label}
              </th>
              {columns.map(([name, cell]) => (
                <td key={name}>{cell(summary)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        {note(report)}
        {summaries.some(COUNT_COLUMNS.Checks) && ' Decisions, backtracks and constraint checks are medians too.'}
        {summaries.some(({ published }) => published) && ' The paper gives means of 20 runs, in Java on a Core 2 Duo.'}
      </p>
    </section>
  );
}
