// One figure at a time, where a problem has several of a kind.

import { useSignal } from '@preact/signals';
import type { Figure, Quantity } from 'atoll-csp';
import { figuresOf, variableOf } from '../parts/figures';
import { session } from '../session/session';
import { Counter } from '../ui/small-controls';
import { select, selected } from './picture';

export function useFigure<Kind extends Figure['kind']>(kind: Kind, label: string) {
  const chosen = useSignal(0);
  const all = figuresOf(session.problem.value, kind);
  const at = chosen.value < all.length ? chosen.value : 0;
  function choose(next: number) {
    chosen.value = next;
  }
  return { figure: all.at(at), choice: <Counter label={label} value={at} count={all.length} onChange={choose} /> };
}

/** Arrow keys that move the selection through the variables of these quantities. */
export function keysThrough(quantities: readonly Quantity[]) {
  const go = (by: number) => () => {
    const variables = quantities.map(variableOf).filter((each) => each !== undefined);
    const at = variables.indexOf(selected() ?? -1);
    if (variables.length > 0) select(variables[at < 0 ? 0 : (at + by + variables.length) % variables.length]);
  };
  return { ArrowLeft: go(-1), ArrowUp: go(-1), ArrowRight: go(1), ArrowDown: go(1) };
}

export function selectOwner(quantity: Quantity) {
  const variable = variableOf(quantity);
  if (variable !== undefined) select(variable);
}

export const isSelected = (quantity: Quantity) => selected() !== undefined && variableOf(quantity) === selected();
