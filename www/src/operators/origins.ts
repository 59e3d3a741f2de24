// Which parent a child has each of its parts from.

import type { Placed } from '../parts/modes';

export const ORIGINS = ['shared', 'first', 'second', 'new'] as const;

export type Origin = (typeof ORIGINS)[number];

export function originOf(inFirst: boolean, inSecond: boolean): Origin {
  if (inFirst) return inSecond ? 'shared' : 'first';
  return inSecond ? 'second' : 'new';
}

/** A task is known by the variable of its start, and a fixed one by its time. */
const taskOf = ({ item }: Placed) => String(item.start);

/** The schedules of two parents, each by resource. */
type Parents = readonly [Placed[][], Placed[][]];

/** For each task that starts after another on its resource: which parents also start the two in that order. */
export function orderOrigins(schedule: Placed[][], parents: Parents): Map<Placed, Origin> {
  const starts = parents.map((parent) => new Map(parent.flat().map((task) => [taskOf(task), task.start])));
  const origins = new Map<Placed, Origin>();
  for (const row of schedule) {
    const sorted = row.filter(({ start, end }) => end > start).sort((a, b) => a.start - b.start);
    let before: Placed | undefined;
    for (const [at, task] of sorted.entries()) {
      if (at > 0 && sorted[at - 1].start < task.start) before = sorted[at - 1];
      if (!before) continue;
      const pair = [before, task].map(taskOf);
      const [first, second] = starts.map((start) => Number(start.get(pair[0])) < Number(start.get(pair[1])));
      origins.set(task, originOf(first, second));
    }
  }
  return origins;
}

/** For each task with a choice: which parents have it on the same resource. */
export function machineOrigins(schedule: Placed[][], parents: Parents): Map<Placed, Origin> {
  const origins = new Map<Placed, Origin>();
  for (const [resource, row] of schedule.entries()) {
    const [first, second] = parents.map((parent) => new Set(parent[resource].map(taskOf)));
    for (const task of row.filter(({ item }) => item.mode && item.mode.choices.length > 0))
      origins.set(task, originOf(first.has(taskOf(task)), second.has(taskOf(task))));
  }
  return origins;
}
