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

/** The distance from an objective to its bound, as a share of the larger of the two. */
export function formatGap(objective: number, bound: number): string {
  if (objective === bound) return '0%';
  const percent = (100 * Math.abs(objective - bound)) / Math.max(Math.abs(objective), Math.abs(bound));
  return percent < 0.1 ? 'under 0.1%' : `${percent.toFixed(percent < 10 ? 1 : 0)}%`;
}
