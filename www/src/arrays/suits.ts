// When a problem is offered as arrays, and when those say more than its graph. This loads with the page.

import type { ProblemInfo } from 'atoll-csp';

/** Fewer variables can be read on the graph. */
const LEAST_VARIABLES = 16;
/** With more lines to non-binary constraints, or more variables, the graph is one tangle. */
const MOST_HUB_LINKS = 400;
const MOST_GRAPH_VARIABLES = 3000;

/** Whether its arrays are indexed by names or hold them, which a table shows and shades do not. */
export const hasNames = ({ variables, tables }: ProblemInfo) =>
  tables.length > 0 ||
  variables.some(({ name, domain }) => (domain.kind === 'symbol' ? /\]$/ : /\[.*[^\d[\]-].*\]$/).test(name));

export const hasTable = ({ variables, tables }: ProblemInfo) =>
  tables.length > 0 || variables.some(({ name }) => name.endsWith(']'));

export const hasArrays = ({ variables }: ProblemInfo) =>
  variables.length >= LEAST_VARIABLES && variables.some(({ name }) => /\d/.test(name));

export function isGraphUnreadable({ variables, constraint_count, scopes: { starts } }: ProblemInfo): boolean {
  let hubLinks = 0;
  for (let constraint = 0; constraint < constraint_count; constraint++) {
    const arity = starts[constraint + 1] - starts[constraint];
    if (arity > 2) hubLinks += arity;
  }
  return hubLinks > MOST_HUB_LINKS || variables.length > MOST_GRAPH_VARIABLES;
}
