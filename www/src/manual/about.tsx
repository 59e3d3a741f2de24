// About Atoll: its version, the paper that it builds on, and its licence.

import { version } from '../../../package.json';
import { ManualLink } from '../parts/help';
import { Button } from '../ui/controls';
import { download } from '../ui/download';

const PAPER = {
  author: 'Reza Abbasian and Malek Mouhoub',
  title: 'A New Parallel GA-Based Method for Constraint Satisfaction Problems',
  journal: 'International Journal of Computational Intelligence and Applications',
  volume: 15,
  number: 3,
  pages: 1650017,
  year: 2016,
  doi: '10.1142/S1469026816500176',
};

function saveBibtex() {
  // The braces keep the capitals in any style.
  const fields = Object.entries({ ...PAPER, title: PAPER.title.replace('GA', '{GA}') });
  const lines = fields.map(([name, value]) => `  ${name} = {${value}},\n`);
  download('abbasian2016.bib', `@article{abbasian2016,\n${lines.join('')}}\n`);
}

export default function About() {
  const { author, title, journal, volume, number, pages, year, doi } = PAPER;
  return (
    <div class="stack">
      <p>
        <strong>Atoll {version}</strong> is a constraint solver that runs in your browser and shows how it thinks.{' '}
        <ManualLink topic="changelog">What is new</ManualLink>
      </p>
      <p>Its method is from this paper. Please cite it if you publish results.</p>
      <p>
        {author}, “{title}”, <cite>{journal}</cite> {volume}({number}), {pages}, {year}.{' '}
        <a href={`https://doi.org/${doi}`} target="_blank" rel="noopener noreferrer">
          doi:{doi}
        </a>
      </p>
      <div class="row">
        <Button look="small" icon="download" onClick={saveBibtex}>
          Save as BibTeX
        </Button>
      </div>
      <p class="hint">Atoll is under the MIT or the Apache 2.0 licence, as you choose.</p>
    </div>
  );
}
