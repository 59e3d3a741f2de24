// Changes to the open problem, after which its run goes on from its population.

import { computed, effect } from '@preact/signals';
import type { Changes, Problem, Run, Start, Value } from 'atoll-csp';
import type { Opened, Origin, Steps } from './loader';
import { fittedChanges, movedSince, type NamedChanges, named, namedChanges, populationOf } from './named';
import type { Parts } from './parts';
import { NO_PAST, type Past, withRun } from './past';

/** How long a solution may go without a nearer one. */
const STALL_SECONDS = 2;

/** What a result leaves to the run after a change. */
interface Baseline {
  start?: Start;
  past: Past;
  /** A run that the user has paused or stopped is left so. */
  rest?: 'paused' | 'stopped';
}

export interface Edit extends Pick<Steps, 'onError'> {
  /** Whether only comments, blank lines or the title have changed. */
  isCosmetic: boolean;
  /** A new table is meant, as a pin is and a keystroke may not be, so it starts a stopped run again. */
  isMeant?: boolean;
  /** Part of the step in which the text becomes the open problem. */
  onOpen: () => void;
}

/** A comment that looks like an operator gets a notice, which the result has to tell of too. */
const haveOneShape = (a: Problem, b: Problem) =>
  a.notices.join() === b.notices.join() &&
  a.read_as?.format === b.read_as?.format &&
  a.variables.length === b.variables.length &&
  a.constraint_count === b.constraint_count;

const unstopped = (baseline: Baseline): Baseline =>
  baseline.rest === 'stopped' ? { ...baseline, rest: undefined } : baseline;

export class Dynamics {
  /** What the run on the screen goes on from. */
  readonly start = computed(() => this.parts.run.settings.value?.from);
  readonly past = computed(() =>
    this.parts.layout.isStepping.value ? NO_PAST : (this.parts.reports.result.value?.conditions.past ?? NO_PAST),
  );
  /** The variables whose value in the result is not the one that they had. */
  readonly moved = computed(() => {
    const [problem, genes] = [this.parts.loader.problem.value, this.parts.reports.genes.value];
    const earlier = this.start.value?.assignment;
    return problem && genes && earlier ? movedSince(earlier, problem, genes) : undefined;
  });
  readonly changes = computed(() => ({ off: [], pins: {}, ...this.parts.loader.origin.value?.changes }));
  readonly lapsed = computed(() => this.parts.loader.origin.value?.lapsed ?? []);
  /** Whether there is a change to show, or a run that goes on from an earlier one. */
  readonly hasNews = computed(() => {
    const { off, pins } = this.changes.value;
    return off.length + Object.keys(pins).length + this.lapsed.value.length > 0 || this.start.value !== undefined;
  });
  /** Whether the run after a change stands stopped, short of a solution. */
  readonly awaitsRepair = computed(() => {
    const { reports, run } = this.parts;
    const isStopped = run.phase.value === 'stopped' && !reports.hasEnded.value;
    return isStopped && this.start.value !== undefined && reports.progress.value?.cost !== 0;
  });

  /**
   * From before the user began to type. A text passes through versions that nobody meant, such as n = 5 on the way
   * from 50 to 51, so each edit goes on from here until the user keeps a result.
   */
  private beforeTyping?: Baseline & { changes: NamedChanges };

  constructor(private readonly parts: Parts) {}

  /** Makes the result on the screen the one that the next edit goes on from. */
  keepResult() {
    this.beforeTyping = undefined;
  }

  /** Loads another text of the open problem, with the pins and switches that still fit it. */
  edit(text: Origin, { isCosmetic, isMeant, onOpen, onError }: Edit): Promise<boolean> {
    const { loader, reports, run } = this.parts;
    const [open, origin] = [loader.problem.peek(), loader.origin.peek()];
    if (!open || !origin) return Promise.resolve(false);
    const to = { ...text, original: origin.original ?? origin };
    let [changes, baseline]: [NamedChanges, Baseline] = [{ pins: {}, off: [] }, { past: NO_PAST }];
    return this.load(to, {
      onError,
      adapt: async (plain) => {
        changes = this.beforeTyping?.changes ?? (await namedChanges(open, origin.changes ?? {}));
        if (changes.off.length + Object.keys(changes.pins).length === 0) return undefined;
        return { ...to, ...(await fittedChanges(plain, changes)) };
      },
      prepare: async () => {
        baseline = this.beforeTyping ?? (await this.gather());
      },
      accept: (earlier) => {
        onOpen();
        if (isCosmetic && run.phase.peek() !== 'starting' && haveOneShape(open, loader.problem.peek() ?? open))
          return reports.result.peek()?.takeOver(open) ?? false;
        const start = this.beforeTyping ? this.withLatestBest(baseline.start, open) : baseline.start;
        this.goOn({ ...(isMeant ? unstopped(baseline) : baseline), start }, this.beforeTyping ? undefined : earlier);
        this.beforeTyping = { ...baseline, changes };
        return false;
      },
    });
  }

  /** Pins a variable to a value, or without one frees it. */
  pin(name: string, value?: Value) {
    return this.pinAll([[name, value]]);
  }

  pinAll(wanted: [name: string, value?: Value][]) {
    return this.change(({ pins }) => {
      const names = new Set(wanted.map(([name]) => name));
      const others = Object.entries(pins).filter(([other]) => !names.has(other));
      return { pins: Object.fromEntries([...others, ...wanted.filter(([, value]) => value !== undefined)]) };
    });
  }

