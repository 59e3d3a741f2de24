// Searches through all of a problem's assignments: listing solutions, counting them, and explaining why there is none.

import type { Options } from './options.ts';
import type { Value } from './outcome.ts';

/** A graph needs `colors`. */
export interface QueryOptions extends Pick<Options, 'colors' | 'propagation' | 'ordering' | 'learning'> {
  /** Ends the search with what it has so far. `AbortSignal.timeout` makes a time limit. */
  signal?: AbortSignal;
}

/** Those of a run of `backtrack`, which is the default here, or of `min-conflicts`. */
export type StepOptions = Options & Pick<QueryOptions, 'signal'>;

export interface Solution {
  assignment: Record<string, Value>;
  /** The same, as positions in the domains. */
  genes: number[];
}

export interface Count {
  solutions: bigint;
  /** False while there may be more. */
  complete: boolean;
}
