// Places a graph's nodes with ForceAtlas2.

import Graph from 'graphology';
import forceAtlas2 from 'graphology-layout-forceatlas2';

export interface LayoutJob {
  /** x and y of each node, where it begins. */
  start: Float32Array;
  /** The two nodes of each link. */
  ends: Uint32Array;
}

/** Above this, repulsion is estimated with a quadtree. */
const EXACT_NODES = 1200;
/** Pairs of nodes weighed in all: about a second's work. */
const EFFORT = 1e8;

export function place({ start, ends }: LayoutJob): Float32Array {
  const nodes = start.length / 2;
  const graph = new Graph({ type: 'undirected' });
  for (let node = 0; node < nodes; node++) graph.addNode(node, { x: start[2 * node], y: start[2 * node + 1] });
  for (let at = 0; at < ends.length; at += 2) graph.mergeEdge(ends[at], ends[at + 1]);

  const pairs = nodes * Math.min(nodes, EXACT_NODES) + 10 * graph.size;
  const placed = forceAtlas2(graph, {
    iterations: Math.min(600, Math.max(30, Math.round(EFFORT / pairs))),
    settings: {
      barnesHutOptimize: nodes > EXACT_NODES,
      barnesHutTheta: 1,
      strongGravityMode: true,
      gravity: 0.3,
      scalingRatio: 10,
      slowDown: 2,
    },
  });
  return start.map((_, at) => placed[at >> 1][at % 2 ? 'y' : 'x']);
}
