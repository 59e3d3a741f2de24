// A run's status and its figures.

import { useSignal } from '@preact/signals';
import type { Outcome, Progress } from 'atoll-csp';
import { useEffect } from 'preact/hooks';
import { probability } from '../parts/preferences';
import { session } from '../session/session';
import { formatNumber, formatProbability, formatSeconds } from '../ui/format';
import { type Verdict, verdict } from './verdict';

function currentVerdict(): Verdict {
  const { loader, problem, reports, run } = session;
  if (loader.loading.value && !run.isUnderWay.value) return { headline: 'Loading', detail: '' };
  if (!problem.value) return { headline: 'Waiting for a problem', detail: '' };
  const atRest = run.phase.value === 'stopped' && reports.hasEnded.value ? 'ended' : run.phase.value;
  const phase = atRest === 'paused' && session.player.isPlaying() ? 'running' : atRest;
  const found = verdict(
    problem.value,
    phase,
    reports.progress.value,
    reports.outcome.value,
    session.run.settings.value?.fewest_changes,
  );
  const place = session.stepper.walk.value?.place.value;
  if (place !== undefined && !run.isOver.value)
    return session.player.isPlaying()
      ? { headline: 'Searching', detail: '' }
      : { headline: 'Paused', detail: `at step ${formatNumber(place)}` };
  return found.headline === 'Searching' && run.isStalled.value ? { ...found, detail: 'no gain for a while' } : found;
}

export function Status() {
  const { headline, detail, tone = '' } = currentVerdict();
  return (
    <p class={`status ${tone} ${session.run.phase.value}`} role="status">
      <strong>{headline}</strong>
      {detail && <span class="muted">: {detail}</span>}
    </p>
  );
}

/** Seconds since the last report of a run, whose generations may be long. */
function useSilence(now?: Progress): number {
  const silence = useSignal({ now, seconds: 0 });
  // A paced run is held between its generations, and so is its clock.
  const isRunning = session.run.phase.value === 'running' && session.run.current.value?.state === 'running';
  useEffect(() => {
    if (!isRunning) return;
    const start = performance.now();
    const timer = setInterval(() => {
      silence.value = { now, seconds: (performance.now() - start) / 1000 };
    }, 1000);
    return () => clearInterval(timer);
  }, [now, isRunning]);
  return isRunning && silence.value.now === now ? silence.value.seconds : 0;
}

function leadingFigure(now?: Pick<Progress, 'cost' | 'objective' | 'colors_lower_bound'> & { colors?: number | null }) {
  if (probability.value) return ['Probability', formatProbability(probability.value)];
  if (typeof now?.objective === 'number') return ['Objective', formatNumber(now.objective)];
  return now?.colors_lower_bound && now.colors ? ['Colours', now.colors] : ['Cost', now && formatNumber(now.cost)];
}

/** What backtracking and min-conflicts count, in place of generations. */
function countFigures({
  decisions,
  backtracks = 0,
  checks = 0,
}: Pick<Outcome, 'decisions' | 'backtracks' | 'checks'> = {}) {
  if (decisions === undefined) return undefined;
  const moves = session.run.settings.value?.method === 'min-conflicts';
  const counts = moves ? { Moves: decisions } : { Decisions: decisions, Backtracks: backtracks };
  return Object.entries({ ...counts, Checks: checks }).map(([name, count]) => [name, formatNumber(count)]);
}

export function Figures() {
  const now = session.reports.progress.value;
  const seconds = (now?.seconds ?? 0) + useSilence(now);
  const [walk, isRunning] = [session.stepper.walk.value, session.run.phase.value === 'running'];
  const counts = countFigures(walk?.step.value ?? (isRunning ? undefined : session.reports.runOutcome.value));
  const figures = [
    ...(session.display.remaining.value
      ? []
      : [leadingFigure(now && { ...now, ...session.reports.other.value?.outcome })]),
    ...(counts ?? [['Generation', now && formatNumber(now.generation)]]),
    ...(walk ? [] : [['Time', now || seconds > 0 ? formatSeconds(seconds) : undefined]]),
  ];
  return (
    <dl class="figures number">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value ?? '–'}</dd>
        </div>
      ))}
    </dl>
  );
}
