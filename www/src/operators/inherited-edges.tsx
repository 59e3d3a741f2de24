// A crossover of tours or routes on the map: each parent's edges, those they share, and the child's.

import type { InheritanceTrace, Tour } from 'atoll-csp';
import { useMemo } from 'preact/hooks';
import { amountsIn } from '../parts/figures';
import { legsOf } from '../parts/legs';
import { mapOf } from '../parts/tour-map';
import type { Mark } from '../ui/legend';
import { Member, membersOf, NAMES, paintOf, Tally } from './family';
import { ORIGINS, type Origin, originOf } from './origins';

const MARKS: Record<Origin, Mark> = { shared: 'line', first: 'thick', second: 'dashed', new: 'thick' };

export function InheritedEdges({ trace, tour }: { trace: InheritanceTrace; tour: Tour }) {
  const map = useMemo(() => mapOf(tour), [tour]);
  const members = membersOf(trace);
  const edges = members.map(({ genes }) => map.edgesOf(legsOf(tour, amountsIn(genes))));
  const originOfEdge = (edge: number) => originOf(edges[0].has(edge), edges[1].has(edge));
  const dots = map.dots(map.radius / 2);
  return (
    <div class="operator-parts">
      <div class="family maps">
        {members.map((individual, at) => (
          <Member key={NAMES[at]} name={NAMES[at]} individual={individual}>
            <svg viewBox={map.viewBox(2)} role="img" aria-label={`The edges of ${NAMES[at]}`}>
              {ORIGINS.map((origin) => (
                <path
                  key={origin}
                  class={`edges ${origin}`}
                  style={paintOf(origin)}
                  d={map.pathOfEdges([...edges[at]].filter((edge) => originOfEdge(edge) === origin))}
                />
              ))}
              <path class="dots" d={dots} />
            </svg>
          </Member>
        ))}
      </div>
      <Tally of="edges" origins={[...edges[2]].map(originOfEdge)} mark={(origin) => MARKS[origin]} />
      <p class="hint">Grey edges are in both parents. New ones join the pieces that the parents' edges leave.</p>
    </div>
  );
}
