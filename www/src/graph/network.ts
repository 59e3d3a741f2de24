// The constraint graph's nodes and links, cut down to what can be drawn.

import type { Problem, Variable } from 'atoll-csp';

const MAX_VARIABLES = 12_000;
const MAX_HUBS = 4_000;
const MAX_LINKS = 30_000;

/** What it takes to draw a problem's graph. */
export interface Drawable extends Pick<Problem, 'constraint_count' | 'scopes' | 'scope'> {
  variables: readonly Omit<Variable, 'domain'>[];
}

/** Nodes are numbered with the variables first. A constraint on two variables is a link; any other is a hub. */
export interface Network {
  /** The first so many variables are drawn. */
  variables: number;
  /** The node of each constraint that is a hub. */
  hubs: Map<number, number>;
  links: { constraint: number; from: number; to: number }[];
  /** How many constraints are drawn. */
  constraints: number;
}

export const nodeCount = (network: Network) => network.variables + network.hubs.size;

export function buildNetwork({ variables, constraint_count, scopes }: Drawable): Network {
  const network: Network = {
    variables: Math.min(variables.length, MAX_VARIABLES),
    hubs: new Map(),
    links: [],
    constraints: 0,
  };
  const isDrawn = (variable: number) => variable < network.variables;
  const scope = (constraint: number) =>
    scopes.variables.subarray(scopes.starts[constraint], scopes.starts[constraint + 1]);

  let [links, hubs] = [0, 0];
  for (let constraint = 0; constraint < constraint_count; constraint++) {
    const arity = scopes.starts[constraint + 1] - scopes.starts[constraint];
    if (arity > 0 && !isDrawn(scopes.variables[scopes.starts[constraint]])) continue;
    links += arity === 2 ? 1 : arity;
    hubs += arity === 2 ? 0 : 1;
  }

  // Past the limits, an even sample keeps the graph's shape.
  const stride = Math.max(1, links / MAX_LINKS, hubs / MAX_HUBS);
  for (let at = 0; at < constraint_count; at += stride) {
    const constraint = Math.floor(at);
    const members = scope(constraint);
    if (!members.every(isDrawn) || network.links.length + members.length > 2 * MAX_LINKS) continue;
    network.constraints++;
    if (members.length === 2) {
      network.links.push({ constraint, from: members[0], to: members[1] });
      continue;
    }
    const hub = nodeCount(network);
    network.hubs.set(constraint, hub);
    for (const member of members) network.links.push({ constraint, from: hub, to: member });
  }
  return network;
}
