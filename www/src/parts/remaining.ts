// The values that a search has left to a variable, in words.

import type { Remaining } from '../session/search-walk';
import { counted } from '../ui/format';
import { formatGene, shortGene } from './genes';

/** More values than this are only counted. */
const LISTED = 4;

/** What follows a variable's name: " = red", " ∈ {green, blue}" or ": 12 values". */
export function remainingWords(remaining: Remaining, variable: number): string {
  const [gene, count] = [remaining.geneOf(variable), remaining.count(variable)];
  if (gene !== undefined) return ` = ${formatGene(variable, gene)}`;
  if (count === 0 || count > LISTED) return `: ${count ? counted(count, 'value') : 'no value left'}`;
  const values = remaining.genes(variable).map((each) => shortGene(variable, each));
  return ` ∈ {${values.join(', ')}}`;
}
