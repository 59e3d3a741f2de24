// The controls of a run, around its status and its figures.

import type { Outcome } from 'atoll-csp';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { Choices } from './choices';
import { Figures, Status } from './status';
import './run-bar.css';

/** A run for the fewest changes that ends within its budget has proved all there is to prove. */
const hasSettledChanges = ({ moved, moved_lower_bound, seconds, generations, settings }: Outcome) =>
  moved !== undefined &&
  moved === moved_lower_bound &&
  seconds < (settings.time_limit ?? Infinity) &&
  generations < (settings.generations ?? Infinity);

/** Offered when the run has ended with something left to do. */
function GoOn() {
  if (session.run.phase.value !== 'ended' || !session.reports.runOutcome.value) return null;
  if (hasSettledChanges(session.reports.runOutcome.value)) return null;
  const { status, cost, lower_bound, colors = 0, colors_lower_bound = colors } = session.reports.runOutcome.value;
  if (status === 'unknown' || (status === 'solved' && session.problem.value?.objective))
    return <Button onClick={() => session.run.extend()}>More time</Button>;
  const improvable = status === 'unsatisfiable' ? cost !== lower_bound : colors > colors_lower_bound;
  return improvable ? (
    <Button onClick={() => session.run.extend(status === 'unsatisfiable' || undefined)}>Keep improving</Button>
  ) : null;
}

function TryAuto() {
  const { run, settings } = session;
  if (!run.isStalled.value) return null;
  function solve() {
    settings.tryMethod({ method: 'auto' }, 'full');
    run.solve();
  }
  return (
    <Button
      look="try-auto"
      title="Solve again with local and complete searches beside the genetic algorithm"
      onClick={solve}
    >
      Try Auto
    </Button>
  );
}

function SettingsButton() {
  const { layout, problem, settings } = session;
  const isGraph = problem.value?.goal === 'coloring';
  const count = settings.changed.value.filter((name) => name !== 'method' && (name !== 'colors' || isGraph)).length;
  return (
    <Button
      look="quiet"
      icon="settings"
      aria-expanded={layout.drawer.value === 'settings'}
      onClick={() => layout.toggleDrawer('settings')}
    >
      Settings
      {count > 0 && (
        <span class="badge">
          {count}
          <span class="visually-hidden"> changed</span>
        </span>
      )}
    </Button>
  );
}

/** A button loses the keyboard's focus when it is disabled. It gets it back when it can be pressed again. */
function useReturningFocus() {
  const last = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (document.activeElement === document.body) last.current?.focus({ preventScroll: true });
  });
  return {
    onFocusIn({ target }: FocusEvent) {
      last.current = target instanceof HTMLButtonElement && target.matches(':focus-visible') ? target : null;
    },
    onFocusOut() {
      if (!last.current?.disabled) last.current = null;
    },
  };
}

function step() {
  session.player.halt();
  session.stepper.step();
}

/** `children` stand beside the status. */
export function RunBar({ children }: { children?: ComponentChildren }) {
  const focus = useReturningFocus();
  const isPlaying = session.player.isPlaying();
  const paused = session.run.phase.value === 'paused' && !isPlaying;
  const busy = session.run.isUnderWay.value && !paused;
  return (
    <div class="run-bar">
      <div class="row run-controls" {...focus}>
        <Button
          look={paused ? 'solve' : 'primary solve'}
          icon="play"
          disabled={(busy || !session.problem.value) && !session.loader.loading.value}
          onClick={() => session.player.solve()}
        >
          Solve
        </Button>
        <Button
          look={paused ? 'primary pause' : 'pause'}
          icon={paused ? 'play' : 'pause'}
          disabled={!paused && !isPlaying && session.run.phase.value !== 'running'}
          onClick={paused ? () => session.player.resume() : () => session.run.pause()}
        >
          {paused ? 'Resume' : 'Pause'}
        </Button>
        <Button
          look="step"
          icon="step"
          disabled={!session.problem.value && !session.loader.loading.value}
          onClick={step}
        >
          Step
        </Button>
        <Button icon="stop" disabled={!session.run.isUnderWay.value} onClick={() => session.run.stop()}>
          Stop
        </Button>
      </div>
      <Choices />
      <div class="run-state">
        <Status />
        <GoOn />
        <TryAuto />
        {children}
      </div>
      <Figures />
      <SettingsButton />
    </div>
  );
}
