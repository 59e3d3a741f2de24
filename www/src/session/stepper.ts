// Moving through a run by generation or by operator. The solver runs whole generations and reports their operators;
// going back starts the same run anew, and holds it earlier. Backtracking and min-conflicts have steps of their own.

import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { ModificationTrace, Observation, Options, Run, SearchStep, Settings, Step, Watch } from 'atoll-csp';
import type { Parts } from './parts';
import type { SearchWalk } from './search-walk';
import { litBy, parentsOf } from './subproblem';

export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>;

/** How far `seek` looks ahead. A memetic run has no crossover until its population is full. */
const SOUGHT_GENERATIONS = 100;

const oncePerKind = (seen: Observation): Observation => ({
  ...seen,
  steps: seen.steps.filter((step, at) => seen.steps.findIndex(({ kind }) => kind === step.kind) === at),
});

export class Stepper {
  readonly watched = signal<Watch>({ island: 0, slave: 0 });
  /** The generation at which the run rests, if it was observed. */
  readonly observation = signal<Observation>();
  /** How far the user has followed a genetic modification, placement by placement. */
  readonly placing = signal<{ trace: ModificationTrace; place: number }>();
  /** Whether a move is under way. Between the moves of the player, the run itself is paused. */
  readonly isMoving = signal(false);
  /** Unlike `isMoving`, it outlasts Pause: the move under way still ends its generation. */
  readonly isBusy = signal(false);
  /** The place of the current operator. A generation without the chosen one is shown at its end. */
  readonly cursor = computed(() => {
    const found = this.steps.value.findIndex(({ kind }) => kind === this.chosenKind.value);
    return found < 0 ? this.steps.value.length - 1 : found;
  });
  readonly currentStep = computed<Step | undefined>(() => this.steps.value[this.cursor.value]);
  readonly generation = computed(() => this.parts.reports.progress.value?.generation);
  readonly hasNextOperator = computed(
    () => !this.parts.run.isOver.value || this.cursor.value < this.steps.value.length - 1,
  );
  /** Whether the run on the screen has steps of its own, in place of operators; and the way through them, once begun. */
  readonly hasOwnSteps = computed(() =>
    ['backtrack', 'min-conflicts'].includes(this.parts.run.settings.value?.method ?? ''),
  );
  readonly walk = signal<SearchWalk>();

  private readonly steps = computed(() => (this.hasOwnSteps.value ? [] : (this.observation.value?.steps ?? [])));
  /** The operator that the user last chose. It stays chosen from one generation to the next. */
  private readonly chosenKind = signal<Step['kind']>('initial');
  private queue = Promise.resolve();
  private movesBegun = 0;

  constructor(private readonly parts: Parts) {
    parts.run.interruptions.subscribe(() => {
      this.queue = Promise.resolve();
      this.isMoving.value = false;
    });
    effect(() => this.showCurrentStep());
    effect(() => this.showMoves());
    effect(() => this.followRun());
  }

  stepOf<Kind extends Step['kind']>(kind: Kind) {
    return this.steps.value.find((step): step is StepOf<Kind> => step.kind === kind);
  }

  /** The Step button: one more generation, or the first of a new run if there is none of the chosen method. */
  step() {
    const { current, isOver, settings } = this.parts.run;
    return this.enqueue(() => {
      const isChosen = settings.peek()?.method === this.parts.settings.method.peek();
      if (current.peek() && !isOver.peek() && isChosen) return this.moveWalk(1, 'step') ?? this.advance();
      this.chooseOperator('initial');
      return this.startAnew(0);
    });
  }

  nextGeneration() {
    return this.enqueue(() => this.moveWalk(1, 'decision') ?? this.advance());
  }

  previousGeneration() {
    return this.enqueue(async () => {
      if (this.hasOwnSteps.peek()) await this.moveWalk(-1, 'decision');
      else if (this.reached > 0) await this.moveTo(this.reached - 1);
    });
  }

  /** Goes to the first line of the run on the screen. */
  rewind() {
    if (this.hasOwnSteps.peek()) return this.goToStep(0);
    return this.enqueue(() => {
      this.chooseOperator('initial');
      return this.moveTo(0);
    });
  }

  goTo(generation: number) {
    return this.enqueue(() => this.moveTo(generation));
  }

  goToStep(place: number) {
    return this.enqueue(() => this.onWalk((walk) => walk.seek(place)));
  }

  /** Goes to the next step that `fits`, or else to the last. */
  seekStep(fits: (step: SearchStep) => boolean) {
    return this.enqueue(() =>
      this.onWalk((walk) => walk.seek(fits(walk.log.steps[0]) ? 0 : walk.place.peek() + 1, fits)),
    );
  }

  /** A new run, held at a generation, with these settings or else the user's. */
  begin(generation: number, settings?: Options) {
    return this.enqueue(() => this.startAnew(generation, settings));
  }

