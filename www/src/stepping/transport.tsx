// Where stepping stands, and the means to go back or ahead from there.

import { session } from '../session/session';
import { SoftButton, WholeNumber } from '../ui/small-controls';

const LAST_GENERATION = 999_999;

/** A move by hand pauses the run. */
const byHand = (move: () => unknown) => () => {
  session.player.halt();
  move();
};

const byOperator = (move: () => unknown) =>
  byHand(() => {
    move();
    session.stepper.inspect();
  });

function ByGenerations() {
  const generation = session.stepper.generation.value;
  const count = session.stepper.observation.value?.steps.length;
  const isPast = (generation ?? 0) > 0;
  return (
    <>
      <div class="transport-pair transport-generation">
        <span aria-hidden="true">Generation</span>
        <SoftButton
          icon="previous"
          label="Previous generation"
          can={isPast}
          act={byHand(() => session.stepper.previousGeneration())}
        />
        <WholeNumber
          label="Go to generation"
          value={generation}
          min={0}
          max={LAST_GENERATION}
          onChange={(target) => byHand(() => session.stepper.goTo(target))()}
        />
        <SoftButton
          icon="next"
          label="Next generation"
          can={!session.run.isOver.value}
          act={byHand(() => session.stepper.nextGeneration())}
        />
      </div>
      <div class="transport-pair transport-operator">
        <span aria-hidden="true">Operator</span>
        <SoftButton
          icon="previous"
          label="Previous operator"
          can={isPast || session.stepper.cursor.value > 0}
          act={byOperator(() => session.stepper.previousOperator())}
        />
        <span class="number muted">
          {count && session.run.phase.value !== 'idle' ? `${session.stepper.cursor.value + 1} of ${count}` : '–'}
        </span>
        <SoftButton
          icon="next"
          label="Next operator"
          can={session.stepper.hasNextOperator.value}
          act={byOperator(() => session.stepper.nextOperator())}
        />
      </div>
    </>
  );
}

/** For backtracking and min-conflicts. */
function BySteps() {
  const { run, stepper } = session;
  const walk = stepper.walk.value;
  const [canGoBack, canGoOn] = [walk?.place.value !== 0, !run.isOver.value];
  return (
    <>
      <div class="transport-pair transport-operator">
        <span aria-hidden="true">Step</span>
        <SoftButton
          icon="previous"
          label="Previous step"
          can={canGoBack}
          act={byHand(() => stepper.previousOperator())}
        />
        <WholeNumber
          label="Go to step"
          value={walk?.place.value}
          min={0}
          max={LAST_GENERATION}
          onChange={(target) => byHand(() => stepper.goToStep(target))()}
        />
        <SoftButton icon="next" label="Next step" can={canGoOn} act={byHand(() => stepper.nextOperator())} />
      </div>
      {run.settings.value?.method === 'backtrack' && (
        <div class="transport-pair transport-generation">
          <span aria-hidden="true">Decision</span>
          <SoftButton
            icon="previous"
            label="Previous decision"
            can={canGoBack}
            act={byHand(() => stepper.previousGeneration())}
          />
          <span class="number muted">{walk ? `depth ${walk.step.value.depth}` : '–'}</span>
          <SoftButton icon="next" label="Next decision" can={canGoOn} act={byHand(() => stepper.nextGeneration())} />
        </div>
      )}
    </>
  );
}

export function Transport() {
  const hasOwnSteps = session.stepper.hasOwnSteps.value;
  return (
    <div class="transport" aria-busy={session.stepper.isBusy.value}>
      {hasOwnSteps ? <BySteps /> : <ByGenerations />}
    </div>
  );
}
