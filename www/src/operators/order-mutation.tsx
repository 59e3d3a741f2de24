// A mutation of an order: the child before and after, with what moved.

import type { MutationTrace, Rearranging } from 'atoll-csp';
import { OrderRow, OrderTable } from './order-table';

const [FIRST_DRAWN, SECOND_DRAWN, CARRIED] = [0, 1, 2];

export function OrderMutation({ trace, orders }: { trace: MutationTrace; orders: Rearranging }) {
  const { labels, before, after, positions: drawn } = orders;

  function colorOf(order: number[], position: number) {
    if (order[position] === before[drawn[0]]) return FIRST_DRAWN;
    if (order[position] === before[drawn[1]] && trace.mutation !== 'insert') return SECOND_DRAWN;
    return before[position] === after[position] ? null : CARRIED;
  }

  function explain(position: number) {
    const [item, from] = [labels[after[position]], before.indexOf(after[position])];
    return from === position
      ? `${item} stays at position ${from + 1}.`
      : `${item} moves from position ${from + 1} to ${position + 1}.`;
  }

  const members = [
    ['Before', before, { cost: trace.cost_before, objective: trace.objective_before }],
    ['After', after, trace.child],
  ] as const;
  const rows = (positions: number[]) =>
    members.map(([name, order, individual]) => (
      <OrderRow
        key={name}
        name={name}
        individual={individual}
        items={positions.map((at) => labels[order[at]])}
        colors={positions.map((at) => colorOf(order, at))}
      />
    ));
  return (
    <OrderTable
      label="The order before and after"
      labels={labels}
      focus={Math.min(...drawn)}
      rows={rows}
      explain={explain}
    />
  );
}
