// Selection: each rank's chance to be a parent, how this child's parents were drawn, and who gives way.

import type { SelectionTrace } from 'atoll-csp';
import { fitnessOf } from '../parts/objective';
import { session } from '../session/session';
import { counted, formatNumber } from '../ui/format';
import { seriesToken } from '../ui/theme';
import { letter } from './gene-table';
import './selection.css';

/** Beyond so many, a list leaves the rest out. */
const MOST_LISTED = 6;

const percent = (chance: number) => `${Number((100 * chance).toPrecision(2))}%`;

function howDrawn({ selection, parents, entrants, candidates }: SelectionTrace, index: number): string {
  const chance = percent(parents[index].chance);
  if (selection === 'truncation') return `was drawn evenly from the fittest ${formatNumber(candidates)}`;
  if (selection !== 'tournament') return `had ${chance} of the wheel`;
  const size = entrants.length / parents.length;
  const ranks = entrants.slice(index * size, (index + 1) * size).map((rank) => rank + 1);
  const listed = ranks
    .sort((a, b) => a - b)
    .slice(0, MOST_LISTED)
    .join(', ');
  return `won a tournament of ${size > 1 ? 'ranks' : 'rank'} ${listed}${size > MOST_LISTED ? ' and others' : ''}`;
}

export function Selection({ trace }: { trace: SelectionTrace }) {
  const { population, children, chances } = trace;
  const parents = trace.parents.slice(0, MOST_LISTED);
  const isCellular = session.run.settings.value?.method === 'cellular';
  // In the grid, the first parent is the cell's own individual.
  const first = isCellular ? 1 : 0;
  const share = (count: number) => ({ width: `${(100 * count) / population}%` });
  const most = Math.max(...chances);
  function paint(bar: number) {
    const drawn = parents.findIndex(({ rank }) => Math.floor((rank * chances.length) / population) === bar);
    return drawn < 0 ? undefined : `var(--${seriesToken(first + drawn)})`;
  }
  const ends = [chances[0], chances[chances.length - 1]].map(percent);
  return (
    <div class="ranking number">
      <div class="chances" role="img" aria-label={`The chance of each rank, from ${ends[0]} to ${ends[1]}`}>
        {chances.map((chance, bar) => (
          <i key={bar} style={{ height: `${(100 * chance) / most}%`, background: paint(bar) }} />
        ))}
      </div>
      <p class="ends hint">
        <span>Fittest: {ends[0]}</span>
        <span>The chance to be drawn</span>
        <span>Least fit: {ends[1]}</span>
      </p>
      {!isCellular && (
        <div class="ranking-band">
          {children < population && (
            <span style={share(population - children)}>
              {formatNumber(population - children)} {population - children === 1 ? 'lives' : 'live'} on
            </span>
          )}
          <span class="replaced" style={share(children)}>
            {counted(children, 'new child', 'new children')}
          </span>
        </div>
      )}
      <ul class="drawn" aria-label="The parents of the child that the next operators follow">
        {parents.map((parent, index) => (
          <li key={index} style={{ borderColor: `var(--${seriesToken(first + index)})` }}>
            <strong>Parent {letter(first + index)}</strong>, of rank {formatNumber(parent.rank + 1)} and{' '}
            {fitnessOf(parent)}, {howDrawn(trace, index)}.
          </li>
        ))}
      </ul>
    </div>
  );
}
