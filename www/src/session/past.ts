// The runs before the latest change to a problem, one after another on the same clock.

import type { Improvement, Sample } from 'atoll-csp';

type Moment = Pick<Sample, 'seconds' | 'generation'>;

export interface Past {
  improvements: readonly Improvement[];
  samples: readonly Sample[];
  changes: readonly Moment[];
}

export const NO_PAST: Past = { improvements: [], samples: [], changes: [] };

/** A moment of the run after these changes, on the clock of them all. */
export function afterChanges<T extends Moment>({ changes }: Past, moment: T): T {
  const last = changes.at(-1);
  if (!last) return moment;
  return { ...moment, seconds: last.seconds + moment.seconds, generation: last.generation + moment.generation };
}

/** The past once a change has ended the run that followed it, at the moment `now`. */
export function withRun(before: Past, run: Pick<Past, 'improvements' | 'samples'>, now: Moment): Past {
  const shifted = <T extends Moment>(list: readonly T[]) => list.map((each) => afterChanges(before, each));
  return {
    improvements: [...before.improvements, ...shifted(run.improvements)],
    samples: [...before.samples, ...shifted(run.samples)],
    changes: [...before.changes, ...shifted([{ seconds: now.seconds, generation: now.generation + 1 }])],
  };
}
