// The manual: how its Markdown is shown, and that each link into it leads somewhere.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { path } from '../../scripts/lib/shell.mjs';
import { renderPage } from '../../www/manual/render.mjs';
import { placeOf, SETTINGS, VIEWS } from '../../www/src/manual/places.ts';

const FILES = [...readdirSync(path('docs')).map((name) => `docs/${name}`), 'CHANGELOG.md'];
const PAGES = FILES.filter((file) => file.endsWith('.md')).map((file) =>
  renderPage(file, readFileSync(path(file), 'utf8')),
);
const PLACES = PAGES.flatMap(({ name, sections }) => [name, ...sections.map(({ id }) => `${name}/${id}`)]);
const missing = (places) => places.filter((place) => !PLACES.includes(place));

test('links lead into the manual, and a file of the source is only named', () => {
  const text =
    '# A `b`\n[x](cli.md#solve) [y](#its-limits) [z](../src/lib.rs) [w](https://doi.org/1)\n## Its `limits`\n';
  const { title, sections, html, links } = renderPage('docs/one.md', text);
  expect([title, sections]).toEqual(['A b', [{ id: 'its-limits', level: 3, title: 'Its limits' }]]);
  expect(links).toEqual(['cli/solve', 'one/its-limits']);
  expect(html.match(/href="[^"]*"/g)).toEqual([
    ...links.map((to) => `href="#manual=${to}"`),
    'href="https://doi.org/1"',
  ]);
  expect(html).toContain('title="In the source: src/lib.rs">z<');
});

test.each(PAGES)('each link of $name leads to a page or a section', ({ links }) => {
  expect(missing(links)).toEqual([]);
});

test('each view and setting leads to a section, and one that is not listed to the page of its kind', () => {
  const unlisted = ['view:new', 'setting:new', 'view:constructor'].map(placeOf);
  expect(unlisted).toEqual(['page/views', 'method', 'page/views']);
  expect(missing([...Object.values(VIEWS), ...Object.values(SETTINGS), ...unlisted])).toEqual([]);
});
