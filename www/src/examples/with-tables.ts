// The built-in problems that read tables. They load with the gallery.

import type { Example } from './examples';

const FILES = import.meta.glob<string>('./*/*.{atoll,csv}', { query: '?raw', import: 'default', eager: true });

/** Each is a folder, with a text of the folder's name. */
function example(id: string, details: Omit<Example, 'id' | 'source' | 'group'>): Example {
  const tables = Object.entries(FILES).filter(([path]) => path.startsWith(`./${id}/`) && path.endsWith('.csv'));
  const data = Object.fromEntries(tables.map(([path, text]) => [path.replace(/.*\//, ''), text]));
  return { id, source: FILES[`./${id}/${id}.atoll`], data, group: 'tables', ...details };
}

export const EXAMPLES_WITH_TABLES = [
  example('timetable', {
    title: 'A course timetable',
    about: 'Courses, rooms and days away, from three spreadsheets. Pin a cell, and see how little else moves.',
    thumbnail: 'grid',
    view: 'table',
  }),
  example('roster', {
    title: "A ward's roster",
    about: 'A week of day and night shifts. Four would like Monday off.',
    thumbnail: 'grid',
    view: 'table',
  }),
  example('delivery', {
    title: 'A delivery round',
    about: 'Three vans of 20 crates serve ten shops by the shortest way.',
    thumbnail: 'tour',
    view: 'tour',
    settings: { time_limit: 10 },
  }),
  example('machines', {
    title: 'A choice of machines',
    about: 'How long a part takes depends on the machine that it gets.',
    thumbnail: 'gantt',
    view: 'resource',
  }),
];
