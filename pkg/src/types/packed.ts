// How a problem leaves its worker. Generated from the Rust source by `npm run types`: do not edit.
import type { Quantity } from './figure.ts';
import type { ProblemFacts, Domain } from './views.ts';

/** The facts with the variables, in a form that is quick to send. */
export type PackedProblem = {
  facts: ProblemFacts,
  /** Each different domain once. */
  domains: Array<Domain>,
  /** A name, and a position in `domains`. */
  variables: Array<[string, number]>,
  /** Each computed variable, with the constraint that defines it. */
  computed: Array<[number, number]>,
  /** Each event whose duration depends on variables, with that duration. */
  durations: Array<[number, Quantity]>,
};
