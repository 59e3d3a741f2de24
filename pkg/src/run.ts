// A run as its caller sees it: takes islands, passes commands to the coordinator, and survives their failures.

import { fallbackNotice } from './engine.ts';
import type { Host } from './host.ts';
import { toJson } from './input.ts';
import { acquireIslands, type Island, releaseIslands } from './islands.ts';
import { platform } from './platform.ts';
import type { RemoteWorker } from './remote.ts';
import { AtollError, type Fault } from './types/error.ts';
import type { Inspector } from './types/inspection.ts';
import type { Settings } from './types/options.ts';
import type { Outcome, Progress } from './types/outcome.ts';
import type { Extension, Run, RunState, StartOptions } from './types/run.ts';
import type { Checkpoint, Command, Controls, RunEvent } from './worker/messages.ts';

let count = 0;

export async function startRun(host: Host, options: StartOptions): Promise<Run> {
  const { signal, onProgress, onState, hold_at, watch, ...choices } = options;
  signal?.throwIfAborted();
  const id = ++count;
  const commands: Command[] = [];
  if (hold_at !== undefined) commands.push({ name: 'hold_at', json: toJson(hold_at) });
  if (watch) commands.push({ name: 'watch', json: toJson(watch) });
  const { controls, pool_size } = await host.worker.call('open', id, toJson(choices), platform.cores(), commands);
  return new LiveRun(id, host, controls, pool_size, { signal, onProgress, onState });
}

function withNotice(outcome: Outcome): Outcome {
  const notice = fallbackNotice();
  return notice ? { ...outcome, notices: [...(outcome.notices ?? []), notice] } : outcome;
}

const faultOf = ({ kind, reason }: AtollError): Fault => ({ kind, message: reason });

/** The workers of a run. After a crash that has a remedy, it gets new ones. */
interface Attempt {
  coordinator: RemoteWorker;
  islands: Island[];
  hasBegun: boolean;
  isOver: boolean;
  unsubscribe: (() => void)[];
}

class LiveRun implements Run {
  state: RunState = 'starting';
  error: AtollError | undefined;
  memory: number[] = [];
  readonly settings: Settings;

  readonly #id: number;
  readonly #host: Host;
  readonly #poolSize: number;
  readonly #hooks: StartOptions;
  readonly #onAbort = () => this.#close();
  #attempt: Attempt;
  #controls: Controls;
  #told: Pick<Checkpoint, 'generation' | 'seconds'> = { seconds: 0 };
  #allowExit: (() => void) | undefined;
  /** Set between a crash and the next attempt. It never rejects. */
  #restarting: Promise<void> | undefined;
  /** Set from the moment that the run is stopped or fails. There is no outcome if the coordinator itself died. */
  #closing: Promise<Outcome | undefined> | undefined;

