// Where the manual explains each view and setting. A place is `page` or `page/section`; a test checks that each exists.

/** By the ids of shell/views.ts. */
export const VIEWS: Record<string, string> = {
  graph: 'page/graph',
  tour: 'page/pictures',
  boxes: 'page/pictures',
  resource: 'page/pictures',
  knapsack: 'page/pictures',
  board: 'teaching/pictures-and-changing-a-value',
  grid: 'teaching/pictures-and-changing-a-value',
  map: 'teaching/pictures-and-changing-a-value',
  timeline: 'page/timeline',
  arrays: 'page/arrays',
  table: 'page/table',
  tree: 'backtracking/on-the-page',
  domains: 'backtracking/on-the-page',
  operator: 'teaching/operator',
  population: 'teaching/population-and-islands',
  islands: 'teaching/population-and-islands',
  curve: 'page/anytime-curve',
  stops: 'page/pictures',
  assignment: 'page/lists',
  violated: 'page/lists',
  credit: 'page/lists',
  wishes: 'page/timeline',
  contradiction: 'page/other-solutions-and-why-there-is-none',
  settings: 'page/running',
  editor: 'page/editor',
  designer: 'teaching/designing-a-crossover',
  algorithm: 'teaching/stepping',
  compare: 'compare/on-the-page',
  examples: 'page/opening-a-problem',
  lessons: 'teaching/lessons',
  generate: 'formats/generators',
  encode: 'formats/binary-encodings',
  syntax: 'atoll-format',
  relations: 'atoll-format/events',
  about: 'method',
};

const PAPER = 'method/the-papers-algorithm';
const COMPLETE_SEARCH = 'method/the-complete-search';

export const SETTINGS: Record<string, string> = {
  method: 'method',
  colors: 'cli/solve',
  generations: 'page/running',
  time_limit: 'page/running',
  target: 'cli/solve',
  seed: 'architecture/why-a-run-repeats',
  threads: 'hosting/threads',
  minimize: 'cli/solve',
  from: 'method/when-the-problem-changes',
  fewest_changes: 'method/fewest-changes',
  representation: 'optimisation/representations',
  islands: PAPER,
  slaves: PAPER,
  population: PAPER,
  selection: 'operators/selection',
  tournament_size: 'operators/selection',
  elites: 'operators/selection',
  crossover: 'operators/crossover',
  crossover_rate: 'operators/crossover',
  mutation: 'operators/mutation',
  crossover_rule: 'method/crossover-rules',
  parents: PAPER,
  mutation_rate: PAPER,
  random_mutation_share: PAPER,
  survivor_share: PAPER,
  random_parents_every: PAPER,
  migrate_every: PAPER,
  genetic_modification: PAPER,
  modification_share: PAPER,
  weights_every: PAPER,
  local_search: 'method/what-auto-adds',
  complete_search: 'method/what-auto-adds',
  propagation: COMPLETE_SEARCH,
  ordering: COMPLETE_SEARCH,
  value_ordering: COMPLETE_SEARCH,
  restarts: COMPLETE_SEARCH,
  learning: 'method/the-engine',
};

/** A topic is a place, `view:ID` or `setting:NAME`. One that is not listed gets the page of its kind. */
export function placeOf(topic: string): string {
  const [kind, name] = topic.split(':');
  const lookUp = (table: Record<string, string>, otherwise: string) =>
    Object.hasOwn(table, name) ? table[name] : otherwise;
  if (kind === 'view') return lookUp(VIEWS, 'page/views');
  return kind === 'setting' ? lookUp(SETTINGS, 'method') : topic;
}
