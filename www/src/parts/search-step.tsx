// One step of a search: what it did and why, with the queue of arcs or the conflicts of each value.

import type { SearchStep } from 'atoll-csp';
import { session } from '../session/session';
import { formatNumber } from '../ui/format';
import { nameOf, shortGene } from './genes';
import './search-step.css';

/** More bars than this have no room for their numbers. */
const LABELLED_BARS = 16;

function Queue({ queue, queued }: SearchStep) {
  return (
    <div class="arc-queue">
      <span class="muted number">Queue: {queued ? formatNumber(queued) : 'empty'}</span>
      <ol aria-label="Queue of arcs">
        {queue.map(([variable, against], at) => (
          <li key={at}>
            {nameOf(variable)} → {nameOf(against)}
          </li>
        ))}
        {queued > queue.length && <li>…</li>}
      </ol>
    </div>
  );
}

function Conflicts({
  variable,
  conflicts,
  chosen,
}: {
  variable: number;
  conflicts: SearchStep['conflicts'];
  chosen?: number;
}) {
  const most = Math.max(1, ...conflicts.map(([, count]) => count));
  return (
    <ol
      class={`value-conflicts number ${conflicts.length > LABELLED_BARS ? 'dense' : ''}`}
      aria-label={`Conflicts of each value of ${nameOf(variable)}`}
    >
      {conflicts.map(([gene, count]) => (
        <li key={gene} aria-current={gene === chosen} title={`${shortGene(variable, gene)}: ${formatNumber(count)}`}>
          <b>{formatNumber(count)}</b>
          <i style={{ '--share': count / most }} />
          <span>{shortGene(variable, gene)}</span>
        </li>
      ))}
    </ol>
  );
}

export function StepAccount() {
  const walk = session.stepper.walk.value;
  if (!walk) return null;
  const step = walk.step.value;
  const hasQueue = walk.start.value.kind === 'start' && session.run.settings.value?.propagation === 'mac';
  return (
    <>
      <p class={step.fails ? 'step-text fails' : 'step-text'}>{step.text}</p>
      {hasQueue && !walk.isAtEnd.value && <Queue {...step} />}
      {step.kind === 'move' && step.variable !== null && (
        <Conflicts variable={step.variable} conflicts={step.conflicts} chosen={walk.genes.value?.[step.variable]} />
      )}
    </>
  );
}
