// Moving through the steps of backtracking or min-conflicts. The solver repeats the run beside it, and tells each step.

import { computed, signal } from '@preact/signals';
import type { Problem, SearchStep, Settings } from 'atoll-csp';
import { countGenes, genesIn, hasGene, SearchLog } from './search-log';

/** What follows from a decision. A move by decisions passes over these, unless they fail. */
const INFERENCES: SearchStep['kind'][] = ['check', 'revise', 'skip', 'propagate'];
/** No view has room for more of one variable's values. */
const MOST_GENES = 256;

const isMajor = ({ kind, fails }: SearchStep) => fails || !INFERENCES.includes(kind);

/** A partial assignment, with the values that each variable has left. */
export interface Remaining {
  step: SearchStep;
  count(variable: number): number;
  /** Its first few genes. */
  genes(variable: number, most?: number): number[];
  /** Those that this step has taken. */
  lost(variable: number): number[];
  /** Its gene, if it has been decided or given, or if propagation treats its last one so. */
  geneOf(variable: number): number | undefined;
  isDecided(variable: number): boolean;
}

export class SearchWalk {
  readonly log = new SearchLog();
  readonly place = signal(0);
  /** The latest step that the user has been to. */
  readonly furthest = signal(0);
  readonly step = computed(() => this.log.steps[this.place.value]);
  readonly isAtEnd = computed(() => this.length.value === this.place.value + 1);
  /** The first step of the search under way, which says what kind of search it is. */
  readonly start = computed(() => this.log.steps[this.log.startOf(this.place.value)]);
  readonly hasTree = computed(() => ['start', 'start_engine'].includes(this.start.value.kind));
  /** None for min-conflicts, nor where the run's own result is to be seen. */
  readonly remaining = computed(() => {
    const isOver = this.isAtEnd.value && this.step.value.kind !== 'exhausted';
    return isOver || !this.hasTree.value ? undefined : this.remainingAt(this.place.value);
  });
  /** The assignment of min-conflicts. */
  readonly genes = computed(() => {
    if (this.start.value.kind !== 'start_moves') return undefined;
    return this.problem.variables.map((_, variable) => this.log.domain(variable, this.place.value)[0][0]);
  });

  /** Known once the last step has been read. */
  private readonly length = signal<number | undefined>(undefined);
  private readonly source: AsyncGenerator<SearchStep, void>;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
  ) {
    this.source = problem.steps(settings);
  }

  close() {
    this.source.return().catch(() => {});
  }

  /** Goes to the first step from a place on that `fits`, or else to the last. */
  async seek(from: number, fits: (step: SearchStep) => boolean = () => true) {
    let place = Math.max(0, from);
    // One more is read, to know whether this is the last.
    while ((await this.has(place + 1)) && !fits(this.log.steps[place])) place++;
    this.place.value = Math.min(place, this.log.steps.length - 1);
    this.furthest.value = Math.max(this.furthest.peek(), this.place.peek());
  }

  /** By one step, or by one decision, dead end or backtrack. */
  move(by: 1 | -1, unit: 'step' | 'decision') {
    const [place, fits] = [this.place.peek(), unit === 'step' ? () => true : isMajor];
    if (by === 1) return this.seek(place + 1, fits);
    return this.seek(this.log.steps.slice(0, place).findLastIndex(fits));
  }

  private async has(place: number) {
    while (place >= this.log.steps.length && this.length.peek() === undefined) {
      const { value } = await this.source.next();
      if (value) this.log.add(value);
      else this.length.value = this.log.steps.length;
    }
    return place < this.log.steps.length;
  }

  private remainingAt(place: number): Remaining {
    const { log, problem, settings } = this;
    const step = log.steps[place];
    const decided = new Set(log.pathTo(place).map((node) => log.steps[node.place].variable));
    const left = (variable: number) => log.domain(variable, place);
    const hasValue = (variable: number) =>
      decided.has(variable) || settings.propagation === 'mac' || problem.variables[variable].domain.size === 1;
    const isInference = INFERENCES.includes(step.kind) || step.kind === 'backtrack';
    return {
      step,
      count: (variable) => countGenes(left(variable)),
      genes: (variable, most = MOST_GENES) => genesIn(left(variable), most),
      lost: (variable) =>
        isInference && step.domains.some(([changed]) => changed === variable)
          ? genesIn(log.domain(variable, place - 1), MOST_GENES).filter((gene) => !hasGene(left(variable), gene))
          : [],
      geneOf: (variable) => (hasValue(variable) && countGenes(left(variable)) === 1 ? left(variable)[0][0] : undefined),
      isDecided: (variable) => decided.has(variable),
    };
  }
}
