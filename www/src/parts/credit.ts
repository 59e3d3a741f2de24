// The parts of the solver that an improvement can be credited to.

import type { FoundBy } from 'atoll-csp';
import type { Key } from '../ui/legend';

/** Shape and colour together tell the parts apart. */
export const CREDIT: Record<FoundBy, Key> = {
  initial: { label: 'Initialisation', token: 'series-6', mark: 'dot' },
  greedy: { label: 'Greedy colouring', token: 'series-6', mark: 'square' },
  repair: { label: 'Repair', token: 'series-3', mark: 'ring' },
  crossover: { label: 'Crossover', token: 'series-1', mark: 'diamond' },
  mutation: { label: 'Mutation', token: 'series-4', mark: 'triangle' },
  genetic_modification: { label: 'Genetic modification', token: 'series-3', mark: 'square' },
  weighting: { label: 'Weighted local search', token: 'series-2', mark: 'wedge' },
  unweighted: { label: 'Unweighted local search', token: 'series-5', mark: 'triangle' },
  tabu: { label: 'Tabu search', token: 'series-5', mark: 'wedge' },
  annealing: { label: 'Annealing', token: 'series-4', mark: 'diamond' },
  min_conflicts: { label: 'Min-conflicts', token: 'series-2', mark: 'dot' },
  complete_search: { label: 'Complete search', token: 'text', mark: 'ring' },
};