  /** Runs the current generation again, to observe it, or another slave in it. */
  observe(watch = this.watched.peek()) {
    return this.enqueue(() => {
      this.watched.value = watch;
      return this.moveTo(this.reached);
    });
  }

  chooseOperator(kind: Step['kind']) {
    this.chosenKind.value = kind;
  }

  /** Goes to an operator: in this generation, or in the next that has one which `shows` accepts. */
  seek<Kind extends Step['kind']>(kind: Kind, shows: (step: StepOf<Kind>) => boolean = () => true) {
    const isFound = () => {
      const found = this.stepOf(kind);
      return found !== undefined && shows(found);
    };
    const canGoOn = () => !isFound() && this.parts.run.current.peek()?.state === 'paused';
    return this.enqueue(async (isWanted) => {
      this.chooseOperator(kind);
      if (kind === 'initial' && !isFound()) await this.moveTo(0);
      else if (!this.observation.peek()) await this.moveTo(this.reached);
      for (let tried = 0; tried < SOUGHT_GENERATIONS && isWanted() && canGoOn(); tried++) await this.advance();
    });
  }

  nextOperator() {
    return this.enqueue(async () => {
      if (this.hasOwnSteps.peek()) return this.moveWalk(1, 'step');
      if (this.cursor.peek() + 1 < this.steps.peek().length) return this.chooseAt(this.cursor.peek() + 1);
      const before = this.observation.peek();
      // A run that ended unobserved has no next generation, but its last can be shown.
      await (!before && this.parts.run.isOver.peek() ? this.moveTo(this.reached) : this.advance());
      if (this.observation.peek() !== before) this.chooseAt(0);
    });
  }

  previousOperator() {
    return this.enqueue(async () => {
      if (this.hasOwnSteps.peek()) return this.moveWalk(-1, 'step');
      if (this.cursor.peek() > 0) return this.chooseAt(this.cursor.peek() - 1);
      const generation = this.reached - (this.observation.peek() ? 1 : 0);
      if (generation < 0) return;
      await this.moveTo(generation);
      this.chooseAt(-1);
    });
  }

  /** Brings the inspector forward, unless the user is following the operators on a picture. */
  inspect() {
    const { stageView } = this.parts.layout;
    if (this.hasOwnSteps.peek()) return;
    if (['graph', 'arrays', 'population', 'islands'].includes(stageView.peek())) stageView.value = 'operator';
  }

  private get reached() {
    return this.generation.peek() ?? 0;
  }

  private chooseAt(place: number) {
    const kind = this.steps.peek().at(place)?.kind;
    if (kind) this.chooseOperator(kind);
  }

  /** Moves take turns, so that quick presses all count. Those that wait are dropped when another control is used. */
  private enqueue(move: (isWanted: () => boolean) => Promise<unknown>): Promise<void> {
    const { errors, layout, run } = this.parts;
    const interruptions = run.interruptions.peek();
    const isWanted = () => interruptions === run.interruptions.peek();
    run.stopPacing();
    layout.drawer.value = 'algorithm';
    this.queue = this.queue.then(async () => {
      if (!isWanted()) return;
      const own = ++this.movesBegun;
      this.isMoving.value = true;
      this.isBusy.value = true;
      await move(isWanted).catch((error) => error?.kind === 'disposed' || errors.report('Could not step', error));
      if (isWanted()) this.isMoving.value = false;
      if (own === this.movesBegun) this.isBusy.value = false;
    });
    return this.queue;
  }

  /** Reads what the solver saw in the generation at which `from` rests. */
  private async look(from: Run) {
    const { display, layout, run } = this.parts;
    // The island's answer follows its last report, which a solution on another island does not wait for.
    const learned = await from.inspect.weights(this.watched.peek().island);
    const seen = await from.inspect.observation();
    if (from !== run.current.peek()) return;
    batch(() => {
      this.observation.value = seen && seen.generation === this.generation.peek() ? oncePerKind(seen) : undefined;
      display.weights.value = layout.isStepping.peek() && learned.some((weight) => weight > 1) ? learned : undefined;
    });
  }

  private watchWithin({ islands, slaves }: Settings) {
    const { island, slave } = this.watched.peek();
    if (island >= islands || slave >= slaves) this.watched.value = { island: 0, slave: 0 };
  }

  private async startAnew(generation: number, settings?: Options) {
    this.closeWalk();
    await this.startAt(generation, settings);
    await this.onWalk(async () => {});
  }

  /** Gives nothing for a run that has operators. Past the last step that is kept, the run goes on by generations. */
  private moveWalk(by: 1 | -1, unit: 'step' | 'decision') {
    const isPast = by === 1 && this.walk.peek()?.isAtEnd.peek();
    if (!this.hasOwnSteps.peek()) return undefined;
    return isPast ? this.advance() : this.onWalk((walk) => walk.move(by, unit));
  }

