// The inspector of the current operator.

import type { Observation, Step } from 'atoll-csp';
import { summary, TITLES } from '../parts/step-words';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { Counter } from '../ui/small-controls';
import { Crossover } from './crossover';
import { Inheritance } from './inheritance';
import { Modification } from './modification';
import { Mutation } from './mutation';
import { OrderCrossover } from './order-crossover';
import { OrderMutation } from './order-mutation';
import { Selection } from './selection';
import { SubproblemView } from './subproblem';
import { Weights } from './weights';
import './operators.css';

/** All that happened in a generation, for operators that need no picture of their own. */
function Account({ seen, current }: { seen: Observation; current: Step }) {
  return (
    <ol class="entries" aria-label="This generation">
      {seen.steps.map((step) => (
        <li key={step.kind}>
          <button
            type="button"
            aria-current={step === current}
            onClick={() => session.stepper.chooseOperator(step.kind)}
          >
            <strong>{TITLES[step.kind]}</strong> <span>{summary(step)}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}

function inspectorOf(step: Step) {
  switch (step.kind) {
    case 'selection':
      return <Selection trace={step} />;
    case 'crossover':
      return step.orders ? <OrderCrossover trace={step} orders={step.orders} /> : <Crossover trace={step} />;
    case 'mutation':
      return step.orders ? <OrderMutation trace={step} orders={step.orders} /> : <Mutation trace={step} />;
    case 'inheritance':
      return <Inheritance trace={step} />;
    case 'recombination':
    case 'rebuild':
      return <SubproblemView key={step.kind} step={step} />;
    case 'modification':
      return <Modification trace={step} />;
    case 'weights':
      return <Weights {...step} />;
    default:
      return undefined;
  }
}

function Unobserved() {
  if (session.stepper.isMoving.value || session.run.phase.value === 'starting') return <p class="empty">Running…</p>;
  if (session.stepper.generation.value === undefined)
    return <p class="empty">Press Step to make the first population.</p>;
  return (
    <div class="empty stack">
      <p>This generation ran unobserved. Runs repeat exactly, so it can be run again to see its operators.</p>
      <Button onClick={() => session.stepper.observe()}>Observe this generation</Button>
    </div>
  );
}

export default function OperatorView() {
  const [seen, step] = [session.stepper.observation.value, session.stepper.currentStep.value];
  if (!seen || !step) return <Unobserved />;
  const { island, slave } = session.stepper.watched.value;
  const { islands = 1, slaves = 1 } = session.run.settings.value ?? {};
  const inspector = inspectorOf(step);
  return (
    <>
      <div class="view-tools">
        <h3>{TITLES[step.kind]}</h3>
        <div class="row push">
          <Counter
            label="Island"
            value={island}
            count={islands}
            onChange={(to) => session.stepper.observe({ island: to, slave })}
          />
          <Counter
            label="Slave"
            value={slave}
            count={slaves}
            onChange={(to) => session.stepper.observe({ island, slave: to })}
          />
        </div>
      </div>
      <div class="operator">
        <p class={inspector ? 'operator-summary' : 'visually-hidden'} aria-live="polite">
          {summary(step)}
        </p>
        {inspector ?? <Account seen={seen} current={step} />}
      </div>
    </>
  );
}
