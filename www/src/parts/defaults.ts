// What the solver would take for a setting that is left out.

import type { Options, Problem, Settings } from 'atoll-csp';

/** These decide the representation, on which the defaults for sizes and rates depend. */
const SHAPING = ['crossover', 'crossover_rule', 'local_search', 'representation'] as const;

/** The default of each setting, given the chosen ones that have a say in it. */
export async function defaultsBeside(problem: Problem, chosen: Options): Promise<Settings> {
  const plain = await problem.settings({ seed: chosen.seed, method: chosen.method, generations: chosen.generations });
  const special = SHAPING.filter((name) => (chosen[name] ?? plain[name]) !== plain[name]);
  if (plain.method !== 'auto' || special.length === 0) return plain;
  const those = (from: Options) => Object.fromEntries(special.map((name) => [name, from[name]]));
  const shaped = await problem.settings({ seed: chosen.seed, generations: chosen.generations, ...those(chosen) });
  return { ...shaped, ...those(plain) };
}
