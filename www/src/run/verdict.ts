// A run's state in words.

import type { Outcome, Problem, Progress, RunState } from 'atoll-csp';
import { formatGap } from '../parts/objective';
import { counted, formatNumber, formatProbability } from '../ui/format';

export interface Verdict {
  headline: string;
  detail: string;
  tone?: 'good' | 'bad';
}

type Standing = Pick<Progress, 'cost' | 'lower_bound' | 'objective' | 'objective_bound'> & {
  probability?: number;
  log10_probability?: number;
  colors?: number | null;
  colors_lower_bound?: number | null;
};

const hasObjective = (now?: Standing) => typeof now?.objective === 'number';

/** One that is too small for a float is given by its power of ten. */
function probabilityOf({ probability, log10_probability: power }: Standing): string | undefined {
  if (probability !== undefined) return formatProbability(probability);
  return power === undefined ? undefined : `about 1e${Math.round(power)}`;
}

function standing({ goal }: Problem, now: Standing): string {
  const { cost, colors, colors_lower_bound: bound, objective, objective_bound } = now;
  if (probabilityOf(now)) return `probability ${probabilityOf(now)}, not proved the highest`;
  if (typeof objective === 'number') {
    const gap = typeof objective_bound === 'number' && formatGap(objective, objective_bound);
    return `objective ${formatNumber(objective)}, not proved best${gap ? ` (could be ${gap})` : ''}`;
  }
  if (colors && bound)
    return `${counted(colors, 'colour')}, ${colors === bound ? 'the fewest possible' : `and at least ${bound} are needed`}`;
  if (goal === 'weighted') return `the best costs ${formatNumber(cost)}`;
  return `the best violates ${counted(Number(cost), 'constraint')}`;
}

function nearness({ moved = 0, moved_lower_bound, objective }: Outcome): string {
  const proof = moved === moved_lower_bound ? 'proved the fewest' : 'not proved the fewest';
  const changes = moved === 0 ? 'no change' : `${counted(moved, 'change')}, ${proof}`;
  return typeof objective === 'number' ? `${changes}; objective ${formatNumber(objective)}` : changes;
}

function ending(problem: Problem, phase: RunState, outcome: Outcome): Verdict {
  const best = standing(problem, outcome);
  switch (outcome.status) {
    case 'solved':
      if (outcome.moved_lower_bound !== undefined)
        return { headline: 'Solved', detail: nearness(outcome), tone: 'good' };
      if (hasObjective(outcome)) return { headline: 'Solved', detail: best, tone: 'good' };
      return { headline: 'Solved', detail: outcome.colors_lower_bound ? best : 'every constraint holds', tone: 'good' };
    case 'unsatisfiable':
      return {
        headline: 'No solution',
        detail: `proved; ${best}${outcome.cost === outcome.lower_bound ? ', the fewest possible' : ''}`,
        tone: 'bad',
      };
    case 'optimal':
      if (probabilityOf(outcome))
        return {
          headline: 'Solved',
          detail: `probability ${probabilityOf(outcome)}, proved the highest`,
          tone: 'good',
        };
      if (typeof outcome.objective === 'number')
        return {
          headline: 'Solved',
          detail: `objective ${formatNumber(outcome.objective)}, proved best`,
          tone: 'good',
        };
      return problem.goal === 'weighted'
        ? { headline: 'Solved', detail: `the least cost is ${formatNumber(outcome.cost)}, proved`, tone: 'good' }
        : { headline: 'No solution', detail: `${best}, the fewest possible`, tone: 'bad' };
    default: {
      const limit = outcome.settings.generations;
      const spent = limit !== null && outcome.generations >= limit ? 'at the last generation; ' : 'time is up; ';
      const cause =
        { ended: outcome.meets_target ? 'at the target; ' : spent, failed: 'after a failure; ' }[phase as string] ?? '';
      return { headline: 'Stopped', detail: cause + best };
    }
  }
}

/** "Solved", "No solution" and "Stopped" head the verdict only of a run that has ended. */
export function verdict(
  problem: Problem,
  phase: RunState | 'idle',
  progress?: Progress,
  outcome?: Outcome,
  seeksFewest?: boolean | null,
): Verdict {
  if (phase === 'idle') return { headline: 'Ready', detail: '' };
  if (phase === 'starting') return { headline: 'Starting', detail: '' };
  if (phase === 'running') {
    if (seeksFewest && progress?.cost === 0) return { headline: 'Improving', detail: 'seeks fewer changes' };
    if (hasObjective(progress)) return { headline: 'Improving', detail: 'seeks a better solution' };
    if (progress?.colors && progress.colors_lower_bound)
      return { headline: 'Improving', detail: standing(problem, progress) };
    const hopeless = problem.goal !== 'weighted' && Number(progress?.lower_bound) > 0;
    return hopeless
      ? { headline: 'Improving', detail: 'proved that not every constraint can hold' }
      : { headline: 'Searching', detail: '' };
  }
  if (phase === 'paused') return { headline: 'Paused', detail: outcome ? standing(problem, outcome) : '' };
  return outcome ? ending(problem, phase, outcome) : { headline: 'Stopped', detail: 'before the first result' };
}
