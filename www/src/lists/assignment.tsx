// Each variable with its value and its conflicts.

import { useComputed, useSignal } from '@preact/signals';
import type { Variable } from 'atoll-csp';
import { isComputed, longestName, shownValue } from '../parts/genes';
import { painter } from '../parts/paint';
import { session } from '../session/session';
import { counted } from '../ui/format';
import { matcher, SearchList } from './search-list';

/** With an equals sign, a name that some variable has and the value both count in full: x1=1 is not x10=12. */
function search(variables: readonly Variable[], query: string): number[] {
  const [all, sign] = [[...variables.keys()], query.lastIndexOf('=')];
  const matches = matcher(sign < 0 ? query : query.slice(0, sign));
  if (sign < 0) return all.filter((each) => matches(`${variables[each].name} ${shownValue(each)}`));
  const [name, value] = [query.slice(0, sign), query.slice(sign + 1)].map((part) => part.trim().toLowerCase());
  const exact = all.filter((each) => variables[each].name.toLowerCase() === name);
  const named = exact.length > 0 ? exact : all.filter((each) => matches(variables[each].name));
  // An event goes by its interval or by its start.
  const forms = (shown: string) => [shown, shown.split('–')[0], shown.replace('–', '-')];
  return named.filter((each) => !value || forms(shownValue(each).toLowerCase()).includes(value));
}

export default function Assignment() {
  const query = useSignal('');
  const items = useComputed(() => {
    const variables = session.problem.value?.variables ?? [];
    return query.value ? search(variables, query.value) : [...variables.keys()];
  });
  if (!session.problem.value) return null;
  const { variables } = session.problem.value;
  const [counts, assignment, paint] = [session.display.conflicts.value, session.display.shown.value, painter.value];

  const row = (variable: number) => (
    <>
      <span class="clipped list-name" style={{ '--longest': longestName.value }}>
        {variables[variable].name}
      </span>
      {assignment && paint && (
        <span class="list-swatch" style={{ background: paint(variable, assignment.genes[variable]) }} />
      )}
      <span class={`clipped number list-value ${assignment ? '' : 'muted'}`}>{shownValue(variable)}</span>
      {isComputed(variable) && <span class="hint">computed</span>}
      {counts[variable] > 0 && <span class="list-flag number push">{counted(counts[variable], 'conflict')}</span>}
    </>
  );
  return (
    <SearchList
      label="Assignment"
      kind="variable"
      query={query}
      items={items.value}
      total={variables.length}
      rowHeight={1.75}
      rows={(some) => some.map(row)}
    />
  );
}
