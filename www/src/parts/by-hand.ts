// Changing one value of the assignment that is shown.

import { session } from '../session/session';
import { sizeOf } from './genes';

/** The latest change, while the engine is still scoring it, so that the next can build on it. */
let pending: number[] | undefined;

/** With no assignment yet, every variable starts at its first value. */
const genesNow = () =>
  pending ?? Array.from(session.display.shown.peek()?.genes ?? session.problem.peek()?.variables.map(() => 0) ?? []);

export async function setGene(variable: number, gene: number) {
  // A search's partial assignment is only to look at.
  if (session.display.remaining.peek()) return;
  const genes = genesNow().with(variable, gene);
  pending = genes;
  await session.display.showGenes(genes, 'Changed by hand');
  if (pending === genes) pending = undefined;
}

/** The values on offer. A graph with no number of colours given offers those in use, and one more. */
export function choicesFor(variable: number): number {
  if (session.problem.value?.goal !== 'coloring' || session.display.allowedColors()) return sizeOf(variable);
  const highest = Array.from(session.display.shown.value?.genes ?? []).reduce((most, gene) => Math.max(most, gene), 0);
  return Math.min(session.problem.value.variables[variable].domain.size, highest + 2);
}

/** Moves a variable on to another value, round and round. */
export function turnGene(variable: number, by: number) {
  const count = choicesFor(variable);
  return setGene(variable, (genesNow()[variable] + by + count) % count);
}
