// Stepping by itself, at the chosen pace. It is how a slow run goes on while the algorithm is showing.

import { signal } from '@preact/signals';
import type { Layout } from './layout';
import type { RunControl } from './run';
import { PACES, type Settings } from './settings';
import type { Stepper } from './stepper';

interface Parts {
  layout: Layout;
  run: RunControl;
  settings: Settings;
  stepper: Stepper;
}

/** One stretch of stepping, with the timer of its next move. */
type Playback = { timer?: ReturnType<typeof setTimeout> };

export class Player {
  private readonly playback = signal<Playback>();

  constructor(private readonly parts: Parts) {
    parts.run.interruptions.subscribe(() => this.halt());
    parts.layout.isStepping.subscribe((isOpen) => isOpen || this.halt());
    parts.settings.pace.subscribe((pace) => {
      if (pace === 'full' && this.playback.peek()) parts.run.resume();
      else if (pace === 'lines' && parts.run.phase.peek() === 'running') this.play();
    });
  }

  isPlaying() {
    return this.playback.value !== undefined;
  }

  halt() {
    clearTimeout(this.playback.peek()?.timer);
    this.playback.value = undefined;
  }

  /** The Solve button. */
  solve() {
    if (this.parts.settings.pace.peek() === 'lines') this.play({ anew: true });
    else this.parts.run.solve();
  }

  /** The Resume button. */
  resume() {
    const { layout, run, settings } = this.parts;
    const pace = settings.pace.peek();
    if (pace === 'lines' || (pace !== 'full' && layout.isStepping.peek())) this.play();
    else run.resume();
  }

  play({ anew = false } = {}) {
    const { run, settings, stepper } = this.parts;
    // A presenter's space bar steps whatever the pace.
    const speed = () => PACES[settings.pace.peek() === 'full' ? 'watch' : settings.pace.peek()];
    const playback: Playback = {};
    this.playback.value = playback;
    const isByOperator = () => settings.pace.peek() === 'lines';
    const canGoOn = () => (isByOperator() ? stepper.hasNextOperator.peek() : !run.isOver.peek());
    const move = async (act: () => Promise<void>) => {
      const start = performance.now();
      await act();
      if (this.playback.peek() !== playback) return;
      if (!canGoOn() || run.phase.peek() === 'idle') return this.halt();
      playback.timer = setTimeout(next, start + 1000 / speed() - performance.now());
    };
    const advance = () => (isByOperator() ? stepper.nextOperator() : stepper.nextGeneration());
    const next = () => (canGoOn() ? move(advance) : this.halt());
    if (canGoOn() && !anew) return next();
    stepper.chooseOperator('initial');
    move(() => stepper.begin(0));
  }
}
