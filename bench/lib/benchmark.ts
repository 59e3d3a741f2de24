// What every benchmark does around its runs: save each as it ends, then report on all.

import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism, constants, cpus, totalmem, type } from 'node:os';
import { Failure } from '../../scripts/lib/shell.mjs';
import type { Choices } from './choices.ts';
import { distinct, paragraphs } from './figures.ts';
import { place } from './paths.ts';
import { type Plot, renderPlot } from './svg.ts';

// A signal's own way of ending would skip the listeners of 'exit', which end the browser and the peers.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

export interface Benchmark {
  name: string;
  about: string;
  run(choices: Choices): Promise<void>;
}

/**
 * Makes a run, unless it is resumed and the saved one `isCurrent`, saves it under `key`, and prints one line.
 * One that fails gives nothing.
 */
export type Keep<Row> = (
  key: string,
  run: () => Promise<Row>,
  isCurrent?: (row: Row) => boolean,
) => Promise<Row | undefined>;

export interface Findings {
  /** Markdown. */
  text: string;
  /** Markdown for the README, between markers like those of the page. */
  headline?: string;
  /** Markdown for further pages under docs/, by file name, between such markers too. */
  pages?: Record<string, string>;
  /** By file name without extension, in docs/plots. */
  plots?: Record<string, Plot>;
  /** Atoll gave a wrong answer, so the command fails. */
  wrong?: boolean;
}

interface Definition<Row> {
  name: string;
  about: string;
  /** The page under docs/ that has the markers `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`. Without one, it only prints. */
  page?: string;
  /** Its runs take hours, so it always resumes, and a trial's runs are saved with the rest. */
  accumulates?: boolean;
  measure(choices: Choices, keep: Keep<Row>): Promise<void>;
  line(row: Row): string;
  /** Where runs accumulate, the latest comes last. */
  report(rows: Row[], choices: Choices): Findings;
}

interface Journal<Row> {
  commands: string[];
  date: string;
  machine: string;
  rows: Record<string, Row>;
  /** Why each run that has no row could not be made. */
  failures: Record<string, string>;
}

export function benchmark<Row>(definition: Definition<Row>): Benchmark {
  return { name: definition.name, about: definition.about, run: (choices) => run(definition, choices) };
}

async function run<Row>(definition: Definition<Row>, choices: Choices) {
  const { name, page, accumulates, measure, line, report } = definition;
  const saved = accumulates && choices.saved === 'discard' ? 'resume' : choices.saved;
  const file = place('bench', 'results', `${name}${choices.isTrial && !accumulates ? '.trial' : ''}.json`);
  const journal: Journal<Row> =
    saved !== 'discard' && existsSync(file)
      ? JSON.parse(readFileSync(file, 'utf8'))
      : { commands: [], date: '', machine: '', rows: {}, failures: {} };

  const keep: Keep<Row> = async (key, makeRun, isCurrent = () => true) => {
    if (saved === 'resume' && key in journal.rows && isCurrent(journal.rows[key])) return journal.rows[key];
    if (accumulates) delete journal.rows[key];
    try {
      journal.rows[key] = await makeRun();
      delete journal.failures[key];
      console.log(`${key.padEnd(52)} ${line(journal.rows[key])}`);
    } catch (error) {
      // A failure to build or install would only come again with each run.
      if (error instanceof Failure) throw error;
      delete journal.rows[key];
      journal.failures[key] = String(error).split('\n')[0];
      console.error(`${key.padEnd(52)} FAILED`, error);
    }
    journal.commands = distinct([...journal.commands, choices.command]);
    Object.assign(journal, { date: new Date().toISOString().slice(0, 10), machine: machine() });
    writeFileSync(`${file}.new`, JSON.stringify(journal));
    renameSync(`${file}.new`, file);
    return journal.rows[key];
  };
  if (saved !== 'redraw') await measure(choices, keep);

  const rows = Object.values(journal.rows);
  if (rows.length === 0) throw new Failure('There are no runs to report on.');
  const findings = report(rows, choices);
  const failures = Object.entries(journal.failures).map(([key, cause]) => `- **not measured** ${key}: ${cause}`);
  const text = paragraphs(findings.text, failures.join('\n'));
  console.log(`\n${text}\n`);
  if (findings.wrong || failures.length > 0) process.exitCode = 1;
  if (choices.isTrial || !page) return;

  // The report of one that accumulates says what was run.
  const given = accumulates ? [`npm run bench -- ${name}`] : journal.commands;
  const commands = given.map((command) => `\`${command}\``).join(', then ');
  if (findings.headline) writeBetweenMarkers('README.md', name, findings.headline);
  const origin = `Measured on ${journal.date} by ${commands}, on ${journal.machine}.`;
  for (const [file, part] of Object.entries({ [page]: text, ...findings.pages })) {
    writeBetweenMarkers(`docs/${file}`, name, paragraphs(part, origin));
  }
  for (const [plot, content] of Object.entries(findings.plots ?? {})) {
    writeFileSync(place('docs', 'plots', `${plot}.svg`), await renderPlot(content));
  }
  console.log(`Written to docs/${page}${findings.headline ? ' and README.md' : ''}.`);
}

function machine() {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${availableParallelism()} cores of ${cpus()[0]?.model.trim()} with ${memory} GB, under ${type()}`;
}

function writeBetweenMarkers(page: string, name: string, text: string) {
  const file = place(page);
  const [opening, closing] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const old = readFileSync(file, 'utf8');
  const [start, end] = [old.indexOf(opening), old.indexOf(closing)];
  if (start < 0 || end < start) throw new Failure(`${page} needs the markers ${opening} and ${closing}.`);
  writeFileSync(file, `${old.slice(0, start)}${opening}\n${text}\n${old.slice(end)}`);
}
