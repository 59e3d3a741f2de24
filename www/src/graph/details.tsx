// A card about the variable or constraint that the user points at or has selected.

import type { Domain, Problem } from 'atoll-csp';
import { AllenList } from '../parts/allen';
import { SwitchButton } from '../parts/change-controls';
import { constraintsAt, constraintsOn, costsUnder } from '../parts/constraints';
import { formatGene, valuesIn } from '../parts/genes';
import { remainingWords } from '../parts/remaining';
import { ValueEditor } from '../parts/value-editor';
import type { Selection } from '../session/display';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { counted, formatNumber, formatTime } from '../ui/format';
import './details.css';

const LISTED = 4;

function describeDomain(domain: Domain, variable: number): string {
  if (domain.kind === 'event') {
    const [from, to] = [domain.first, domain.latest_end].map((time) => formatTime(time, domain.clock));
    return `Lasts ${domain.duration}${domain.clock ? ' min' : ''} between ${from} and ${to}: ${counted(domain.size, 'interval')}`;
  }
  const value = (gene: number) => formatGene(variable, gene);
  const values =
    domain.size > 6
      ? [value(0), value(1), '…', value(domain.size - 1)]
      : Array.from({ length: domain.size }, (_, gene) => value(gene));
  return `${counted(domain.size, 'value')}: ${values.join(', ')}`;
}

function VariableDetails({ problem, index }: { problem: Problem; index: number }) {
  const { name, domain, computed_by } = problem.variables[index];
  const around = constraintsOn(problem, index);
  const violated = new Set(session.display.shown.value?.violated);
  const broken = around.filter((constraint) => violated.has(constraint));
  return (
    <>
      <h3>
        {name}
        {session.display.remaining.value && remainingWords(session.display.remaining.value, index)}
        {session.display.shown.value && ` = ${formatGene(index, session.display.shown.value.genes[index])}`}
      </h3>
      {problem.goal !== 'coloring' && <p class="muted">{describeDomain(domain, index)}</p>}
      {computed_by !== undefined && <p>Computed by {constraintsAt(problem, [computed_by])[0]?.description ?? '…'}</p>}
      <p>
        In {counted(around.length, 'constraint')}
        {session.display.shown.value && `, ${broken.length ? formatNumber(broken.length) : 'none'} violated`}
      </p>
      {constraintsAt(problem, broken.slice(0, LISTED)).map((constraint, at) => (
        <p key={broken[at]} class="violated">
          {constraint?.description}
        </p>
      ))}
    </>
  );
}

function ConstraintDetails({ problem, index }: { problem: Problem; index: number }) {
  const [constraint] = constraintsAt(problem, [index]);
  const violated = session.display.shown.value?.violated.includes(index);
  const cost =
    (session.display.shown.value && costsUnder(problem, session.display.shown.value.genes)?.get(index)) ??
    constraint?.cost;
  const isOff = session.dynamics.changes.value.off.includes(index);
  const facts = [
    constraint?.line && `line ${formatNumber(constraint.line)}`,
    cost !== undefined && cost !== 1 && !isOff && `cost ${formatNumber(cost)}`,
    session.display.weights.value && `learned weight ${formatNumber(session.display.weights.value[index])}`,
  ];
  return (
    <>
      <h3>{constraint?.description ?? '…'}</h3>
      {session.display.shown.value && (
        <p class={violated ? 'violated' : ''}>
          {isOff ? 'Switched off,' : violated ? 'Violated' : 'Holds'} with{' '}
          {valuesIn(problem, index, session.display.shown.value.genes)}
        </p>
      )}
      <p class="muted">{[`Constraint ${formatNumber(index + 1)}`, ...facts].filter(Boolean).join(' · ')}</p>
      {constraint?.relations && <AllenList relations={constraint.relations} />}
    </>
  );
}

function clear() {
  session.display.selection.value = undefined;
}

export function Details({ problem, hovered, low }: { problem: Problem; hovered?: Selection; low?: boolean }) {
  const focus = hovered ?? session.display.selection.value;
  const Content = focus?.kind === 'variable' ? VariableDetails : ConstraintDetails;
  const isSelected =
    focus?.kind === session.display.selection.value?.kind && focus?.index === session.display.selection.value?.index;
  return (
    <section aria-label="Selection" aria-live={hovered ? 'off' : 'polite'}>
      {focus && (
        <div class={`selection-card ${low ? 'low' : ''}`}>
          {isSelected && <Button look="quiet small" icon="close" label="Clear selection" onClick={clear} />}
          <Content problem={problem} index={focus.index} />
          {isSelected && !session.display.remaining.value && <ValueEditor />}
          {isSelected && focus.kind === 'constraint' && (
            <div class="value-editor">
              <SwitchButton />
            </div>
          )}
        </div>
      )}
    </section>
  );
}
