// Races the rule against PSC, and shows how it went.

import { type Comparison, compare, type Problem, type Report } from 'atoll-csp';
import { useEffect, useRef, useState } from 'preact/hooks';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { counted, formatNumber, formatProbability } from '../ui/format';
import { SoftButton } from '../ui/small-controls';
import { seriesToken } from '../ui/theme';
import { GENERATIONS, racePlan, raceVerdict, SEEDS, tally } from './race';

const rounded = (mean: number) => formatNumber(Math.round(10 * mean) / 10);

/** The first that both contenders have is shown. */
const MEASURES = [
  { name: 'probability', field: 'mean_probability', format: formatProbability },
  { name: 'objective', field: 'mean_objective', format: rounded },
  { name: 'cost', field: 'mean_cost', format: rounded },
] as const;

/** A graph with no number of colours gets those of its result, or else of a greedy colouring. */
async function colorsFor(problem?: Problem): Promise<number | undefined> {
  if (problem?.goal !== 'coloring') return undefined;
  const known = session.display.allowedColors() ?? session.reports.progress.peek()?.colors;
  return known ?? (await problem.solve({ method: 'ga', population: 2, generations: 0, seed: 1 })).colors;
}

function Result({ report }: { report: Report }) {
  const score = tally(report);
  const { name, field, format } =
    MEASURES.find(({ field }) => report.summaries.every((each) => typeof each[field] === 'number')) ?? MEASURES[2];
  const means = report.summaries.map((each) => each[field] ?? 0);
  const { colors } = report.plan.contenders[0].options;
  const longest = Math.max(...means.map(Math.abs)) || 1;
  return (
    <>
      <p>
        <strong>{raceVerdict(score)}</strong> Your rule won on {score.wins} of {SEEDS} seeds, and lost on {score.losses}
        .{colors && ` Both had ${counted(colors, 'colour')}.`}
      </p>
      <dl class="race-bars number">
        {report.plan.contenders.map(({ label }, at) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <span
                style={{ width: `${(45 * Math.abs(means[at])) / longest}%`, background: `var(--${seriesToken(at)})` }}
              />
              mean {name} {format(means[at])}
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

export function Scoreboard({ rule, isValid }: { rule: string; isValid: boolean }) {
  const [report, setReport] = useState<Report>();
  const controller = useRef<AbortController>(null);
  const problem = session.problem.value;
  // A result holds only for its own rule and problem.
  useEffect(() => {
    setReport(undefined);
    return () => controller.current?.abort();
  }, [rule, problem]);

  async function race() {
    controller.current?.abort();
    controller.current = new AbortController();
    const { signal } = controller.current;
    const onProgress = (latest: Comparison) => signal.aborted || setReport(latest.report);
    try {
      await session.run.pause();
      await compare(racePlan(rule, await colorsFor(problem)), { problem, signal, onProgress });
    } catch (error) {
      if (signal.aborted) return;
      setReport(undefined);
      session.errors.report('Could not finish the race', error);
    }
  }
  async function openInCompare() {
    // Compare asks for the colours if it has none.
    const colors = await colorsFor(problem).catch(() => undefined);
    session.layout.comparison.value = racePlan(rule, colors);
    session.layout.page.value = 'compare';
  }

  const isRacing = report !== undefined && report.runs.length < report.planned_runs;
  return (
    <section class="scoreboard" aria-label="Race against PSC">
      <div class="row">
        <SoftButton look="primary small" can={isValid && problem !== undefined && !isRacing} act={race}>
          Race against PSC
        </SoftButton>
        <Button look="quiet small" disabled={!isValid} onClick={openInCompare}>
          Open in Compare
        </Button>
      </div>
      <div aria-live="polite">
        {isRacing && <progress aria-label="Runs finished" value={report.runs.length} max={report.planned_runs} />}
        {report && !isRacing && <Result report={report} />}
      </div>
      {!report && (
        <p class="hint">
          Both breed the same first populations for {GENERATIONS} generations, with no mutation, on {SEEDS} seeds.
        </p>
      )}
    </section>
  );
}
