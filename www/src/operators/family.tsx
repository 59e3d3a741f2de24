// What the pictures of two parents and their child share: a name over each, and a count of the child's parts.

import type { InheritanceTrace, Portrait } from 'atoll-csp';
import type { ComponentChildren } from 'preact';
import { fitnessOf } from '../parts/objective';
import { session } from '../session/session';
import { formatNumber } from '../ui/format';
import { type Key, Legend, type Mark } from '../ui/legend';
import { seriesToken } from '../ui/theme';
import { ORIGINS, type Origin } from './origins';
import './family.css';

export const NAMES = ['Parent A', 'Parent B', 'Child'];

export const membersOf = ({ parents, child }: InheritanceTrace) => [...parents, child];

const LOOKS: Record<Origin, Omit<Key, 'mark'>> = {
  shared: { label: 'shared', token: 'unassigned' },
  first: { label: 'from A', token: seriesToken(0) },
  second: { label: 'from B', token: seriesToken(1) },
  new: { label: 'new', token: seriesToken(3) },
};

export const paintOf = (origin: Origin) => ({ '--origin': `var(--${LOOKS[origin].token})` });

/** How many of the child's parts have each origin, as the legend of their colours. */
export function Tally({ of, origins, mark }: { of: string; origins: Origin[]; mark: (origin: Origin) => Mark }) {
  const keys = ORIGINS.map((origin) => ({
    ...LOOKS[origin],
    label: `${formatNumber(origins.filter((each) => each === origin).length)} ${LOOKS[origin].label}`,
    mark: mark(origin),
  }));
  return (
    <div class="row tally number">
      <span>The child's {of}:</span>
      <Legend keys={keys} />
    </div>
  );
}

export function Member(props: { name: string; individual: Portrait; children: ComponentChildren }) {
  const { name, individual, children } = props;
  return (
    <div class="member">
      <button
        type="button"
        title="Show in the other views"
        aria-pressed={session.display.override.value?.genes === individual.genes}
        onClick={() => session.display.showGenes(individual.genes, name)}
      >
        <strong>{name}</strong> <span>{fitnessOf(individual)}</span>
      </button>
      {children}
    </div>
  );
}