  constructor(id: number, host: Host, controls: Controls, poolSize: number, hooks: StartOptions) {
    this.#id = id;
    this.#host = host;
    this.#poolSize = poolSize;
    this.#hooks = hooks;
    this.#controls = controls;
    this.settings = JSON.parse(controls.settings);
    this.#attempt = this.#newAttempt();
    host.runs.set(id, { receive: (event) => this.#receive(event), stop: () => this.#close() });
    hooks.signal?.addEventListener('abort', this.#onAbort);
    if (hooks.signal?.aborted) this.#close();
    else this.#launch();
  }

  readonly inspect: Inspector = {
    watch: (watch) => this.#command({ name: 'watch', json: toJson(watch) }, false),
    observation: () => this.#look((coordinator) => coordinator.call('observation', this.#id)),
    population: (island, window) => this.#ask(island, { kind: 'population', ...window }),
    individual: async (island, slave, rank) =>
      (await this.#ask(island, { kind: 'individual', slave, rank })).individual,
    weights: async (island) => (await this.#ask(island, { kind: 'weights' })).weights,
  };

  async result(): Promise<Outcome> {
    const outcome = await this.#fetch('result');
    if (this.error) throw this.error;
    return outcome;
  }

  outcome = () => this.#fetch('outcome');
  pause = () => this.#command({ name: 'pause' }, true);
  resume = () => this.#command({ name: 'resume' }, false);
  step = () => this.#command({ name: 'step' }, true);
  holdAt = (generation: number) => this.#command({ name: 'hold_at', json: toJson(generation) }, true);
  extend = (extension: Extension) => this.#command({ name: 'extend', json: toJson(extension) }, false);

  async stop(): Promise<Outcome> {
    const outcome = await this.#close();
    if (!outcome) throw this.error;
    return outcome;
  }

  #newAttempt(): Attempt {
    return { coordinator: this.#host.worker, islands: [], hasBegun: false, isOver: false, unsubscribe: [] };
  }

  async #launch(): Promise<void> {
    const attempt = this.#attempt;
    this.#keepAlive(true);
    this.#watch(attempt.coordinator);
    const islands = await acquireIslands(this.#host, this.settings, this.#poolSize);
    if (attempt.isOver) return releaseIslands(islands);
    attempt.islands = islands;
    for (const { worker } of islands) this.#watch(worker);
    await Promise.all(islands.map((island) => island.ready));
    if (attempt.isOver) return;
    attempt.hasBegun = true;
    const ids = islands.map((island) => island.id);
    attempt.coordinator.send('begin', this.#id, ids);
  }

  #watch(worker: RemoteWorker): void {
    const attempt = this.#attempt;
    const onEnd = (error: AtollError) => {
      if (attempt.isOver) return;
      if (worker.isWorthRetrying && this.state !== 'ended') this.#restarting = this.#restart();
      else this.#close(faultOf(error));
    };
    attempt.unsubscribe.push(worker.onEnd(onEnd));
  }

  #endAttempt(): void {
    const attempt = this.#attempt;
    if (attempt.isOver) return;
    attempt.isOver = true;
    for (const stopListening of attempt.unsubscribe) stopListening();
    releaseIslands(attempt.islands, attempt.hasBegun ? this.#id : undefined);
  }

  /** Has new workers repeat the run up to where it stood, and go on from there. */
  async #restart(): Promise<void> {
    const { coordinator, islands } = this.#attempt;
    this.#endAttempt();
    for (const { worker } of islands) worker.end();
    const closed = await coordinator.call('close', this.#id).catch(() => undefined);
    const checkpoint = { ...this.#told, controls: this.#controls, outcome: closed?.outcome };
    try {
      await this.#host.whenReady();
      this.#attempt = this.#newAttempt();
      await this.#attempt.coordinator.call('reopen', this.#id, checkpoint);
    } catch (error) {
      this.#close(faultOf(error as AtollError));
    }
    this.#restarting = undefined;
    if (!this.#closing) this.#launch();
  }

  #receive(event: RunEvent): void {
    if (event.event === 'progress') {
      const progress: Progress = JSON.parse(event.json);
      // Progress says generation 0 both before and after it has run. Its row of history tells the two apart.
      const hasRun = this.#told.generation !== undefined || progress.history.length > 0;
      this.#told = { generation: hasRun ? progress.generation : undefined, seconds: progress.seconds };
      this.#hooks.onProgress?.(progress);
    } else if (event.event === 'controls') {
      this.#controls = event.controls;
    } else if (event.event === 'fault') {
      this.#close(event.fault);
    } else if (!this.#closing) {
      this.memory = event.memory;
      this.#enter(event.state);
    }
  }

  /** A Node process lives while a run is at work, even if nothing awaits it. */
  #keepAlive(isAtWork: boolean): void {
    this.#allowExit?.();
    this.#allowExit = isAtWork ? this.#attempt.coordinator.keepAlive() : undefined;
  }

  #enter(state: RunState): void {
    this.#keepAlive(state === 'running');
    if (state === this.state) return;
    this.state = state;
    try {
      this.#hooks.onState?.(state, this);
    } catch (error) {
      // Reported as uncaught, without breaking off the run's own work.
      queueMicrotask(() => {
        throw error;
      });
    }
  }

  #close(fault?: Fault): Promise<Outcome | undefined> {
    this.#closing ??= (async () => {
      this.#hooks.signal?.removeEventListener('abort', this.#onAbort);
      if (this.#restarting) await this.#restarting;
      this.#endAttempt();
      const closed = await this.#attempt.coordinator.call('close', this.#id).catch((error: AtollError) => {
        fault ??= faultOf(error);
      });
      this.#host.runs.delete(this.#id);
      const outcome = closed ? withNotice(JSON.parse(closed.outcome)) : undefined;
      if (closed) this.memory = closed.memory;
      fault ??= closed?.fault;
      if (fault) this.error = new AtollError(fault, outcome);
      this.#enter(fault ? 'failed' : 'stopped');
      return outcome;
    })();
    return this.#closing;
  }

  /** Makes a call about this run, and again if a restart comes between. Gives nothing once the run is closed. */
  async #request<T>(call: (coordinator: RemoteWorker) => Promise<T>): Promise<T | undefined> {
    while (!this.#closing) {
      if (this.#restarting) {
        await this.#restarting;
        continue;
      }
      const attempt = this.#attempt;
      try {
        const answer = await call(attempt.coordinator);
        if (!attempt.isOver) return answer;
      } catch (error) {
        if (!attempt.isOver) throw error;
      }
    }
    return undefined;
  }

  async #fetch(name: 'result' | 'outcome'): Promise<Outcome> {
    const json = await this.#request((coordinator) => coordinator.call(name, this.#id));
    return json ? withNotice(JSON.parse(json)) : this.stop();
  }

  async #command(command: Command, untilAtRest: boolean): Promise<void> {
    let unsent: Command | undefined = command;
    await this.#request((coordinator) => {
      const answer = coordinator.call('command', this.#id, unsent, untilAtRest);
      // These two would count twice if they were sent again.
      if (command.name === 'step' || command.name === 'extend') unsent = undefined;
      return answer;
    });
    await this.#closing;
  }

  async #look(call: (coordinator: RemoteWorker) => Promise<string | undefined>) {
    const json = await this.#request(call);
    if (json === undefined) throw new AtollError({ kind: 'disposed', message: 'The run has given up its islands.' });
    return JSON.parse(json);
  }

  #ask(island: number, question: object) {
    return this.#look((coordinator) => coordinator.call('ask', this.#id, island, toJson(question)));
  }
}
