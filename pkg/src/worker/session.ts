// One run in a coordinator worker: carries orders and reports between the wasm coordinator and the islands' ports.

import type { Coordinator } from '../../wasm/plain/atoll.js';
import type { Fault } from '../types/error.ts';
import { isRefusal } from './crash.ts';
import type { Checkpoint, Command, Controls, FromIsland, SessionState, ToIsland } from './messages.ts';
import { scope } from './scope.ts';
import { Stopwatch } from './stopwatch.ts';

const PROGRESS_MILLISECONDS = 50;

interface Link {
  port: MessagePort;
  /** Those who wait for an answer, in the order of asking. */
  asking: { resolve(json?: string): void; reject(fault: Fault): void }[];
}

export class Session {
  /** The latest generation that was observed. */
  observation = 'null';
  readonly controls: Controls;

  readonly #clock = new Stopwatch();
  readonly #memory: number[] = [];
  #links: Link[] = [];
  /** None before the islands are there. */
  #state: SessionState | undefined;
  #ticker: ReturnType<typeof setInterval> | undefined;
  #lastProgress = '{"generation":0}';
  /** Set while the run repeats what it did before a crash. Its caller has heard all of that already. */
  #replay: Checkpoint | undefined;
  /** Fixed at the end, while reports that came too late may still arrive. */
  #result: string | undefined;
  #isClosed = false;
  #waiting: (() => void)[] = [];

  constructor(
    readonly id: number,
    settings: string,
    readonly coordinator: Coordinator,
  ) {
    this.controls = { settings, hold: null, watch: 'null' };
  }

  get isReplaying(): boolean {
    return this.#replay !== undefined;
  }

  /** A replay may be slower than the run was, and must not use up the time limit. */
  get #now(): number {
    return Math.min(this.#clock.seconds, this.#replay?.seconds ?? Number.POSITIVE_INFINITY);
  }

  /** Comes before `begin`. */
  replay(checkpoint: Checkpoint): void {
    const { generation, controls } = checkpoint;
    Object.assign(this.controls, controls);
    this.coordinator.watch(controls.watch);
    if (generation === undefined) {
      this.#restoreHold(0);
    } else {
      this.#replay = checkpoint;
      this.coordinator.hold_at(String(generation));
    }
  }

  begin(ports: MessagePort[]): void {
    this.#clock.start();
    this.#links = ports.map((port) => ({ port, asking: [] }));
    ports.forEach((port, index) => {
      port.onmessage = ({ data }: MessageEvent<FromIsland>) => data.run === this.id && this.#receive(index, data);
      this.#send(index, { run: this.id, type: 'compile', settings: this.controls.settings, index });
    });
    this.#advance();
  }

