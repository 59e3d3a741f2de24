// The choices for the next run: the user's own, and those that come with the open problem.

import { batch, computed, signal } from '@preact/signals';
import { type Method, type Options, type Problem, SETTINGS } from 'atoll-csp';

/** A fixed seed, so that a whole class sees the same run. */
export const DEFAULT_SETTINGS: Options = { seed: 1 };

/** Generations a second; for `lines`, lines of the algorithm. */
export const PACES = { lines: 1, slow: 1, watch: 6, fast: 30, full: Number.POSITIVE_INFINITY };
export type Pace = keyof typeof PACES;

/** The paper's method, with a population small enough to look at. */
export const CLASSROOM: Options = { method: 'hpga', islands: 2, slaves: 2, population: 8 };

/** The settings that only some methods use. */
const FOR_SOME_METHODS = SETTINGS.filter(({ methods }) => methods);
const FOR_SOME_NAMES = FOR_SOME_METHODS.map(({ name }) => name);

const without = (options: Options, names: string[]): Options =>
  Object.fromEntries(Object.entries(options).filter(([name, value]) => value !== undefined && !names.includes(name)));

/** The settings that came with the open problem, and the changes to them that last as long as it is open. */
export interface Suggestion {
  /** An example's give way to the user's own. A link's and a lesson's do not, since they stand for a certain run. */
  from: 'example' | 'link' | 'lesson';
  options: Options;
  pace?: Pace;
  changes?: Options;
  changedPace?: Pace;
}

const NO_SUGGESTION: Suggestion = { from: 'example', options: {} };

export class Settings {
  /** What the user has chosen outside lessons. It lasts from one problem to the next. */
  readonly own = signal<{ options: Options; pace?: Pace }>({ options: DEFAULT_SETTINGS });
  readonly suggestion = signal(NO_SUGGESTION);

  /** The user's choices that count for the open problem. */
  private readonly choices = computed(() => {
    const { from, options, changes } = this.suggestion.value;
    return {
      ...(from === 'example' ? this.own.value.options : { seed: options.seed ?? DEFAULT_SETTINGS.seed }),
      ...changes,
    };
  });
  /** The settings of the next run. What is left out gets the solver's default. */
  readonly chosen = computed(() => {
    const [{ options }, choices] = [this.suggestion.value, this.choices.value];
    // Sizes and rates that were suggested for one method would only hamper another.
    const isSameMethod = (choices.method ?? options.method ?? 'auto') === (options.method ?? 'auto');
    return without({ ...without(options, isSameMethod ? [] : FOR_SOME_NAMES), ...choices }, []);
  });
  readonly method = computed(() => this.chosen.value.method ?? 'auto');
  readonly pace = computed(() => {
    const { from, pace, changedPace } = this.suggestion.value;
    return changedPace ?? (from === 'example' ? this.own.value.pace : undefined) ?? pace ?? 'full';
  });
  /** The settings that the user has changed from what the open problem would have had. */
  readonly changed = computed(() => {
    const usual = { ...DEFAULT_SETTINGS, ...this.suggestion.value.options };
    const choices = Object.entries({ seed: undefined, ...this.choices.value });
    return choices.filter(([name, value]) => value !== Reflect.get(usual, name)).map(([name]) => name as keyof Options);
  });

  /** Sets some choices; `undefined` takes one back. */
  change(changes: Options) {
    this.edit((options) => ({ ...options, ...changes }));
  }

  /** Also takes back the user's choices that this method does not use, since they could no longer be seen. */
  chooseMethod(method: Method) {
    const unused = FOR_SOME_METHODS.filter(({ methods }) => !methods?.includes(method)).map(({ name }) => name);
    this.edit((options) => ({ ...without(options, unused), method }));
  }

  choosePace(pace: Pace) {
    this.edit((options) => options, pace);
  }

  /** Another method for the open problem alone, with sizes that suit it. The user's other choices stay. */
  tryMethod(wanted: Options, pace?: Pace) {
    const { options, changes, changedPace, ...rest } = this.suggestion.peek();
    this.suggestion.value = {
      ...rest,
      options: { ...without(options, FOR_SOME_NAMES), ...wanted },
      changes: { ...changes, method: wanted.method },
      changedPace: pace ?? changedPace,
    };
  }

  /** It lasts until another problem is opened. */
  suggest(suggestion: Suggestion) {
    this.suggestion.value = suggestion;
  }

  /** For a problem that is shown again, whose lesson is over by now. */
  restore(suggestion: Suggestion) {
    this.suggest(suggestion.from === 'lesson' ? { ...suggestion, from: 'link' } : suggestion);
  }

  withdrawSuggestion() {
    this.suggest(NO_SUGGESTION);
  }

  /** Takes back what was changed in a lesson, and lets the user's own choices count again. */
  endLesson() {
    const { from, options } = this.suggestion.peek();
    if (from === 'lesson') this.suggest({ from: 'example', options });
  }

  /** Back to the solver's defaults, or in a lesson to the lesson's. */
  reset() {
    const { from, options, pace } = this.suggestion.peek();
    if (from === 'lesson') return this.suggest({ from, options, pace });
    batch(() => {
      this.withdrawSuggestion();
      this.own.value = { options: DEFAULT_SETTINGS };
    });
  }

  private edit(change: (options: Options) => Options, pace?: Pace) {
    const [own, suggestion] = [this.own.peek(), this.suggestion.peek()];
    batch(() => {
      const changedPace = pace ?? suggestion.changedPace;
      this.suggestion.value = { ...suggestion, changes: change(suggestion.changes ?? {}), changedPace };
      if (suggestion.from !== 'lesson')
        this.own.value = { options: without(change(own.options), []), pace: pace ?? own.pace };
    });
  }

  /** The settings, without those that mean nothing for this problem or method. */
  optionsFor({ goal, colors }: Problem): Options {
    const options = { ...this.chosen.value };
    if (goal !== 'coloring') delete options.colors;
    else if (colors) options.colors ??= colors;
    if (this.method.value !== 'auto') {
      delete options.local_search;
      delete options.complete_search;
    }
    return options;
  }
}
