// The problem that was last replaced with a result, so that both can be had back.

import { signal } from '@preact/signals';
import type { Layout } from './layout';
import type { Origin } from './loader';
import type { Result } from './result';
import type { RunControl } from './run';
import type { Settings, Suggestion } from './settings';

/** All that it takes to show a problem again as it was. */
export interface Snapshot {
  origin: Origin;
  result?: Result;
  suggestion: Suggestion;
  view: string;
}

interface Parts {
  layout: Layout;
  settings: Settings;
  run: RunControl;
}

export class Undo {
  readonly earlier = signal<Snapshot>();

  constructor(private readonly parts: Parts) {}

  snapshot(origin: Origin): Snapshot {
    const { layout, run, settings } = this.parts;
    return { origin, result: run.worthKeeping, suggestion: settings.suggestion.peek(), view: layout.stageView.peek() };
  }

  /** A lesson's runs can be had again from the lesson, so within it they leave the user's own work on offer. */
  offer(snapshot?: Snapshot) {
    const isWithinLesson = [snapshot?.suggestion, this.parts.settings.suggestion.peek()].every(
      (suggestion) => suggestion?.from === 'lesson',
    );
    if (snapshot?.result && !isWithinLesson) this.earlier.value = snapshot;
  }
}
