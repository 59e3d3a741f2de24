// The pages of the manual, as www/manual makes them from docs/ and the changelog.

export interface Page {
  name: string;
  title: string;
  /** `level` is that of the heading's element. */
  sections: { id: string; level: number; title: string }[];
  html: string;
}

/** A page that is not named here follows those that are. */
const ORDER = [
  ...['page', 'teaching', 'compare', 'atoll-format', 'names-and-tables', 'formats', 'classics'],
  ...['method', 'operators', 'backtracking', 'optimisation', 'bounds'],
  ...['cli', 'package', 'library', 'hosting', 'performance', 'ablation', 'correctness'],
  ...['experiments', 'experiment-tables', 'benchmarks'],
];

const rank = ({ name }: Page) => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

export const MANUAL = Object.values(
  import.meta.glob<Page>(['../../../docs/*.md', '../../../CHANGELOG.md'], { eager: true, import: 'default' }),
).sort((one, other) => rank(one) - rank(other) || one.name.localeCompare(other.name));
