// The legs of a tour in an assignment, and the routes that they make.

import type { Quantity, Tour } from 'atoll-csp';

/** From one place to another, as the item with this number says. */
export interface Leg {
  from: number;
  to: number;
  item: number;
}

export function legsOf({ items, positions }: Tour, amountOf: (quantity: Quantity) => number): Leg[] {
  const amounts = items.map(amountOf);
  const named = new Map((positions?.values ?? [...items.keys()]).map((value, place) => [value, place]));
  const placeAt = (item: number) => named.get(amounts[item % items.length]) ?? -1;
  const legs = positions
    ? amounts.map((_, item) => ({ from: placeAt(item), to: placeAt(item + 1), item }))
    : amounts.map((_, item) => ({ from: item, to: placeAt(item), item }));
  if (positions?.is_closed === false) legs.pop();
  return legs.filter(({ from, to }) => from !== to && from >= 0 && to >= 0);
}

/** The legs from each depot to the next, in the order of `depots`, and those that no route reaches. */
export function routesOf(legs: readonly Leg[], depots: readonly number[]): { routes: Leg[][]; rest: Leg[] } {
  const [leaving, isDepot, taken] = [new Map(legs.map((leg) => [leg.from, leg])), new Set(depots), new Set<Leg>()];
  const routes = depots.map((depot) => {
    const route: Leg[] = [];
    for (let leg = leaving.get(depot); leg && !taken.has(leg); leg = leaving.get(leg.to)) {
      taken.add(leg);
      route.push(leg);
      if (isDepot.has(leg.to)) break;
    }
    return route;
  });
  return { routes, rest: legs.filter((leg) => !taken.has(leg)) };
}