  /** Makes a move through the run's own steps, and holds the run where that step has it. */
  private async onWalk(move: (walk: SearchWalk) => Promise<void>) {
    const walk = this.walk.peek() ?? (await this.openWalk());
    if (!walk) return;
    await move(walk);
    if (walk !== this.walk.peek()) return;
    const { generation } = walk.step.peek();
    if (generation > this.reached || (generation < this.reached && !walk.isAtEnd.peek())) await this.moveTo(generation);
  }

  /** At the step that the run has come to. */
  private async openWalk() {
    const { loader, run } = this.parts;
    const [problem, settings, interruptions] = [loader.problem.peek(), run.replaySettings(), run.interruptions.peek()];
    if (!problem || !settings || !this.hasOwnSteps.peek()) return undefined;
    await run.current.peek()?.pause();
    const walk = new (await import('./search-walk')).SearchWalk(problem, settings);
    await walk.seek(0, ({ generation }) => generation >= this.reached);
    if (interruptions === run.interruptions.peek()) this.walk.value = walk;
    else walk.close();
    return this.walk.peek();
  }

  /** When the run goes on, or another takes its place, by any other control than these. */
  leaveWalk() {
    if (!this.isMoving.peek()) this.closeWalk();
  }

  private closeWalk() {
    this.walk.peek()?.close();
    this.walk.value = undefined;
  }

  private async startAt(generation: number, settings?: Options) {
    if (!settings) this.watched.value = { island: 0, slave: 0 };
    const [{ run }, steering] = [this.parts, { hold_at: generation, watch: this.watched.peek() }];
    const started = await (settings ? run.repeat(settings, steering) : run.solve(steering));
    if (!started) return;
    await started.holdAt(generation);
    await this.look(started);
  }

  private async moveTo(generation: number) {
    const [run, settings] = [this.parts.run.current.peek(), this.parts.run.replaySettings()];
    if (settings) this.watchWithin(settings);
    if (run?.state !== 'paused' || generation <= this.reached) return this.startAt(generation, settings);
    await run.inspect.watch(this.watched.peek());
    await run.holdAt(generation);
    await this.look(run);
  }

  private async advance() {
    const { current } = this.parts.run;
    await current.peek()?.pause();
    const run = current.peek();
    if (!this.parts.run.hasStarted.peek() || this.parts.loader.loading.peek()) return this.startAnew(0);
    if (run?.state === 'paused') await this.moveTo(this.reached + 1);
  }

  /** The graph and the pictures show what the current operator made. Returns how to undo that. */
  private showCurrentStep() {
    const { display, layout } = this.parts;
    const now = layout.isStepping.value ? this.currentStep.value : undefined;
    if (!now) return;
    untracked(() => {
      if (now.kind === 'crossover' || now.kind === 'inheritance') display.showGenes(now.child.genes, 'Child');
      else if (now.kind === 'mutation') display.showGenes(now.child.genes, 'Mutated child');
      else if (now.kind === 'modification') display.showGenes(now.individual.genes, 'Built individual');
      else if (now.kind === 'recombination' || now.kind === 'rebuild')
        display.showGenes((now.child ?? parentsOf(now)[0]).genes, now.child ? 'Child' : 'Parent', { lit: litBy(now) });
      else display.showResult();
    });
    return () => display.showResult();
  }

  /** The views show the assignment of min-conflicts, also after the run was started anew to go back. */
  private showMoves() {
    const { display, run } = this.parts;
    const walk = this.walk.value;
    display.remaining.value = walk?.remaining.value;
    const genes = run.current.value && !walk?.isAtEnd.value ? walk?.genes.value : undefined;
    if (!genes) return;
    untracked(() => display.showGenes(genes, 'After this step'));
    return () => (walk === this.walk.peek() && !walk?.isAtEnd.peek() ? undefined : display.showResult());
  }

  /** Follows a run that the other controls steer, and stops observing when the algorithm is put away. */
  private followRun() {
    const { display, layout } = this.parts;
    const [run, state, isOpen] = [this.parts.run.current.value, this.parts.run.phase.value, layout.isStepping.value];
    untracked(() => {
      if (!isOpen) run?.inspect.watch(null).catch(() => {});
      if (!isOpen || state === 'idle') display.weights.value = undefined;
      if (state === 'idle') this.observation.value = undefined;
      if (state === 'stopped' || state === 'failed') this.leaveWalk();
      if (this.isMoving.peek() || state === 'stopped' || state === 'failed') return;
      if (isOpen && run && (state === 'paused' || state === 'ended')) {
        this.watchWithin(run.settings);
        if (this.observation.peek()?.generation !== this.generation.peek()) this.look(run).catch(() => {});
      } else {
        this.observation.value = display.weights.value = undefined;
      }
    });
  }
}
