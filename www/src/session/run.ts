// The run on the open problem: starting it, steering it, and following its state.

import { batch, computed, signal } from '@preact/signals';
import type { Method, Options, Problem, Run, Settings as RunSettings, RunState, StartOptions } from 'atoll-csp';
import type { Errors } from './errors';
import type { Loader } from './loader';
import { Pacer } from './pacer';
import { NO_PAST, type Past } from './past';
import type { Reports } from './reports';
import { Result } from './result';
import type { Settings } from './settings';

/** A step is over sooner than this, and in that time the controls would only flicker. */
const STEP_MS = 150;
/** A replay may take this many times as long as its run, since it may be on a much slower machine. */
const REPLAY_SLOWDOWN = 20;
/** A run has stalled after so many generations without a gain, and at least as many as its last gain took. */
const STALL_GENERATIONS = 100;
const BREEDING_ONLY: Method[] = ['hpga', 'ga', 'sawing', 'cellular'];

interface Parts {
  errors: Errors;
  loader: Loader;
  settings: Settings;
  reports: Reports;
}

interface Hooks {
  /** The search starts or goes on, or another result is shown. */
  onSearch: () => void;
  /** The user has taken the run in hand. */
  onUse: () => void;
}

/** Without `hold_at`, a run keeps to the chosen pace. */
export type Steering = Pick<StartOptions, 'hold_at' | 'watch'>;

interface Request extends Steering {
  /** The run's options, from the user's choices. */
  options: (chosen: Options, problem: Problem) => Options | Promise<Options>;
  asked?: Options;
  past?: Past;
  /** It follows from a change to the problem, and not from one of the run's controls. */
  isAutomatic?: boolean;
}

/**
 * Asks for the fewest changes wherever the solver takes that. Without a complete search to prove them, a run that
 * would have ended at its first solution would never end, so it only stays near.
 */
async function withFewestChanges(options: Options, problem: Problem): Promise<Options> {
  const settings = await problem.settings({ ...options, fewest_changes: true }).catch(() => undefined);
  return { ...options, fewest_changes: settings && (problem.objective || settings.complete_search) ? true : undefined };
}

export class RunControl {
  /** The start that waits for its settings to be accepted. Until then the earlier result stays as it is. */
  private readonly starting = signal<AbortController>();

  readonly current = computed(() => (this.starting.value ? undefined : this.parts.reports.result.value?.run));
  readonly phase = computed<RunState | 'idle'>(() =>
    this.starting.value ? 'starting' : (this.parts.reports.result.value?.phase.value ?? 'idle'),
  );
  readonly hasStarted = computed(() => this.phase.value !== 'idle');
  readonly isUnderWay = computed(() => ['starting', 'running', 'paused'].includes(this.phase.value));
  readonly isOver = computed(() => ['ended', 'stopped', 'failed'].includes(this.phase.value));
  /** The settings of the run on the screen. */
  readonly settings = computed(() => this.parts.reports.result.value?.conditions.settings);
  /** Counts the uses of the run's own controls, each of which ends any stepping that is under way. */
  readonly interruptions = signal(0);

  /** Whether a method that only breeds has long gone without a gain, or has spent its budget without a solution. */
  readonly isStalled = computed(() => {
    const { progress, improvements, hasEnded } = this.parts.reports;
    const method = this.settings.value?.method;
    if (!method || !BREEDING_ONLY.includes(method) || !progress.value || this.phase.value === 'starting') return false;
    if (hasEnded.value) return progress.value.cost !== 0;
    const gained = improvements.value.at(-1)?.generation ?? 0;
    return progress.value.generation - gained >= Math.max(STALL_GENERATIONS, gained);
  });

  private readonly pacer: Pacer;
  /** The earlier result, until the new run has an assignment. It comes back if that run ends without one. */
  private fallback?: Result;
  /** Counts each result's changes of state, so that the late outcome of one is not taken for that of the next. */
  private readonly changes = new WeakMap<Result, number>();

  constructor(
    private readonly parts: Parts,
    private readonly hooks: Hooks,
  ) {
    this.pacer = new Pacer(parts.settings.pace);
  }

  /** The latest result that has anything to lose. */
  get worthKeeping(): Result | undefined {
    const result = this.fallback ?? this.result;
    return result?.hasAssignment ? result : undefined;
  }

  /** Ends the run, and shows this result of the open problem in its place, or none. */
  reset(result?: Result) {
    batch(() => {
      this.interrupt();
      this.cancelStart();
      this.pacer.release();
      this.dropFallback();
      this.result?.release();
      this.parts.reports.result.value = result;
      this.hooks.onSearch();
    });
  }

  /**
   * Starts a new run with the user's settings, on the problem that is open or being opened.
   * Resolves once it has started, or to nothing if it was refused, which changes nothing.
   */
  solve({ from, ...steering }: Pick<Options, 'from'> & Steering = {}) {
    return this.start({
      ...steering,
      options: (chosen) => (from ? { ...chosen, from, fewest_changes: undefined } : chosen),
    });
  }

  /** The same for a run with exactly these settings: the one on the screen once more, or a link's. */
  repeat(settings: Options, steering: Steering) {
    const { asked, past } = this.result?.conditions ?? {};
    return this.start({ ...steering, options: () => settings, asked, past });
  }

  /** The same for the run that goes on after a change to the problem. */
  goOn(from: Options['from'], past: Past, hold_at?: number) {
    return this.start({
      options: (chosen, problem) => withFewestChanges({ ...chosen, from }, problem),
      past,
      hold_at,
      isAutomatic: true,
    });
  }

  pause() {
    this.use();
    this.stopPacing();
    return this.current.peek()?.pause();
  }

