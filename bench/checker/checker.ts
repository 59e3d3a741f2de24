// The plain evaluator beside the official XCSP3 checker, on random constraints and assignments.

import { writeFileSync } from 'node:fs';
import { benchmark } from '../lib/benchmark.ts';
import { paragraphs, sum, table, whole } from '../lib/figures.ts';
import { atoll, tryAtoll } from '../lib/native.ts';
import { cached } from '../lib/paths.ts';
import { instantiation, officialVerdict } from '../peers/checker.ts';
import { DECLARATIONS, DOMAINS, Draw, tag } from './draw.ts';
import { CONSTRAINTS, OBJECTIVES } from './forms.ts';

const INSTANCES = 20;
/** For each instance, beside one solution. Few random assignments come near satisfying a circuit or a channel. */
const NEIGHBOURS = 3;
const RANDOM = 2;

type Assignment = Record<string, number>;

interface Row {
  form: string;
  bothAccept: number;
  bothReject: number;
  /** The checker ended in an exception. */
  noVerdict: number;
  /** See `isAllExcepted`. */
  allExcepted: number;
  /** See `isMisnegated`. */
  misnegated: number;
  disagreements: string[];
}

function instance(form: string, draw: Draw): string {
  const isObjective = form in OBJECTIVES;
  const content = isObjective
    ? tag('constraints', tag('allDifferent', draw.variables(2))) + tag('objectives', OBJECTIVES[form](draw))
    : tag('constraints', CONSTRAINTS[form](draw));
  return tag(`instance format="XCSP3" type="${isObjective ? 'COP' : 'CSP'}"`, tag('variables', DECLARATIONS), content);
}

async function assignments(file: string, text: string, draw: Draw): Promise<Assignment[]> {
  const redrawn = (domains: typeof DOMAINS) =>
    Object.fromEntries(domains.map(({ name, least, greatest }) => [name, draw.number(least, greatest)]));
  const flags = [
    '--json',
    '--ignore-objective',
    '--islands=1',
    '--threads=1',
    '--generations=20',
    '--seed',
    draw.number(1, 999),
  ];
  const best: Assignment = JSON.parse(await atoll(['solve', file, ...flags])).assignment;
  const used = DOMAINS.filter(({ name }) => text.includes(name));
  const neighbours = draw.several(NEIGHBOURS, () => ({ ...best, ...redrawn([draw.pick(...used)]) }));
  return [best, ...neighbours, ...draw.several(RANDOM, () => redrawn(DOMAINS))];
}

/** The checker rejects an `allEqual` whose values are all excepted, even if they are equal. ACE accepts it. */
function isAllExcepted(text: string, assignment: Assignment): boolean {
  const parts = /<allEqual> <list> (.*) <\/list> <except> (.*) <\/except>/.exec(text);
  return parts?.[1].split(' ').every((name) => parts[2].split(' ').includes(`${assignment[name]}`)) ?? false;
}

/**
 * The checker takes `not(ne(x,y,z))` for `eq(x,y,z)`, and the reverse. That is the cause if it changes its verdict when
 * the negation is written in another way.
 */
async function isMisnegated(text: string, claim: string, holds: boolean): Promise<boolean> {
  const reworded = text.replace(/not\(((?:eq|ne)\([^(),]+,[^(),]+,[^(),]+\))\)/g, 'lt($1,1)');
  if (reworded === text) return false;
  const file = cached('checker', 'reworded.xml');
  writeFileSync(file, reworded);
  return (await officialVerdict(file, claim)).startsWith(holds ? 'OK' : 'INVALID');
}

async function compare(form: string, instances: number): Promise<Row> {
  const row: Row = {
    form,
    bothAccept: 0,
    bothReject: 0,
    noVerdict: 0,
    allExcepted: 0,
    misnegated: 0,
    disagreements: [],
  };
  const file = cached('checker', 'instance.xml');
  for (let seed = 1; seed <= instances; seed++) {
    const draw = new Draw(seed);
    const text = instance(form, draw);
    writeFileSync(file, text);
    for (const assignment of await assignments(file, text, draw)) {
      const ours = await tryAtoll(['check', file, '-', '--json'], { input: JSON.stringify(assignment) });
      if (!ours.stdout) throw new Error(ours.complaint);
      const { cost, objective } = JSON.parse(ours.stdout);
      const claim = instantiation(assignment, objective);
      const theirs = await officialVerdict(file, claim);
      if (theirs.startsWith('ERROR')) row.noVerdict++;
      else if ((theirs === 'OK') === (cost === 0)) row[cost === 0 ? 'bothAccept' : 'bothReject']++;
      else if (cost === 0 && isAllExcepted(text, assignment)) row.allExcepted++;
      else if (await isMisnegated(text, claim, cost === 0)) row.misnegated++;
      else row.disagreements.push(`${theirs}, but Atoll finds the cost ${cost}: \`${text}\` with \`${claim}\``);
    }
  }
  return row;
}

const counts = (row: Row) => [
  row.bothAccept,
  row.bothReject,
  row.noVerdict,
  row.allExcepted,
  row.misnegated,
  row.disagreements.length,
];

export const checker = benchmark<Row>({
  name: 'checker',
  about: 'the plain evaluator against the official XCSP3 checker, on random constraints of every kind',
  page: 'correctness.md',
  async measure({ selects, seeds = INSTANCES }, keep) {
    const forms = Object.keys({ ...CONSTRAINTS, ...OBJECTIVES });
    for (const form of forms.filter(selects)) await keep(form, () => compare(form, seeds));
  },
  line: (row) => counts(row).join(' | '),
  report(rows) {
    const totals = counts(rows[0]).map((_, column) => whole(sum(rows.map((row) => counts(row)[column]))));
    const wrong = rows.filter((row) => row.disagreements.length > 0);
    const text = paragraphs(
      table(
        [
          'Forms',
          'Both accept',
          'Both reject',
          'The checker fails',
          '`allEqual`, all excepted',
          'Negated `eq` or `ne`',
          'Other disagreements',
        ],
        [[`${rows.length}`, ...totals]],
        'r',
      ),
      wrong.map(({ form, disagreements }) => `- **${form}**: ${disagreements[0]}`).join('\n'),
    );
    return { text, wrong: wrong.length > 0 };
  },
});
