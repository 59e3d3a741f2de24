// The current line of the algorithm in large type, and the keys that move through it.

import { useEffect } from 'preact/hooks';
import { algorithm } from '../parts/algorithm-lines';
import { searchLines } from '../parts/search-lines';
import { StepAccount } from '../parts/search-step';
import { summary } from '../parts/step-words';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { isInTextField } from '../ui/events';
import { stopPresenting } from './screen';

const { player, stepper, run } = session;

function playOrHold() {
  if (player.isPlaying()) player.halt();
  else if (run.phase.peek() === 'running') run.pause();
  else player.play();
}

/** A move by hand ends Play. Before there is a run, a move forwards starts one. */
const byHand =
  (move: () => unknown, begins = true) =>
  () => {
    player.halt();
    if (run.hasStarted.peek()) move();
    else if (begins) stepper.step();
  };

const nextLine = byHand(() => stepper.nextOperator());
const previousLine = byHand(() => stepper.previousOperator(), false);

/** A presenter's clicker sends Page Down and Page Up. */
const KEYS: Record<string, () => unknown> = {
  ' ': playOrHold,
  ArrowRight: nextLine,
  PageDown: nextLine,
  ArrowLeft: previousLine,
  PageUp: previousLine,
  ArrowDown: byHand(() => run.isOver.peek() || stepper.nextGeneration()),
  ArrowUp: byHand(() => stepper.previousGeneration(), false),
  Home: byHand(() => stepper.rewind()),
  Escape: stopPresenting,
};

/** A control that was reached by keyboard keeps only the keys that work it. The clicker's are never among them. */
function isForControl(event: KeyboardEvent): boolean {
  if (['PageDown', 'PageUp', 'Escape'].includes(event.key)) return false;
  const control = document.querySelector(':is(button, a, select):focus-visible');
  if (isInTextField(event) || control instanceof HTMLSelectElement) return true;
  return control !== null && (control.role === 'tab' ? ['ArrowLeft', 'ArrowRight'] : [' ']).includes(event.key);
}

/** Ahead of the pictures, which have keys of their own. */
function press(event: KeyboardEvent) {
  if (event.ctrlKey || event.metaKey || event.altKey || isForControl(event)) return;
  if (!Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  event.stopPropagation();
  KEYS[event.key]();
}

/** A click leaves the focus on its button, where the space bar would press that again. */
function dropFocus({ detail, target }: MouseEvent) {
  if (detail > 0 && target instanceof Element) target.closest('button')?.blur();
}

/** For backtracking and min-conflicts. */
function SearchLine() {
  const [walk, settings] = [stepper.walk.value, run.settings.value];
  if (!walk || !settings) return null;
  const lines = searchLines(settings, Boolean(session.problem.value?.objective), walk.start.value);
  const at = lines.findIndex(({ has }) => has?.(walk.step.value));
  return (
    <>
      <h2>
        <span class="line-number number">{at + 1}</span> {lines[at]?.text}
      </h2>
      <StepAccount />
    </>
  );
}

function Line() {
  const [step, settings] = [stepper.currentStep.value, run.settings.value];
  const rows = settings ? algorithm(settings, session.problem.value) : [];
  const at = rows.findIndex(({ kind }) => kind !== undefined && kind === step?.kind);
  if (!step || at < 0) {
    const words = run.hasStarted.value
      ? 'Press ← or → to follow the algorithm line by line.'
      : 'Press the space bar to begin.';
    return <h2 class="muted">{words}</h2>;
  }
  return (
    <>
      <h2>
        <span class="line-number number">{at + 1}</span> {rows[at].text}
      </h2>
      <p>{summary(step)}</p>
    </>
  );
}

export function Narration() {
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', press, { capture: true, signal: listening.signal });
    addEventListener('click', dropFocus, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  const isMoving = player.isPlaying() || run.phase.value === 'running';
  return (
    <section class="narration" aria-label="Current line">
      <div class="narration-text" aria-live={isMoving ? 'off' : 'polite'}>
        {stepper.walk.value ? <SearchLine /> : <Line />}
      </div>
      <div class="narration-controls">
        <div class="row">
          <Button icon="previous" label="Previous line" onClick={previousLine} />
          <Button
            look="primary"
            icon={isMoving ? 'pause' : 'play'}
            label={isMoving ? 'Hold' : 'Play'}
            onClick={playOrHold}
          />
          <Button icon="next" label="Next line" onClick={nextLine} />
        </div>
        <p class="hint">
          Space plays · {stepper.hasOwnSteps.value ? '← → steps · ↑ ↓ decisions' : '← → lines · ↑ ↓ generations'} · Esc
          leaves
        </p>
      </div>
    </section>
  );
}
