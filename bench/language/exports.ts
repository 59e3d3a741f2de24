// Whether ACE takes the exports that solvers are known to refuse or misread, and gives their known answers.

import { readFileSync } from 'node:fs';
import { path } from '../../scripts/lib/shell.mjs';
import { benchmark } from '../lib/benchmark.ts';
import { paragraphs, table } from '../lib/figures.ts';
import { VERSIONS } from '../peers/install.ts';
import { aceCount, aceOptimum } from './ace.ts';

interface Row {
  name: string;
  expected: string;
  found: string;
}

const inFolder = (name: string) => path('tests', 'formats', 'export', name);
const agrees = ({ expected, found }: Row) => expected === found;

export const exportedFiles = benchmark<Row>({
  name: 'exports',
  about: 'whether ACE gives the known count or optimum of each file in tests/formats/export, exported as XCSP3',
  page: 'correctness.md',
  async measure({ selects }, keep) {
    const lines = readFileSync(inFolder('expected.tsv'), 'utf8').trim().split('\n').slice(1);
    for (const [name, , expected] of lines.map((line) => line.split('\t')).filter(([name]) => selects(name))) {
      const [kind] = expected.split('=');
      const ask = kind === 'solutions' ? aceCount : aceOptimum;
      await keep(name, async () => ({ name, expected, found: `${kind}=${await ask(inFolder(name))}` }));
    }
  },
  line: ({ found }) => found,
  report(rows) {
    const wrong = rows.filter((row) => !agrees(row));
    const text = paragraphs(
      `ACE ${VERSIONS.ACE} gives the known answer for the exports of ${rows.length - wrong.length} of ${rows.length} files.`,
      wrong.length === 0
        ? ''
        : table(
            ['File', 'Known', 'ACE'],
            wrong.map(({ name, expected, found }) => [name, expected, found]),
          ),
    );
    return { text, wrong: wrong.length > 0 };
  },
});
