// The assignment that every view draws, and what the user has picked in it.

import { batch, computed, signal } from '@preact/signals';
import type { Cost, FoundBy } from 'atoll-csp';
import { formatNumber } from '../ui/format';
import type { Errors } from './errors';
import type { Loader } from './loader';
import type { Reports } from './reports';
import type { RunControl } from './run';
import type { Remaining } from './search-walk';
import type { Settings } from './settings';

/** The variables that an operator worked on, and what the legend calls them. */
export interface Lit {
  label: string;
  variables: ReadonlySet<number>;
}

export interface Shown {
  genes: ArrayLike<number>;
  /** The positions of the constraints that it violates. */
  violated: readonly number[];
  /** Those of them in which only some variables are at fault, with these variables. */
  offenders?: readonly (readonly [constraint: number, variables: readonly number[]])[];
  cost?: Cost;
  objective?: number | null;
  /** Says which it is, if not the best: "Changed by hand", "Slave 2, rank 5". */
  label?: string;
  /** Its place in the population, if it was picked there. */
  individual?: { island: number; slave: number; rank: number; found_by: FoundBy };
  /** Its position among the run's improvements, if it is replayed. */
  improvement?: number;
  lit?: Lit;
}

export type Selection = { kind: 'variable' | 'constraint'; index: number };

interface Parts {
  errors: Errors;
  loader: Loader;
  settings: Settings;
  reports: Reports;
  run: RunControl;
}

export class Display {
  /** Shown in place of the result, to look at. A new run or problem clears it. */
  readonly override = signal<Shown>();
  /** What is shown, if that is not the run's best. */
  readonly alternative = computed<Shown | undefined>(() => {
    const other = this.parts.reports.other.value;
    if (this.override.value || !other) return this.override.value;
    const { number, genes, outcome } = other;
    return { label: `Solution ${formatNumber(number)}`, genes, violated: [], cost: 0, objective: outcome.objective };
  });
  /** While backtracking is stepped through, the views draw this, and no whole assignment. */
  readonly remaining = signal<Remaining>();
  readonly shown = computed<Shown | undefined>(() => {
    if (this.remaining.value) return undefined;
    const { best, progress } = this.parts.reports;
    return this.alternative.value ?? (best.value && { ...best.value, cost: progress.peek()?.cost });
  });
  /** For each variable, the number of violated constraints that it is at fault in. */
  readonly conflicts = computed(() => {
    const problem = this.parts.loader.problem.value;
    const counts = new Uint32Array(problem?.variables.length ?? 0);
    if (!problem) return counts;
    for (const each of this.shown.value?.violated ?? [])
      for (const variable of this.offendersIn(each)) counts[variable]++;
    return counts;
  });
  /** One learned weight for each constraint, drawn on the graph as width. */
  readonly weights = signal<ArrayLike<number>>();
  readonly selection = signal<Selection>();

  private readonly offenders = computed(() => new Map(this.shown.value?.offenders));
  private requests = 0;
  /** The improvement that is to be shown next, while another is being scored. */
  private replay?: { next?: number };

  constructor(private readonly parts: Parts) {}

  /** The variables that are at fault in a constraint which the shown assignment violates. */
  offendersIn(constraint: number): Iterable<number> {
    return this.offenders.value.get(constraint) ?? this.parts.loader.problem.value?.scope(constraint) ?? [];
  }

  /** The colours that a graph's run has, or that its next run will have. */
  allowedColors(): number | undefined {
    const { loader, run, settings } = this.parts;
    const problem = loader.problem.value;
    return (problem && (run.settings.value ?? settings.optionsFor(problem)).colors) ?? undefined;
  }

  /** Has the solver score these genes, and shows them under this name. The latest request wins. */
  async showGenes(genes: ArrayLike<number>, label: string, more?: Partial<Shown>) {
    const { errors, loader } = this.parts;
    const [problem, request] = [loader.problem.peek(), ++this.requests];
    const isWanted = () => request === this.requests && problem === loader.problem.peek();
    try {
      const score = await problem?.score(genes, this.allowedColors());
      if (!score || !isWanted()) return;
      const violated = score.violations.map((each) => each.constraint);
      const { cost, offenders, objective } = score;
      this.override.value = { genes, label, cost, objective, violated, offenders, ...more };
    } catch (error) {
      if (isWanted()) errors.report('Could not score the assignment', error);
    }
  }

  async showIndividual(island: number, slave: number, rank: number) {
    const inspector = this.parts.run.current.peek()?.inspect;
    // A run that has stopped or failed refuses, and says so itself.
    const found = await inspector?.individual(island, slave, rank).catch(() => undefined);
    if (!found) return;
    const individual = { island, slave, rank, found_by: found.found_by };
    await this.showGenes(found.genes, `Slave ${slave + 1}, rank ${rank + 1}`, { individual });
  }

  /** Shows an improvement of the run. A drag asks for many, and only the latest waits for its turn. */
  async showImprovement(position: number) {
    if (this.replay) {
      this.replay.next = position;
      return;
    }
    const { reports } = this.parts;
    const replay: { next?: number } = { next: position };
    this.replay = replay;
    while (replay.next !== undefined) {
      const [improvement, genes] = [replay.next, reports.genesOf(replay.next)];
      replay.next = undefined;
      const label = `Improvement ${formatNumber(improvement + 1)} of ${formatNumber(reports.improvements.peek().length)}`;
      if (genes) await this.showGenes(genes, label, { improvement });
    }
    this.replay = undefined;
  }

  /** The run's own best, also in place of another solution. */
  showBest() {
    batch(() => {
      this.showResult();
      if (this.parts.reports.other.peek()) this.parts.reports.result.peek()?.update({ other: undefined });
    });
  }

  showResult() {
    if (this.replay) this.replay.next = undefined;
    this.requests++;
    this.override.value = undefined;
  }

  clear() {
    batch(() => {
      this.override.value = this.weights.value = this.selection.value = undefined;
    });
  }
}
