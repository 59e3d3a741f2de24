// Where the tasks of a schedule are in an assignment.

import type { Quantity, Resource, Task } from 'atoll-csp';
import type { Block } from './stack';

export interface Placed extends Block {
  item: Task;
}

/**
 * By resource: its tasks, without those that have chosen another mode. In an assignment that is no solution, a task's
 * choices may fit no mode. It then has the nearest, so that it stays in sight.
 */
export function placedOn(
  resources: readonly Resource[],
  amountOf: (quantity: Quantity) => number,
  isSolution: boolean,
): Placed[][] {
  type Mode = NonNullable<Task['mode']>;
  const misses = ({ choices }: Mode) => choices.filter(([variable, value]) => amountOf([variable, 0]) !== value).length;
  const nearest = new Map<number, Mode>();
  for (const { mode } of isSolution ? [] : resources.flatMap(({ items }) => items)) {
    const known = mode && nearest.get(mode.task);
    if (mode && (!known || misses(mode) < misses(known))) nearest.set(mode.task, mode);
  }
  const isChosen = ({ mode }: Task) =>
    !mode || (isSolution ? misses(mode) === 0 : String(mode.choices) === String(nearest.get(mode.task)?.choices));
  const isAbsent = ({ height }: Task) => typeof height !== 'number' && amountOf(height) === 0;
  return resources.map(({ items }) =>
    items
      .filter((item) => isChosen(item) && !isAbsent(item))
      .map((item) => {
        const start = amountOf(item.start);
        return { item, start, end: start + amountOf(item.length), height: amountOf(item.height) };
      }),
  );
}
