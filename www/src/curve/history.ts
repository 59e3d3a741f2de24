// The run on the screen as the curve takes it, and the improvement that is marked on it.

import { computed, signal } from '@preact/signals';
import type { Progress } from 'atoll-csp';
import { likeliestPower } from '../parts/objective';
import { afterChanges } from '../session/past';
import { session } from '../session/session';
import { powerAt } from '../ui/probability';
import { evaluationsOf, type History, type Measure, pointsOf } from './columns';

const measure = computed<Measure>(() => {
  const now = session.reports.progress.value;
  if (now ? now.colors_lower_bound : session.problem.value?.goal === 'coloring') return 'colors';
  return typeof now?.objective === 'number' ? 'objective' : 'cost';
});

/** A probability is drawn by its power of ten. */
export const isProbability = computed(() => measure.value === 'objective' && likeliestPower.value !== undefined);
const heightOf = (value: number) => (isProbability.value ? powerAt(value, likeliestPower.value ?? 0) : value);

/** Those from before the latest change have positions below 0. */
const points = computed(() => {
  const past = session.dynamics.past.value;
  const all = [...past.improvements, ...session.reports.improvements.value.map((each) => afterChanges(past, each))];
  return pointsOf(all, measure.value).map((point) => ({
    ...point,
    height: heightOf(point.height),
    position: point.position - past.improvements.length,
  }));
});

function boundOf(now?: Progress): number | undefined {
  if (measure.value === 'objective')
    return typeof now?.objective_bound === 'number' ? heightOf(now.objective_bound) : undefined;
  const bound = Number(measure.value === 'colors' ? now?.colors_lower_bound : now?.lower_bound);
  // A bound of 1 only repeats that there is no solution.
  return bound > 1 ? bound : undefined;
}

export const history = computed<History>(() => {
  const [now, past] = [session.reports.progress.value, session.dynamics.past.value];
  const evaluations = Math.max(
    evaluationsOf(session.reports.samples.value.at(-1)),
    points.value.at(-1)?.evaluations ?? 0,
  );
  return {
    measure: measure.value,
    samples: [...past.samples, ...session.reports.samples.value.map((each) => afterChanges(past, each))],
    points: points.value,
    now: { ...afterChanges(past, now ?? { seconds: 0, generation: 0 }), evaluations },
    heightOf,
    changes: past.changes,
    bound: boundOf(now),
  };
});

/** Those whose genes are still kept. */
export const replayable = computed(() => points.value.filter(({ position }) => session.reports.genesOf(position)));

/** The position of the improvement under the pointer. */
export const pointedAt = signal<number>();

export const current = computed(() => {
  const position = pointedAt.value ?? session.display.override.value?.improvement;
  return position === undefined ? undefined : points.value.find((point) => point.position === position);
});
