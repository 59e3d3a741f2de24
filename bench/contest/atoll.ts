// Atoll's runs in the contest, each in a new tab.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Options } from 'atoll-csp';
import { browserVersion, inTab, loadInTab, SITES, solveInTab } from '../lib/browser.ts';
import { once } from '../lib/once.ts';
import { place } from '../lib/paths.ts';
import { instantiation, officialVerdict } from '../peers/checker.ts';
import type { ContestFile, Course } from './run.ts';

export const VARIANTS: Record<string, { label: string; part?: string; options: Options }> = {
  atoll: { label: 'Atoll', options: {} },
  'no-crossover': { label: 'No crossover', part: 'search without crossover', options: { crossover: 'none' } },
  backtrack: { label: 'Backtrack', part: 'complete search alone', options: { method: 'backtrack' } },
};

/** Names the wasm, so that the saved runs of an older one are made again. */
export const buildName = once(async () => {
  await SITES.harness();
  const hash = createHash('sha256').update(readFileSync(place('pkg', 'dist', 'threads.wasm')));
  return `Atoll's build ${hash.digest('hex').slice(0, 8)}`;
});

/** Loading counts toward the limit. */
export function solveFile(path: string, options: Options, limit: number) {
  return inTab('harness', async (tab) => {
    const loading = await loadInTab(tab, path, options);
    const { outcome, answerSeconds } = await solveInTab(tab, { ...options, time_limit: Math.max(limit - loading, 0) });
    // The solver's clock starts after the file is read and the messages have passed.
    return { outcome, delay: loading + Math.max(answerSeconds - outcome.seconds, 0) };
  });
}

export function improvementsOf({ outcome, delay }: Awaited<ReturnType<typeof solveFile>>): Course['improvements'] {
  return outcome.improvements.flatMap(({ seconds, objective }) =>
    typeof objective === 'number' ? [[seconds + delay, objective] as [number, number]] : [],
  );
}

export async function runAtoll(file: ContestFile, variant: string, seed: number, limit: number): Promise<Course> {
  const build = await buildName();
  const solved = await solveFile(file.path, { ...VARIANTS[variant].options, seed }, limit).catch((error: Error) => {
    // Atoll's own failure is a result. One of the browser or of this script is not.
    if (!error.message.includes('AtollError')) throw error;
    return error;
  });
  const version = `${build} in ${browserVersion()}`;
  if (solved instanceof Error) {
    return {
      improvements: [],
      isProved: false,
      fault: solved.message.split('\n')[0].replace(/.*AtollError: /, ''),
      version,
    };
  }
  const { objective, assignment, status } = solved.outcome;
  return {
    improvements: improvementsOf(solved),
    isProved: status === 'optimal',
    verdict:
      typeof objective === 'number'
        ? await officialVerdict(file.path, instantiation(assignment, objective))
        : undefined,
    fault: status === 'unsatisfiable' ? 'says that there is no solution' : undefined,
    version,
  };
}
