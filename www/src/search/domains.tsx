// Each variable with the values that it has left, and why the others went.

import { useLayoutEffect, useRef } from 'preact/hooks';
import { longestName, nameOf, shortGene } from '../parts/genes';
import { genesIn, hasGene } from '../session/search-log';
import type { SearchWalk } from '../session/search-walk';
import { session } from '../session/session';
import { counted, formatNumber } from '../ui/format';
import { clamp, range } from '../ui/small-controls';
import './search.css';

/** So many variables are listed, around the one at work; and so many values of each. */
const MOST_ROWS = 100;
const MOST_VALUES = 30;

interface RowProps {
  walk: SearchWalk;
  variable: number;
}

const firstValues = ({ walk: { log, place }, variable }: RowProps) =>
  genesIn(log.domain(variable, log.startOf(place.value)), MOST_VALUES);

/** The steps that have taken its values, each a way to go there. */
function Reasons({ walk, variable }: RowProps) {
  const { log, place } = walk;
  const gone = firstValues({ walk, variable }).filter((gene) => !hasGene(log.domain(variable, place.value), gene));
  const removals = gone.map((gene) => log.removalOf(variable, gene, place.value) ?? 0);
  if (gone.length === 0) return <p class="hint">It has lost none of these values.</p>;
  return (
    <ul class="removals" aria-label={`Why values of ${nameOf(variable)} went`}>
      {[...new Set(removals)].map((at) => (
        <li key={at}>
          <button type="button" onClick={() => session.stepper.goToStep(at)}>
            <s>
              {gone
                .filter((_, index) => removals[index] === at)
                .map((gene) => shortGene(variable, gene))
                .join(', ')}
            </s>{' '}
            in step {formatNumber(at)}: {log.steps[at].text}
          </button>
        </li>
      ))}
    </ul>
  );
}

function Row({ walk, variable, isSelected }: RowProps & { isSelected: boolean }) {
  const remaining = walk.remaining.value;
  if (!remaining) return null;
  const [left, lost, values] = [remaining.genes(variable), remaining.lost(variable), firstValues({ walk, variable })];
  const look = (gene: number) =>
    gene === remaining.geneOf(variable) ? 'assigned' : lost.includes(gene) ? 'lost' : undefined;
  function toggle() {
    session.display.selection.value = isSelected ? undefined : { kind: 'variable', index: variable };
  }
  return (
    <li class={variable === remaining.step.variable ? 'at-work' : undefined} data-variable={variable}>
      <button type="button" aria-expanded={isSelected} onClick={toggle}>
        <span class="clipped domain-name">{nameOf(variable)}</span>
        <span class="domain-values number">
          {values.map((gene) => {
            const Tag = left.includes(gene) ? 'span' : 's';
            return (
              <Tag key={gene} class={look(gene)}>
                {shortGene(variable, gene)}
              </Tag>
            );
          })}
          {values.length === MOST_VALUES && <em>{counted(remaining.count(variable), 'value')} left</em>}
        </span>
      </button>
      {isSelected && <Reasons walk={walk} variable={variable} />}
    </li>
  );
}

export default function Domains() {
  const list = useRef<HTMLUListElement>(null);
  const [walk, selection] = [session.stepper.walk.value, session.display.selection.value];
  const selected = selection?.kind === 'variable' ? selection.index : undefined;
  const focus = selected ?? walk?.step.value.variable ?? undefined;
  useLayoutEffect(() => {
    const [box, row] = [list.current, list.current?.querySelector<HTMLElement>(`[data-variable="${focus}"]`)];
    if (box && row)
      box.scrollTop = clamp(box.scrollTop, row.offsetTop + row.offsetHeight - box.clientHeight, row.offsetTop);
  }, [focus]);
  if (!walk) return null;
  const count = session.problem.value?.variables.length ?? 0;
  const first = clamp((focus ?? 0) - MOST_ROWS / 2, 0, Math.max(0, count - MOST_ROWS));
  return (
    <>
      <ul class="domains" aria-label="Values left" style={{ '--longest': longestName.value }} ref={list}>
        {range(first, Math.min(count, first + MOST_ROWS)).map((variable) => (
          <Row key={variable} walk={walk} variable={variable} isSelected={variable === selected} />
        ))}
      </ul>
      <p class="hint view-foot">
        {count > MOST_ROWS && `${MOST_ROWS} of ${formatNumber(count)} variables. `}Pick one to see why its values went.
      </p>
    </>
  );
}
