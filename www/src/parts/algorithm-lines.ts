// Each method's loop in our words: one line for each operator that the solver reports, in its order.

import type { Problem, Settings, Step } from 'atoll-csp';

export interface Line {
  kind: Step['kind'];
  text: string;
  /** 1 within the loop over generations, 2 within what the slaves do at once. */
  depth: 0 | 1 | 2;
}

export type Row = Line | { kind?: undefined; text: string; depth: Line['depth'] };

const every = (count: number) => (count === 1 ? 'Each generation' : `Every ${count} generations`);

const arrival = ({ islands, migrate_every }: Settings): Row | false =>
  islands > 1 && migrate_every > 0 && { kind: 'arrival', depth: 1, text: 'Take in a migrant, if one has come' };

/** With an objective, these methods have a loop of their own. */
export const optimises = ({ method }: Settings, problem?: Problem) =>
  Boolean(problem?.objective) && ['auto', 'local'].includes(method);

/** What the crossover and the local search of each representation do. Any other has the lines of values. */
const OPERATORS: Record<string, { cross: string; improve: string }> = {
  tour: { cross: 'Cross: assemble a tour from their edges', improve: 'Improve a new tour or a mutant by local search' },
  routes: { cross: 'Cross: take routes from the mate', improve: 'Improve: remove customers, and put them back' },
  schedule: { cross: 'Cross: merge their orders of tasks', improve: 'Improve the child by local search' },
  permutation: { cross: 'Cross: take places from either', improve: 'Improve the child by tabu search' },
};

/** The memetic loop: select, cross, improve. The master then inserts. */
function memeticRows(settings: Settings, { cross, improve }: (typeof OPERATORS)[string]): (Row | false)[] {
  const [crosses, mutates] = [settings.crossover !== 'none', settings.mutation_rate > 0];
  return [
    { depth: 1, text: 'In all slaves at once' },
    { depth: 2, text: 'Construct the first members' },
    { depth: 2, text: crosses ? 'Select a parent and a fit mate' : 'Select a parent, and copy it' },
    crosses && {
      kind: 'inheritance',
      depth: 2,
      text: settings.mutation ? `Cross by ${settings.crossover.toUpperCase()}` : cross,
    },
    mutates && { depth: 2, text: crosses ? 'Mutate some of the children' : 'Mutate the copy' },
    { kind: 'improvement', depth: 2, text: improve },
    { depth: 1, text: 'Meanwhile, improve the best' },
  ];
}

function valuesRows(settings: Settings): (Row | false)[] {
  const { method, crossover, crossover_rule, mutation_rate, genetic_modification, local_search } = settings;
  const hasEngine = method === 'auto';
  const isOptimal = crossover === 'optimal' && !crossover_rule;
  const crossesPlainly = hasEngine && !isOptimal && (crossover !== 'none' || Boolean(crossover_rule));
  return [
    { depth: 1, text: 'In all slaves at once' },
    genetic_modification && { depth: 2, text: 'Build some children by genetic modification' },
    hasEngine && { depth: 2, text: 'Select parents for the others' },
    crossesPlainly && { depth: 2, text: 'Cross parents, and repair the child' },
    hasEngine && isOptimal && { kind: 'recombination', depth: 2, text: 'Recombine: search where two parents differ' },
    hasEngine &&
      mutation_rate > 0 && { kind: 'rebuild', depth: 2, text: 'Rebuild: free some genes, and solve for them' },
    local_search && { kind: 'improvement', depth: 2, text: 'Improve by local search' },
  ];
}

function optimiserRows(settings: Settings): (Row | false)[] {
  const operators = OPERATORS[settings.representation ?? 'values'];
  return [
    { kind: 'initial', depth: 0, text: 'Begin with random individuals' },
    { depth: 0, text: 'Repeat' },
    arrival(settings),
    ...(operators ? memeticRows(settings, operators) : valuesRows(settings)),
    settings.complete_search && {
      kind: 'complete_search',
      depth: 1,
      text: 'Meanwhile, search the whole tree a little further',
    },
    { kind: 'evaluation', depth: 1, text: 'Keep the fit and the different' },
  ];
}

