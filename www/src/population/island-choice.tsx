// Which island's population is shown, and which of its individuals is on the graph.

import { signal } from '@preact/signals';
import { session } from '../session/session';
import { Counter } from '../ui/small-controls';

const chosen = signal(0);

const islands = () => session.run.settings.value?.islands ?? 1;
export const chosenIsland = () => Math.min(chosen.value, islands() - 1);

/** The individual on the graph, if it is from this island. */
export function pickedOn(island: number) {
  const individual = session.display.override.value?.individual;
  return individual?.island === island ? individual : undefined;
}

/** The pick moves along, to the same place on the other island. */
function choose(island: number) {
  const picked = session.display.override.peek()?.individual;
  chosen.value = island;
  if (picked) session.display.showIndividual(island, picked.slave, picked.rank);
}

export function IslandChoice() {
  return <Counter label="Island" value={chosenIsland()} count={islands()} onChange={choose} />;
}