  command(command: Command): void {
    if (this.#isClosed) return;
    const { hold } = this.controls;
    switch (command.name) {
      case 'pause':
        this.#pause();
        break;
      case 'resume':
        this.#holdAt('null');
        break;
      case 'step':
        if (this.#state === 'paused') this.#holdAt(String(JSON.parse(this.#lastProgress).generation + 1));
        else if (typeof hold === 'number') this.#holdAt(String(hold + 1));
        else this.#pause();
        break;
      case 'hold_at':
        this.#holdAt(command.json);
        break;
      case 'extend':
        this.coordinator.extend(command.json, this.#now);
        if (this.#state === 'ended') this.#holdAt('null');
        this.#result = undefined;
        this.controls.settings = JSON.stringify(JSON.parse(this.outcome()).settings);
        break;
      case 'watch':
        this.coordinator.watch(command.json);
        this.controls.watch = command.json;
    }
    scope.post({ run: this.id, event: 'controls', controls: this.controls });
    if (this.#state) this.#advance();
  }

  /** Resolves once the run is in one of these states, or is closed. */
  async reach(...states: SessionState[]): Promise<void> {
    while (!this.#isClosed && !(this.#state && states.includes(this.#state))) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
  }

  outcome(): string {
    return this.#result ?? this.#replay?.outcome ?? this.coordinator.outcome(this.#now);
  }

  /** Gives nothing if the run is closed first. */
  async ask(island: number, json: string): Promise<string | undefined> {
    await this.reach('running', 'paused', 'ended');
    if (this.#isClosed) return undefined;
    if (!this.#links[island]) throw { kind: 'setting', message: `there is no island ${island}` } satisfies Fault;
    this.#send(island, { run: this.id, type: 'question', json });
    return new Promise((resolve, reject) => this.#links[island].asking.push({ resolve, reject }));
  }

  close(): { outcome: string; memory: number[]; fault?: Fault } {
    this.#links.forEach(({ port, asking }, index) => {
      this.#send(index, { run: this.id, type: 'close' });
      port.onmessage = null;
      for (const { resolve } of asking) resolve();
    });
    this.#rest();
    // In this order, since a stop may count an answer that no progress has told of.
    this.#result = this.outcome();
    if (this.#state === 'running') this.#postProgress();
    const fault = this.#disagreement();
    this.coordinator.free();
    this.#isClosed = true;
    this.#wake();
    return { outcome: this.#result, memory: this.#memory, fault };
  }

  /** Where the plain evaluator contradicts the search about the latest outcome. */
  #disagreement(): Fault | undefined {
    try {
      this.coordinator.verify();
    } catch (fault) {
      if (!isRefusal(fault)) throw fault;
      return fault;
    }
  }

  #pause(): void {
    this.coordinator.pause();
    this.controls.hold = 'pause';
  }

  #holdAt(json: string): void {
    this.coordinator.hold_at(json);
    this.controls.hold = JSON.parse(json);
  }

  #restoreHold(generation: number): void {
    const { hold } = this.controls;
    this.coordinator.hold_at(JSON.stringify(hold === 'pause' ? generation : hold));
  }

  #endReplay({ generation = 0, seconds, outcome }: Checkpoint): void {
    this.#lastProgress = this.coordinator.progress(seconds);
    // The time limit had passed before the crash, and has cut the replay short.
    if (JSON.parse(this.#lastProgress).generation < generation) this.#result = outcome;
    this.#replay = undefined;
    this.#clock.set(seconds);
    this.#restoreHold(generation);
    this.#advance();
  }

  #send(island: number, message: ToIsland): void {
    this.#links[island].port.postMessage(message);
  }

  #receive(island: number, message: FromIsland): void {
    switch (message.type) {
      case 'answer':
        this.#links[island].asking.shift()?.resolve(message.json);
        return;
      case 'refusal':
        this.#links[island].asking.shift()?.reject(message.fault);
        return;
      case 'fault':
        scope.post({ run: this.id, event: 'fault', fault: message.fault });
        return;
    }
    this.#memory[island] = message.memory;
    this.observation = message.observation ?? this.observation;
    try {
      this.coordinator.accept(message.json, this.#now);
      this.#advance();
    } catch (fault) {
      if (!isRefusal(fault)) throw fault;
      scope.post({ run: this.id, event: 'fault', fault });
    }
  }

  /** Sends out whatever work there is, and tells the caller of a new state. */
  #advance(): void {
    for (const [island, json] of this.coordinator.orders(this.#now)) {
      this.#send(island, { run: this.id, type: 'order', json });
    }
    const named = this.coordinator.state();
    const state = named === 'held' ? 'paused' : named;
    if (this.#replay) {
      if (state !== 'running') this.#endReplay(this.#replay);
      return;
    }
    if (state === 'ended' && !this.#result) {
      this.#result = this.outcome();
      const fault = this.#disagreement();
      if (fault) scope.post({ run: this.id, event: 'fault', fault });
    }
    if (state === this.#state) return;
    this.#state = state;
    if (state === 'running') {
      this.#result = undefined;
      this.#clock.start();
      this.#ticker = setInterval(() => this.#tick(), PROGRESS_MILLISECONDS);
    } else {
      this.#rest();
      this.#postProgress();
    }
    scope.post({ run: this.id, event: 'state', state, memory: this.#memory });
    this.#wake();
  }

  /** Also lets the coordinator see a deadline pass while every island is in a long generation. */
  #tick(): void {
    this.#advance();
    if (this.#state === 'running') this.#postProgress();
  }

  #rest(): void {
    this.#clock.stop();
    clearInterval(this.#ticker);
  }

  #postProgress(): void {
    this.#lastProgress = this.coordinator.progress(this.#now);
    scope.post({ run: this.id, event: 'progress', json: this.#lastProgress });
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
