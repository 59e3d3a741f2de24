// Texts that between them use every form of the .atoll language.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { path } from '../../scripts/lib/shell.mjs';
import { cached } from '../lib/paths.ts';

const INTEGERS = 'var x[4] in 0..3\n';
const EVENTS = 'for i in 0..2: event E[i] from 0 to 7 duration i + 1\n';
const NAMES = 'let staff = {North, "South wing", East}\nvar shift[staff] in {Day, Night, Off}\n';
const CHOICES = 'var m[3] in 0..1\nlet time = [[1, 2], [3, 1], [2, 2]]\n';
const CHOSEN = `${CHOICES}for i in 0..2: event T[i] from 0 to 5 duration time[i][m[i]]\n`;

const FORMS: Record<string, string> = {
  '`for` with `where`': `${INTEGERS}for i in 0..3, j in i+1..3 where i != 1: x[i] != x[j]`,
  '`for` over a table': `${INTEGERS}for (a, b) in [[0, 1], [2, 0], [3, 1]]: x[a] > x[b]`,
  'a comprehension': `${INTEGERS}let w = [2, -1, 3, 1]\nsum(w[i] * x[i] for i in 0..3) >= x[0] + 4`,
  'a variable as an index': `${INTEGERS}let t = [3, 1, 2]\nt[x[0]] = x[1]\nx[x[2]] > x[3]`,
  'two variables as indices': `${INTEGERS}let d = [[0, 3], [1, 2], [2, 0]]\nd[x[0]][x[1]] + x[2] = x[3]`,
  '`count`': `${INTEGERS}count(x[i] = 2 for i in 0..3) = x[0]\ncount(x[i] < x[i + 1] for i in 0..2) >= 1`,
  '`if`': `${INTEGERS}if(x[0] > 1, x[1], x[2]) = x[3] + 1`,
  '`all` and `any`': `${INTEGERS}all(it > 0 for it in x) or not any(it > 1 for it in x)`,
  '`circuit`': 'var next[5] in 0..4\ncircuit(next)',
  '`circuit` under `or`': `${INTEGERS}circuit(x) or sum(x) = 1`,
  '`nooverlap`': `${EVENTS}nooverlap(E)`,
  '`nooverlap` under `not`': `${EVENTS}not nooverlap(E)`,
  '`cumulative`': `${EVENTS}cumulative(E, [2, 1, 2], 3)`,
  '`cumulative` under `implies`': `${EVENTS}start(E[0]) < 3 implies cumulative(E, [2, 1, 2], 3)`,
  'relations under `or`': `${EVENTS}E[0] before E[1] or E[1] {meets, overlaps} E[2]`,
  '`minimize`': `${INTEGERS}alldifferent(x)\nminimize x[0] * x[1] - max(x[2], x[3] - 1)`,
  '`maximize`': `${INTEGERS}alldifferent(x)\nmaximize sum((i + 1) * x[i] for i in 0..3) + count(x[i] = i for i in 0..3)`,
  '`prefer` of a global': `${EVENTS}max(end(E)) <= 5\nprefer nooverlap(E) weight 3\nprefer E[2] meets E[0] weight 2`,
  'arrays by names': `${NAMES}shift[North] != shift["South wing"]\ncount(shift[s] = Off for s in staff) <= 1`,
  'an array by a range': 'var x[3..5] in 0..2\nvar i in 3..5\nx[i] = 2\nx[3] < x[5]',
  'a matrix by ranges': 'var x[1..2][1..2] in 0..2\nvar i, j in 1..2\nx[i][j] = 2',
  'names in a formula': `${NAMES}shift[North] = Day implies shift[East] != shift["South wing"]`,
  'a name as an index': `${NAMES}var lead in staff\nlet pay[staff] = [3, 1, 2]\nshift[lead] = Day\nminimize pay[lead]`,
  'the order of names': `${NAMES}shift[North] < shift[East]\nshift[East] != shift["South wing"]\nmaximize sum(position(shift[s]) for s in staff)`,
  'a `circuit` of names': 'let places = {A, B, C, D}\nvar next[places] in places\ncircuit(next)\nnext[A] != B',
  tuples: `${INTEGERS}alldifferent((x[i], x[i + 1]) for i in 0..2)\n(x[0], x[1]) != (x[3], x[2])`,
  decimals: `${INTEGERS}let rent = [0.5, 1.25, 2, 3.75]\nminimize round(100 * rent[x[0]]) - x[1]\nalldifferent(x)`,
  'a duration by a choice': `${CHOSEN}nooverlap(T)\nminimize max(end(T))`,
  'optional tasks in `nooverlap`': `${CHOSEN}for k in 0..1: nooverlap(T[i] for i in 0..2 where m[i] = k)\nminimize max(end(T))`,
  'optional tasks in `cumulative`': `${EVENTS}var on[3] in 0..1\ncumulative([E[i] for i in 0..2 where on[i] = 1], [2, 1, 2], 2)`,
};

/** Of those that read tables or have tasks with choices. */
const WITH_DATA = ['timetable', 'roster', 'round-trip', 'choose-a-machine', 'optional-tasks'];

function saved(text: string, at: number) {
  const file = cached('language', `${at}.atoll`);
  writeFileSync(file, text);
  return file;
}

/** The files by name: each form, the language's test files, and the examples of the manual that stand alone. */
export function texts(): [name: string, file: string][] {
  const folder = path('tests', 'formats', 'language');
  const files = readdirSync(folder).filter((name) => name.endsWith('.atoll'));
  const blocks = readFileSync(path('docs', 'atoll-format.md'), 'utf8').split('```atoll').slice(1);
  const examples = blocks.map((block) => block.split('```')[0]).filter((text) => !text.includes('read('));
  const typed = [...Object.entries(FORMS), ...examples.map((text, at) => [`example ${at + 1} of the manual`, text])];
  return [
    ...typed.map(([name, text], at): [string, string] => [name, saved(text, at)]),
    ...files.map((name): [string, string] => [name, `${folder}/${name}`]),
    ...WITH_DATA.map((name): [string, string] => [`${name}.atoll`, path('tests', 'formats', 'data', `${name}.atoll`)]),
  ];
}
