// The result on the screen, field by field. Every view, the download and the link read it here.

import { computed, signal } from '@preact/signals';
import type { Outcome } from 'atoll-csp';
import { NOTHING_REPORTED, type Reported, type Result } from './result';

export class Reports {
  /** Only the run's controls replace it. */
  readonly result = signal<Result>();

  readonly progress = this.field('progress');
  readonly best = this.field('best');
  readonly samples = this.field('samples');
  readonly improvements = this.field('improvements');
  readonly migrations = this.field('migrations');
  readonly other = this.field('other');
  /** When the run last came to rest, with its own best. */
  readonly runOutcome = this.field('outcome');
  /** The same with the other solution, if the user has asked for one. */
  readonly outcome = computed<Outcome | undefined>(() => {
    const [outcome, other] = [this.runOutcome.value, this.other.value];
    return outcome && other ? { ...outcome, ...other.outcome } : outcome;
  });
  /** The genes of that outcome's assignment, or of the best so far. */
  readonly genes = computed(() => (this.other.value ?? this.best.value)?.genes);
  readonly wasPaced = this.field('wasPaced');
  readonly hasEnded = this.field('hasEnded');

  /** The genes of an improvement, if they are still kept. */
  genesOf(improvement: number) {
    return this.result.peek()?.assignments.get(improvement);
  }

  /** The outcome as of now, also while the run goes on. */
  async latestOutcome(): Promise<Outcome | undefined> {
    const [run, atRest] = [this.result.peek()?.run, this.outcome.peek()];
    return run && !this.other.peek() ? run.outcome().catch(() => atRest) : atRest;
  }

  private field<Name extends keyof Reported>(name: Name) {
    return computed(() => (this.result.value?.reported.value ?? NOTHING_REPORTED)[name]);
  }
}
