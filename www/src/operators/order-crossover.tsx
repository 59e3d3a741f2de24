// A crossover of orders, position by position: what the child took and why. A tour is also shown on its map.

import type { CrossoverTrace, OrderCrossing } from 'atoll-csp';
import { mainTour } from '../parts/figures';
import { session } from '../session/session';
import { letter } from './gene-table';
import { InheritedEdges } from './inherited-edges';
import { OrderRow, OrderTable } from './order-table';
import { REASONS } from './reasons';

/** A few positions before a segment ends, so that both it and what follows are in view. */
const LEAD = 2;

export function OrderCrossover({ trace, orders }: { trace: CrossoverTrace; orders: OrderCrossing }) {
  const { labels, parents, child, choices } = orders;
  const givers = new Map(child.map((item, position) => [item, choices[position].parent]));
  const tour = session.run.settings.value?.representation !== 'permutation' && mainTour(session.problem.value);

  function explain(position: number) {
    const { parent, reason } = choices[position];
    const origin = parent === null ? 'was chosen' : `comes from parent ${letter(parent)},`;
    return `At position ${position + 1}, ${labels[child[position]]} ${origin} ${REASONS[reason].clause}.`;
  }

  const rows = (positions: number[]) => (
    <>
      {parents.map((order, index) => (
        <OrderRow
          key={index}
          name={`Parent ${letter(index)}`}
          individual={trace.parents[index]}
          items={positions.map((at) => labels[order[at]])}
          colors={positions.map((at) => (givers.get(order[at]) === index ? index : null))}
        />
      ))}
      <tr class="reasons">
        <th scope="row">Taken from</th>
        {positions.map((at) => {
          const { parent, reason } = choices[at];
          return (
            <td key={at}>
              <strong>{parent === null ? '–' : letter(parent)}</strong> {REASONS[reason].word}
            </td>
          );
        })}
      </tr>
      <OrderRow
        name="Child"
        individual={trace.child}
        items={positions.map((at) => labels[child[at]])}
        colors={positions.map((at) => choices[at].parent)}
      />
    </>
  );
  const focus = Math.max(0, choices.findLastIndex(({ reason }) => reason === 'segment') - LEAD);
  const [first, second] = trace.parents;
  return (
    <div class="operator-parts">
      <OrderTable
        label="Orders of the parents and the child"
        labels={labels}
        focus={focus}
        rows={rows}
        explain={explain}
      />
      {tour && second && (
        <InheritedEdges trace={{ parents: [first, second], child: trace.child, critical: [[], [], []] }} tour={tour} />
      )}
    </div>
  );
}