  /** Leaves a paced run at the generation where it is, for someone else to move. */
  stopPacing() {
    const run = this.pacer.release();
    if (run?.state === 'paused' && this.result?.run === run) this.follow(this.result, 'paused', run);
  }

  resume() {
    const run = this.current.peek();
    this.use();
    if (!run) return;
    this.hooks.onSearch();
    this.pacer.take(run);
    this.pacer.goOn();
  }

  stop() {
    this.use();
    this.pacer.release();
    this.cancelStart();
    this.result?.release();
  }

  /** Gives a run that has ended its budget once more. With `minimize`, it goes on past the proof that it can't be solved. */
  extend(minimize?: boolean) {
    const run = this.current.peek();
    if (!run) return;
    const { time_limit, generations } = run.settings;
    this.result?.update({ other: undefined });
    this.hooks.onUse();
    this.hooks.onSearch();
    run.extend({ seconds: time_limit ?? undefined, generations: generations ?? undefined, minimize });
    this.pacer.take(run);
    if (this.pacer.isSlow) run.pause();
  }

  /** Settings that repeat the run on the screen, however long its budget has become. */
  replaySettings(): RunSettings | undefined {
    const first = this.settings.peek();
    if (!first) return undefined;
    const { progress, outcome } = this.parts.reports;
    const { seconds = 0, generation = 0 } = progress.peek() ?? {};
    return {
      ...first,
      minimize: outcome.peek()?.settings.minimize ?? first.minimize,
      generations: first.generations === null ? null : Math.max(first.generations, generation),
      time_limit: first.time_limit === null ? null : Math.max(first.time_limit, Math.ceil(REPLAY_SLOWDOWN * seconds)),
    };
  }

  private get result() {
    return this.parts.reports.result.peek();
  }

  private async start({ options, asked, past = NO_PAST, isAutomatic, hold_at, watch }: Request) {
    const { errors, loader, reports, settings } = this.parts;
    if (loader.loading.peek() && !(await loader.whenLoaded())) return undefined;
    const problem = loader.problem.peek();
    if (!problem) return undefined;
    const [chosen, controller] = [settings.optionsFor(problem), new AbortController()];
    const { signal } = controller;
    const isPaced = hold_at === undefined && this.pacer.isSlow;
    if (!watch) this.interrupt();
    if (!errors.latest.peek()?.isAboutOpening) errors.clear();
    this.starting.peek()?.abort();
    this.starting.value = controller;
    try {
      const wanted = await options(chosen, problem);
      const resolved = await problem.settings(wanted);
      signal.throwIfAborted();
      const result = new Result({ asked: asked ?? chosen, settings: resolved, past }, problem);
      this.makeRoom(watch === undefined);
      result.run = await problem.start({
        ...wanted,
        seed: resolved.seed,
        hold_at: isPaced ? 0 : hold_at,
        watch,
        signal,
        onProgress: (report) => {
          result.add(report);
          if (result === this.result && result.hasAssignment) this.dropFallback();
        },
        onState: (state, run) => this.follow(result, state, run),
      });
      signal.throwIfAborted();
      batch(() => {
        this.fallback = this.worthKeeping;
        result.update({ wasPaced: isPaced });
        reports.result.value = result;
        this.starting.value = undefined;
        this.hooks.onSearch();
      });
      if (!isAutomatic) this.hooks.onUse();
      if (hold_at === undefined) this.pacer.take(result.run);
      return result.run;
    } catch (error) {
      if (signal.aborted) return undefined;
      this.starting.value = undefined;
      errors.report('Could not start the run', error);
      return undefined;
    }
  }

  /** The next run takes this one's islands. One that is under way may only be held, since islands can still refuse. */
  private makeRoom(mayHold: boolean) {
    const { result } = this;
    const isHeld = mayHold && result?.hasAssignment && ['running', 'paused'].includes(result.phase.peek());
    this.stopPacing();
    if (isHeld) result.run?.pause();
    else result?.release();
  }

  private dropFallback() {
    this.fallback?.release();
    this.fallback = undefined;
  }

  private cancelStart() {
    this.starting.peek()?.abort();
    this.starting.value = undefined;
  }

  private use() {
    this.interrupt();
    this.hooks.onUse();
  }

  private interrupt() {
    this.interruptions.value = this.interruptions.peek() + 1;
  }

  private async follow(result: Result, state: RunState, run: Run) {
    const change = (this.changes.get(result) ?? 0) + 1;
    this.changes.set(result, change);
    const known = result.reported.peek().improvements.length;
    result.publish();
    if (this.pacer.drives(run) && (state === 'paused' || state === 'running')) {
      if (state === 'paused') this.pacer.wait(result.reported.peek().improvements.length > known);
      batch(() => {
        result.update({ hasEnded: false, ...(state === 'paused' && { wasPaced: true }) });
        result.phase.value = 'running';
      });
      return;
    }
    const before = result.phase.peek();
    if (state === 'running' && before === 'paused') await new Promise((done) => setTimeout(done, STEP_MS));
    const hasOutcome = state !== 'starting' && state !== 'running' && !(state === 'stopped' && before === 'starting');
    const outcome = hasOutcome ? (run.error?.outcome ?? (await run.outcome().catch(() => undefined))) : undefined;
    if (change !== this.changes.get(result)) return;
    batch(() => {
      result.update({ ...(outcome && { outcome }), ...(state !== 'stopped' && { hasEnded: state === 'ended' }) });
      result.phase.value = state;
      if (result !== this.result) return;
      if (state === 'failed') this.parts.errors.report('The run failed', run.error);
      if ((state === 'failed' || state === 'stopped') && this.fallback && !this.starting.peek()) {
        this.parts.reports.result.value = this.fallback;
        this.fallback = undefined;
      }
    });
  }
}
