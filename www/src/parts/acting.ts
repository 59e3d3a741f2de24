// Which settings, and which of their choices, have a say in a run on a given problem.

import { type Crossover, crossovers, type Options, type Problem } from 'atoll-csp';
import { ORDER_MUTATIONS } from './orders';
import type { Setting } from './setting-fields';

/** What the solver can breed on a problem. */
export interface Offer {
  crossovers: Crossover[];
  /** The representations other than values that fit. */
  orders: string[];
}

export const NO_OFFER: Offer = { crossovers: [], orders: [] };

const ALL_ORDERS = ['routes', 'tour', 'schedule', 'permutation'];

const offers = new WeakMap<Problem, Promise<string[]>>();

/** Asks the solver, by settings that it refuses where they do not fit. */
async function ordersOf(problem: Problem): Promise<string[]> {
  const ask = (options: Options) => problem.settings({ method: 'ga', ...options }).catch(() => undefined);
  const first = (await ask({ mutation: 'swap' }))?.representation;
  if (!first) return [];
  const isPermutation = first === 'tour' && (await ask({ representation: 'permutation' }));
  return [first, ...(first === 'routes' ? ['tour'] : []), ...(isPermutation ? ['permutation'] : [])];
}

/** Without a problem, everything. */
export async function offerFor(problem?: Problem): Promise<Offer> {
  if (problem && !offers.has(problem)) offers.set(problem, ordersOf(problem));
  return { crossovers: await crossovers(), orders: (await (problem && offers.get(problem))) ?? ALL_ORDERS };
}

interface Situation {
  /** The user's choices, and the solver's defaults beside them. */
  chosen: Options;
  defaults: Options;
  offer: Offer;
  problem?: Problem;
}

/** One that the user has set is always shown, so that it can be taken back. */
export function acts({ name, methods }: Setting, { chosen, defaults, offer, problem }: Situation): boolean {
  const method = chosen.method ?? 'auto';
  if (!(methods?.includes(method) ?? true) || (name === 'colors' && problem?.goal !== 'coloring')) return false;
  if (chosen[name] !== undefined) return true;
  const given = Object.entries(chosen).filter(([, value]) => value !== undefined);
  const now: Options = { ...defaults, ...Object.fromEntries(given) };
  const isMemetic = method === 'auto' && Boolean(problem?.objective);
  // Beside local search on violations, a slave has so few individuals that all of them breed.
  const truncates = now.selection === 'truncation' && (isMemetic || !now.local_search);
  const rules: Partial<Record<keyof Options, unknown>> = {
    representation: offer.orders.length > 0,
    tournament_size: now.selection === 'tournament',
    survivor_share: truncates,
    random_parents_every: truncates,
    crossover_rate: now.crossover !== 'none' || now.crossover_rule,
    parents: now.crossover === 'mpc' && !now.crossover_rule,
    random_mutation_share: now.mutation ? now.mutation === 'least-conflicts' : !isMemetic,
    migrate_every: (now.islands ?? 1) > 1,
    modification_share: now.genetic_modification,
    weights_every: !isMemetic && (now.genetic_modification || method === 'sawing' || method === 'auto'),
    minimize: now.complete_search && problem?.goal !== 'weighted',
  };
  if (name in rules) return Boolean(rules[name]);
  return !methods?.includes('backtrack') || method !== 'auto' || now.complete_search !== false;
}

/** Of a setting's choices, those that fit the problem and any representation that the user has named. */
export function choicesOf({ name, choices = [] }: Setting, { chosen, offer, problem }: Situation) {
  const named = chosen.representation;
  const [hasValues, hasOrders] = [!named || named === 'values', offer.orders.length > 0 && named !== 'values'];
  function fits(choice: string | boolean) {
    if (name === 'representation') return choice === 'values' || offer.orders.includes(String(choice));
    if (name === 'mutation') return ORDER_MUTATIONS.includes(String(choice)) ? hasOrders : hasValues;
    const crossover = name === 'crossover' && offer.crossovers.find((each) => each.name === choice);
    if (!crossover) return true;
    if (choice === 'gpx' && problem && problem.goal !== 'coloring') return false;
    const isAutos = choice === 'optimal' && (chosen.method ?? 'auto') === 'auto';
    return isAutos || (crossover.on_values && hasValues) || (crossover.on_orders && hasOrders);
  }
  return choices.filter(([choice]) => choice === chosen[name] || fits(choice));
}
