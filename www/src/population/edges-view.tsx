// An island's tours on one map: the more of them have an edge, the heavier it is drawn.

import type { Tour } from 'atoll-csp';
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { amountsIn, least, most, variableOf } from '../parts/figures';
import { legsOf } from '../parts/legs';
import { mapOf } from '../parts/tour-map';
import { session } from '../session/session';
import { counted, formatNumber } from '../ui/format';
import { chosenIsland, IslandChoice } from './island-choice';
import { Replay } from './replay';
import { useInspection } from './use-inspection';

const MOST_TOURS = 100;
/** In pixels, for an edge that hardly any tour has and for one that all have. */
const [THINNEST, THICKEST] = [0.6, 4.5];
const FAINTEST = 0.25;

export function EdgesView({ tour, tools }: { tour: Tour; tools: ComponentChildren }) {
  const map = useMemo(() => mapOf(tour), [tour]);
  const [island, slaves] = [chosenIsland(), session.run.settings.value?.slaves ?? 1];
  const answer = useInspection(
    async ({ inspect }) => {
      const named = tour.items.map(variableOf).filter((each) => each !== undefined);
      const [first, individuals] = [least(named), Math.ceil(MOST_TOURS / slaves)];
      const window = { individuals, first_variable: first, variables: most(named) + 1 - first };
      return { tour, first, ...(await inspect.population(island, window)) };
    },
    [island, tour],
  );
  const seen = answer?.tour === tour ? answer : undefined;
  // Random individuals that no tour has replaced yet would hide the tours.
  const solutions = seen?.rows.filter(({ cost }) => cost === 0) ?? [];
  const rows = solutions.length > 0 ? solutions : (seen?.rows ?? []);

  const counts = new Map<number, number>();
  for (const { genes } of rows)
    for (const edge of map.edgesOf(legsOf(tour, amountsIn(genes, seen?.first))))
      counts.set(edge, (counts.get(edge) ?? 0) + 1);
  const byCount: number[][] = rows.map(() => []);
  for (const [edge, count] of counts) byCount[count - 1].push(edge);

  const members = counted(rows.length, solutions.length > 0 ? 'solution' : 'individual');
  const caption = seen
    ? `Generation ${formatNumber(seen.generation)}: ${counted(counts.size, 'edge')} in ${members}, and ${formatNumber(byCount.at(-1)?.length ?? 0)} in all of them.`
    : '';
  return (
    <>
      <div class="view-tools">
        <IslandChoice />
        <span class="push">{tools}</span>
      </div>
      <div class="heat-map edge-map">
        <svg viewBox={map.viewBox(2)} role="img" aria-label={`Edges. ${caption}`}>
          {byCount.map((edges, at) => {
            const share = (at + 1) / rows.length;
            const look = { strokeWidth: THINNEST + share * (THICKEST - THINNEST), opacity: Math.max(FAINTEST, share) };
            return edges.length > 0 && <path key={at} class="frequency" style={look} d={map.pathOfEdges(edges)} />;
          })}
          <path d={map.dots(map.radius / 2)} />
        </svg>
        <Replay />
      </div>
      <div class="view-foot heat-foot">
        <p class="hint number">{caption} The heavier an edge, the more of them have it.</p>
      </div>
    </>
  );
}
