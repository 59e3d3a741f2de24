// How good an assignment is, and how far a solution may be from the best one.

import { computed } from '@preact/signals';
import type { Cost } from 'atoll-csp';
import { session } from '../session/session';
import { formatNumber } from '../ui/format';
import { formatPower, powerAt } from '../ui/probability';

/** With uncertain relations: the power of ten of the probability if each were its likeliest. */
export const likeliestPower = computed(() => {
  const lines = session.problem.value?.uncertain ?? [];
  const powers = lines.map(({ probabilities }) => Math.log10(Math.max(...Object.values(probabilities))));
  return lines.length > 0 ? powers.reduce((sum, power) => sum + power) : undefined;
});

export const objectiveName = () => (likeliestPower.value === undefined ? 'objective' : 'probability');

export const formatObjective = (objective: number) =>
  likeliestPower.value === undefined ? formatNumber(objective) : formatPower(powerAt(objective, likeliestPower.value));

/** "cost 3", or once it is a solution with an objective, "objective 1,231" or "probability 0.08". */
export const fitnessOf = ({ cost, objective }: { cost: Cost; objective?: number | null }) =>
  typeof objective === 'number' ? `${objectiveName()} ${formatObjective(objective)}` : `cost ${formatNumber(cost)}`;

/** A bound that leaves room for half of the objective or more says nothing of how good a solution is. */
const TELLING_PERCENT = 50;

/** How much better a solution could be, rounded up. Undefined if the bound does not tell. */
export function formatGap(objective: number, bound: number): string | undefined {
  const percent = (100 * Math.abs(objective - bound)) / Math.abs(objective);
  if (!(percent > 0 && percent < TELLING_PERCENT)) return undefined;
  return `at most\u00a0${percent < 10 ? Math.ceil(10 * percent) / 10 : Math.ceil(percent)}%\u00a0better`;
}
