// What the solver would take for a setting that is left out.

import type { Options, Problem, Settings } from 'atoll-csp';

/** These decide the representation or the selection, on which the other defaults depend. */
const SHAPING = [
  'crossover',
  'crossover_rule',
  'local_search',
  'mutation',
  'representation',
  'selection',
  'tournament_size',
] as const;

/** The default of each setting, given the chosen ones that have a say in it. */
export async function defaultsBeside(problem: Problem, chosen: Options): Promise<Settings> {
  const { seed, method, generations, from, fewest_changes } = chosen;
  const basis = { seed, method, generations, ...(fewest_changes && { from, fewest_changes }) };
  const plain = await problem.settings(basis);
  const special = SHAPING.filter((name) => (chosen[name] ?? plain[name]) !== plain[name]);
  if (special.length === 0) return plain;
  const those = (from: Options) => Object.fromEntries(special.map((name) => [name, from[name]]));
  const shaped = await problem.settings({ ...basis, ...those(chosen) });
  // A tournament's size has a default only once that is the selection.
  const sized = chosen.tournament_size && (await defaultsBeside(problem, { ...chosen, tournament_size: undefined }));
  return {
    ...shaped,
    ...those(plain),
    ...(sized && sized.selection === shaped.selection && { tournament_size: sized.tournament_size }),
  };
}
