// The problem that is open, and how another takes its place.

import { batch, computed, signal } from '@preact/signals';
import { AtollError, type Changes, type Format, type Generator, type LoadOptions, load, type Problem } from 'atoll-csp';
import type { Errors } from './errors';

/** The text of each table, by its name. */
export type Tables = Record<string, string>;

/** Where a problem came from: all that it takes to load it again. */
export interface Origin {
  title: string;
  source: string | Blob | Generator;
  /** The tables that its text reads. */
  data?: Tables;
  format?: Format;
  /** Where the format is in doubt, the first of these that fits is taken without asking. */
  formatsIfInDoubt?: Format[];
  ignore_objective?: boolean;
  as_is?: boolean;
  instance?: number;
  changes?: Changes;
  /** The pins and switches that an edit has left without their variable, value or constraint. */
  lapsed?: string[];
  /** The problem as it was opened, if this one has come from it by edits and changes. */
  original?: Origin;
  /** A sentence or two, shown under the title. */
  about?: string;
  /** The id of the example that it is. */
  example?: string;
  /** The id of the editor's text that it is. */
  draft?: string;
}

export interface Opened {
  origin: Origin;
  problem: Problem;
}

/** What the caller of a load has to say in it. */
export interface Steps {
  /** May name what to load in this problem's place. */
  adapt?: (loaded: Problem) => Promise<Origin | undefined>;
  /** A last look at the earlier problem and its result. If it rejects, they stay. */
  prepare?: (loaded: Problem) => Promise<void>;
  /** Part of the one step in which the problem is replaced. Returns true if it has taken over the earlier one. */
  accept: (earlier: Opened | undefined) => boolean;
  onError: (error: unknown) => void;
}

/** The problem of an origin, with its pins and switches. */
export const read = ({ source, data, format, ignore_objective, as_is, instance, changes }: Origin, more: LoadOptions) =>
  load(source, { data, format, ignore_objective, as_is, instance, changes, ...more });

/** A table that the text does not read must not travel with it. */
function withTablesRead(origin: Origin, { tables }: Problem): Origin {
  const read = Object.entries(origin.data ?? {}).filter(([name]) => tables.includes(name));
  if (read.length === Object.keys(origin.data ?? {}).length) return origin;
  return { ...origin, data: read.length > 0 ? Object.fromEntries(read) : undefined };
}

export class Loader {
  private readonly opened = signal<Opened>();

  readonly origin = computed(() => this.opened.value?.origin);
  readonly problem = computed(() => this.opened.value?.problem);
  readonly hasEvents = computed(
    () => this.problem.value?.variables.some(({ domain }) => domain.kind === 'event') ?? false,
  );
  /** The load that is under way. `done` tells whether its problem was opened. */
  readonly loading = signal<{ origin: Origin; done: Promise<boolean>; cancel: () => void }>();
  /** How much of it has been read, from 0 to 1. */
  readonly share = signal(0);

  constructor(private readonly errors: Errors) {}

  /**
   * Loads a problem, and resolves to whether it is now the open one. Until then, and if it fails or is cancelled,
   * the earlier problem and its result stay.
   */
  load(from: Origin, steps: Steps): Promise<boolean> {
    this.loading.peek()?.cancel();
    const controller = new AbortController();
    const cancel = () => {
      controller.abort();
      this.loading.value = undefined;
    };
    this.share.value = 0;
    const done = this.attempt(from, controller.signal, steps);
    this.loading.value = { origin: from, done, cancel };
    return done;
  }

  /** Waits for the load under way and any that takes its place. Resolves to false if the last of them opened nothing. */
  async whenLoaded(): Promise<boolean> {
    let isOpen = true;
    for (let current = this.loading.peek(); current; current = this.loading.peek()) isOpen = await current.done;
    return isOpen;
  }

  private async attempt(from: Origin, signal: AbortSignal, steps: Steps): Promise<boolean> {
    const onProgress = (share: number) => {
      if (!signal.aborted) this.share.value = share;
    };
    let [origin, problem]: [Origin, Problem?] = [from];
    try {
      problem = await read(from, { signal, onProgress });
      origin = (await steps.adapt?.(problem)) ?? from;
      if (origin !== from) {
        problem.dispose();
        problem = await read(origin, { signal, onProgress });
      }
      await steps.prepare?.(problem);
      signal.throwIfAborted();
    } catch (error) {
      problem?.dispose();
      if (signal.aborted) return false;
      const offered = error instanceof AtollError ? error.readings.map(({ format }) => format) : [];
      const format = from.formatsIfInDoubt?.find((each) => offered.includes(each));
      if (format && !from.format) return this.attempt({ ...from, format }, signal, steps);
      this.loading.value = undefined;
      steps.onError(error);
      return false;
    }
    this.replace({ origin: withTablesRead(origin, problem), problem }, steps);
    return true;
  }

  private replace(next: Opened, { accept }: Steps) {
    const earlier = this.opened.peek();
    const isTakenOver = batch(() => {
      this.opened.value = next;
      this.loading.value = undefined;
      this.errors.clear();
      return accept(earlier);
    });
    if (!isTakenOver) earlier?.problem.dispose();
  }
}
