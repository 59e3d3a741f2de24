// What lessons do with the controls, and what they read from the run.

import { effect, signal } from '@preact/signals';
import type { Options, Outcome, Problem, Progress, Sample } from 'atoll-csp';
import { session } from '../session/session';
import { DEFAULT_SETTINGS } from '../session/settings';
import { formatNumber } from '../ui/format';

export async function solveToEnd() {
  await (await session.run.solve())?.result().catch(() => {});
}

/** Steps from the first generation to one whose operator of this kind shows what the lesson is about. */
export const stepTo: typeof session.stepper.seek = async (kind, shows) => {
  await session.stepper.begin(1);
  await session.stepper.seek(kind, shows);
};

/** What a run out of sight has reached, to set beside the one on the screen. */
export const baseline = signal<{ outcome: Outcome; samples: Sample[] }>();

export async function runBaseline(options: Options) {
  const [open, samples]: [Problem | undefined, Sample[]] = [session.problem.peek(), []];
  baseline.value = undefined;
  const onProgress = (progress: Progress) => samples.push(...progress.samples);
  const outcome = await open?.solve({ ...options, seed: DEFAULT_SETTINGS.seed, onProgress }).catch(() => undefined);
  if (outcome && open === session.problem.peek()) baseline.value = { outcome, samples };
}

/** Whether the run on the screen began with the baseline's individuals. */
export function sharesFirstPopulation(): boolean {
  const [own, other] = [session.run.settings.value, baseline.value?.outcome.settings];
  const names = ['method', 'seed', 'islands', 'slaves', 'population'] as const;
  return names.every((name) => !own || !other || own[name] === other[name]);
}

/** One of three claims, by whether the run on the screen has ended better than the baseline. None until both have. */
export function againstBaseline(claims: { better: string; equal: string; worse: string }): string {
  const [own, other] = [session.reports.progress.value, baseline.value?.outcome];
  if (!own || !other || !session.reports.hasEnded.value) return '';
  const sign = other.objective_sense === 'maximize' ? -1 : 1;
  const lag = Number(own.cost) - Number(other.cost) || sign * ((own.objective ?? 0) - (other.objective ?? 0));
  return lag === 0 ? claims.equal : lag < 0 ? claims.better : claims.worse;
}

effect(() => {
  if (session.problem.value) baseline.value = undefined;
});

/** Stands for a figure that has not come yet. */
export const figure = (value: number | string | undefined) => (value === undefined ? '…' : formatNumber(value));
export const bestCost = () => figure(session.reports.progress.value?.cost);
export const bestObjective = () => figure(session.reports.progress.value?.objective ?? undefined);
export const generationNow = () => figure(session.reports.progress.value?.generation);

/** The islands' mean diversity in the first sample, or with -1 the latest. */
function meanDiversity(at: 0 | -1) {
  const islands = session.reports.samples.value.at(at)?.islands;
  return islands && islands.reduce((sum, each) => sum + each.diversity, 0) / islands.length;
}

export function diversity(at: 0 | -1) {
  const share = meanDiversity(at);
  return share === undefined ? '…' : `${Math.round(100 * share)}%`;
}

/** A population counts as converged once it has less than this share of its first diversity. */
const CONVERGED = 0.5;

export const hasConverged = () => (meanDiversity(-1) ?? 1) < CONVERGED * (meanDiversity(0) ?? 0);
