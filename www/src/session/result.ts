// One run and all that it has reported. It outlives the run and its problem, so it can be put aside and shown again.

import { signal } from '@preact/signals';
import type {
  Best,
  HistoryRow,
  Improvement,
  Migration,
  Options,
  Outcome,
  Problem,
  Progress,
  Run,
  RunState,
  Sample,
  Settings,
} from 'atoll-csp';
import { throttled } from '../ui/throttle';
import { Assignments } from './assignments';
import type { Past } from './past';

const KEPT_MIGRATIONS = 200;
/** About 10 MB. */
const KEPT_GENERATIONS = 100_000;
const REST_MS = 120;
/** Drawing gets about a tenth of one core. */
const REST_FACTOR = 9;

/** A solution that the user has asked for in place of the run's own. */
export interface OtherSolution {
  /** From 2, since the run's own is the first. */
  number: number;
  genes: number[];
  /** The fields of the outcome that depend on the solution. */
  outcome: Partial<Outcome>;
}

export interface Reported {
  /** The latest figures. Its lists hold only the last report's part; the fields below gather them all. */
  progress?: Progress;
  best?: Best;
  samples: readonly Sample[];
  improvements: readonly Improvement[];
  /** The most recent ones. */
  migrations: readonly Migration[];
  /** When the run last came to rest. */
  outcome?: Outcome;
  other?: OtherSolution;
  /** Whether the run has been slowed down at any time. */
  wasPaced?: boolean;
  /** Whether it ended by itself. That stays so when it gives up its islands. */
  hasEnded?: boolean;
}

export const NOTHING_REPORTED: Reported = { samples: [], improvements: [], migrations: [] };

/** What a run was started with. */
export interface Conditions {
  /** The user's choices at that time. */
  asked: Options;
  settings: Settings;
  past: Past;
}

export class Result {
  readonly reported = signal(NOTHING_REPORTED);
  /** When it says that the run is at rest, the outcome is up to date. */
  readonly phase = signal<RunState>('starting');
  /** The genes of the improvements. It changes only when they do. */
  readonly assignments = new Assignments();
  /** The first generations, a row for each. Too long to outlast a reload. */
  readonly history: HistoryRow[] = [];
  /** None after a reload. */
  run?: Run;
  /** Whether the search has come up with anything, published or not. */
  hasAssignment = false;

  /** Every view redraws when the signal changes, so reports wait here until the page has rested. */
  private waiting: Progress[] = [];
  private readonly throttle = throttled(() => this.publish(), REST_MS, REST_FACTOR);
  private ownsProblem = false;

  /** `problem` is the one that the run works on, for as long as it may go on. */
  constructor(
    readonly conditions: Conditions,
    private problem?: Problem,
  ) {}

  /** A result that the browser has kept. Its run is over. */
  static stored(conditions: Conditions, reported: Reported): Result {
    const result = new Result(conditions);
    result.reported.value = reported;
    result.phase.value = 'stopped';
    result.hasAssignment = true;
    return result;
  }

  add(report: Progress) {
    this.hasAssignment ||= report.improvements.length > 0;
    for (const row of report.history.slice(0, KEPT_GENERATIONS - this.history.length)) this.history.push(row);
    this.waiting.push({ ...report, history: [] });
    this.throttle.request();
  }

  update(news: Partial<Reported>) {
    this.reported.value = { ...this.reported.peek(), ...news };
  }

  /** Brings the signal up to date at once. */
  publish() {
    const [all, before] = [this.waiting.splice(0), this.reported.peek()];
    if (all.length === 0) return;
    const grown = <T>(list: readonly T[], pick: (report: Progress) => T[]) =>
      all.some((report) => pick(report).length > 0) ? list.concat(all.flatMap(pick)) : list;
    const migrations = grown(before.migrations, (report) => report.migrations);
    this.keepGenes(all);
    this.update({
      progress: all.at(-1),
      best: all.findLast((report) => report.best)?.best ?? before.best,
      samples: grown(before.samples, (report) => report.samples),
      improvements: grown(before.improvements, (report) => report.improvements),
      migrations: migrations.length > KEPT_MIGRATIONS ? migrations.slice(-KEPT_MIGRATIONS) : migrations,
    });
  }

  /** Takes over a problem that the page is done with, if the run still works on it. Returns whether it has. */
  takeOver(problem: Problem): boolean {
    this.ownsProblem ||= problem === this.problem;
    return problem === this.problem;
  }

  /** Stops the run for good. Its last reports still arrive. */
  release() {
    // A failure reaches the user through the run's state.
    this.run?.stop().catch(() => {});
    if (this.ownsProblem) this.problem?.dispose();
    this.problem = undefined;
  }

  private keepGenes(reports: Progress[]) {
    let first = this.reported.peek().improvements.length;
    for (const { improvements, assignments = [], best } of reports) {
      for (const [at, genes] of assignments.entries()) this.assignments.add(first + at, genes);
      first += improvements.length;
      if (best && assignments.length < improvements.length) this.assignments.add(first - 1, best.genes);
    }
  }
}