const PICKING = {
  truncation: 'among the fittest',
  tournament: 'by tournament',
  roulette: 'by roulette wheel',
  rank: 'by rank',
};

function paperRows(settings: Settings): (Row | false)[] {
  const { method, weights_every, genetic_modification: modifies } = settings;
  const isAlone = settings.islands * settings.slaves === 1 && method !== 'hpga' && method !== 'auto';
  const depth = isAlone ? 1 : 2;
  const reweighs = weights_every > 0 && (modifies || method === 'sawing' || method === 'auto');
  const reweighing =
    method === 'sawing'
      ? 'add weight to what the fittest violates'
      : 'climb from the best, weigh what stays violated, reorder the variables';
  return [
    { kind: 'initial', depth: 0, text: `Fill ${isAlone ? 'the population' : 'each slave'} with random individuals` },
    { depth: 0, text: 'Repeat' },
    arrival(settings),
    reweighs && { kind: 'weights', depth: 1, text: `${every(weights_every)}: ${reweighing}` },
    modifies && { kind: 'handout', depth: 1, text: 'Deal out what modification has built' },
    !isAlone && { depth: 1, text: 'In all slaves at once' },
    !settings.local_search && {
      kind: 'selection',
      depth,
      text: `Pick parents ${PICKING[settings.selection ?? 'truncation']}`,
    },
    { kind: 'crossover', depth, text: 'Cross parents into children' },
    settings.mutation_rate > 0 && { kind: 'mutation', depth, text: 'Mutate some of the children' },
    settings.local_search && { kind: 'improvement', depth: 2, text: 'Repair each by local search' },
    modifies && { kind: 'modification', depth: 1, text: 'Meanwhile, genetic modification builds more' },
    settings.complete_search && {
      kind: 'complete_search',
      depth: 1,
      text: 'Meanwhile, backtrack a little further',
    },
    { kind: 'evaluation', depth: 1, text: `Score all; at a solution, ${isAlone ? 'stop' : 'tell the coordinator'}` },
  ];
}

function localRows(settings: Settings): (Row | false)[] {
  return [
    { kind: 'initial', depth: 0, text: 'Give each slave a few random assignments' },
    { depth: 0, text: 'Repeat' },
    arrival(settings),
    { depth: 1, text: 'In all slaves at once' },
    { kind: 'crossover', depth: 2, text: 'Once all have been repaired, copy one' },
    settings.mutation_rate > 0 && { kind: 'mutation', depth: 2, text: 'Now and then, perturb the copy' },
    { kind: 'improvement', depth: 2, text: 'Repair it, one value at a time' },
    { kind: 'evaluation', depth: 1, text: 'Keep the best; at a solution, stop' },
  ];
}

function cellularRows(settings: Settings): (Row | false)[] {
  return [
    { kind: 'initial', depth: 0, text: 'Put a random individual in each cell of the grid' },
    { depth: 0, text: 'Repeat' },
    arrival(settings),
    { depth: 1, text: 'In all cells at once' },
    { depth: 2, text: 'Pick a mate among the four neighbours' },
    { kind: 'crossover', depth: 2, text: 'Cross the two into a child' },
    settings.mutation_rate > 0 && { kind: 'mutation', depth: 2, text: 'Mutate some of the children' },
    { kind: 'evaluation', depth: 1, text: 'A child that is no worse takes its cell' },
  ];
}

const OWN_ROWS: Partial<Record<Settings['method'], typeof paperRows>> = { local: localRows, cellular: cellularRows };

/** The lines that a run with these settings can reach, under their headings. */
export function algorithm(settings: Settings, problem?: Problem): Row[] {
  return (optimises(settings, problem) ? optimiserRows : (OWN_ROWS[settings.method] ?? paperRows))(settings).filter(
    (row) => row !== false,
  );
}