  /** Starts the run after a change once more, where Solve would start from nothing. */
  repair() {
    this.keepResult();
    return this.startFrom({ start: this.start.peek(), past: this.past.peek() });
  }

  /** Goes on from the result on the screen, for the best objective whatever that moves. */
  lookForBest() {
    const [problem, genes, start] = [
      this.parts.loader.problem.peek(),
      this.parts.reports.genes.peek(),
      this.start.peek(),
    ];
    if (problem && genes && start) this.parts.run.solve({ from: { ...start, population: [named(problem, genes)] } });
  }

  switchConstraint(position: number, isOn: boolean) {
    const source = this.parts.loader.origin.peek()?.source;
    return this.change(({ off }) => {
      // In another text, the position would be another constraint's.
      if (source !== this.parts.loader.origin.peek()?.source) return undefined;
      const others = off.filter((other) => other !== position);
      return { off: isOn ? others : [...others, position] };
    });
  }

  private async change(make: (now: Required<Changes>) => Changes | undefined) {
    const { display, errors, loader, settings } = this.parts;
    // Starting a load would cancel that of the latest edit or pin.
    if (loader.loading.peek()) await loader.whenLoaded();
    const [from, selection, more] = [loader.origin.peek(), display.selection.peek(), make(this.changes.peek())];
    if (!from || !more) return;
    const changes = { ...this.changes.peek(), ...more };
    let baseline: Baseline = { past: NO_PAST };
    const isChanged = await this.load(
      { ...from, changes, lapsed: undefined, original: from.original ?? from },
      {
        onError: (error) => errors.report('Could not change the problem', error),
        prepare: async (loaded) => {
          // A problem without its run would be half a change.
          await loaded.settings(settings.optionsFor(loaded));
          baseline = await this.gather(display.shown.peek()?.genes);
        },
        accept: (earlier) => {
          this.keepResult();
          this.goOn(unstopped(baseline), earlier);
          return false;
        },
      },
    );
    const isGone = selection?.kind === 'constraint' && more.pins;
    if (isChanged && !isGone) display.selection.value = selection;
  }

  /** A run that goes on stays in its view. */
  private async load(to: Origin, steps: Steps) {
    const { layout, loader, run } = this.parts;
    let view = layout.stageView.peek();
    const accept = (earlier?: Opened) => {
      view = layout.stageView.peek();
      return steps.accept(earlier);
    };
    const isOpen = await loader.load(to, { ...steps, accept });
    if (isOpen && run.hasStarted.peek()) layout.stageView.value = view;
    return isOpen;
  }

  /** Puts the result of `earlier` aside, and starts the run on the problem that has taken its place. */
  private goOn(baseline: Baseline, earlier?: Opened) {
    const { run, undo } = this.parts;
    undo.offer(earlier && undo.snapshot(earlier.origin));
    run.reset();
    this.startFrom(baseline);
  }

  private async startFrom({ start, past, rest }: Baseline) {
    const { loader, run } = this.parts;
    if (!start || !loader.problem.peek()?.variables.some(({ name }) => Object.hasOwn(start.assignment, name))) return;
    const started = await run.goOn(start, past, rest && 0);
    if (started?.settings.fewest_changes && !loader.problem.peek()?.objective) this.endAtStall(started);
    if (rest !== 'stopped') return;
    await started?.holdAt(0);
    if (started?.state === 'paused') started.stop().catch(() => {});
  }

  /** Without an objective the user waits for a solution, not for the proof that none is nearer. */
  private endAtStall(started: Run) {
    const { reports, run } = this.parts;
    const stop = effect(() => {
      const [now, last] = [reports.progress.value, reports.improvements.value.at(-1)];
      const isStalled = now?.cost === 0 && last && now.seconds - last.seconds > STALL_SECONDS;
      if (run.current.value === started && !isStalled) return;
      queueMicrotask(() => stop());
      if (run.current.value === started) started.stop().catch(() => {});
    });
  }

  /** An objective counts before nearness, so what has been gained since the typing began is not given up. */
  private withLatestBest(start: Start | undefined, problem: Problem): Start | undefined {
    const genes = this.parts.reports.genes.peek();
    if (!start || !genes || !(problem.objective || problem.goal === 'weighted')) return start;
    return { ...start, population: [named(problem, genes), ...(start.population ?? [])] };
  }

  /** A run that has not reported yet passes on what it was given. Before any run, `byHand` stands for its result. */
  private async gather(byHand?: ArrayLike<number>): Promise<Baseline> {
    const { loader, reports, run } = this.parts;
    const [problem, current, phase] = [loader.problem.peek(), run.current.peek(), run.phase.peek()];
    const isStopped = run.isOver.peek() && !reports.hasEnded.peek();
    const rest = isStopped ? 'stopped' : phase === 'paused' ? 'paused' : undefined;
    // A run that was stopped has no population any more, and its own best must not oust the user's choice.
    const hasPopulation = problem && current && !reports.other.peek();
    const population = hasPopulation ? await populationOf(problem, current).catch(() => []) : [];
    reports.result.peek()?.publish();
    const [latest, now] = [reports.genes.peek() ?? byHand, reports.progress.peek()];
    const past = reports.result.peek()?.conditions.past ?? NO_PAST;
    if (!problem || !latest || (now && reports.improvements.peek().length === 0))
      return { start: this.start.peek(), past, rest };
    const history = { improvements: reports.improvements.peek(), samples: reports.samples.peek() };
    return {
      start: { assignment: named(problem, latest), population },
      past: now ? withRun(past, history, now) : NO_PAST,
      rest,
    };
  }
}
