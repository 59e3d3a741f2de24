// Reading the files that a command names.

import { readFile } from 'node:fs/promises';
import process from 'node:process';
import { buffer } from 'node:stream/consumers';
import { AtollError, type LoadOptions, load, type Problem } from 'atoll-csp';
import { Command, type Option } from 'commander';
import { READING_FLAGS, UsageError } from './flags.ts';
import { folderOf, readTable } from './tables.ts';
import { warn } from './terminal.ts';

const nameOf = (path: string) => (path === '-' ? 'standard input' : path);

function bytesOf(path: string): Promise<Buffer> {
  return (path === '-' ? buffer(process.stdin) : readFile(path)).catch((error) => {
    throw new UsageError(`cannot read ${nameOf(path)}: ${error.message}`);
  });
}

/** A command whose first argument is a problem's file. */
export function fileCommand(name: string, about: string, flags: Option[]): Command {
  const command = new Command(name).description(about);
  command.argument('<FILE>', 'the problem, plain or compressed; - is standard input');
  for (const each of [...READING_FLAGS, ...flags]) command.addOption(each);
  return command;
}

/** Parts the flags that say how to read a file from the rest. */
export function splitFlags<Flags extends object>(flags: Flags & LoadOptions) {
  const { format, ignore_objective, as_is, instance, ...rest } = flags;
  return { reading: { format, ignore_objective, as_is, instance }, rest };
}

/** What the file was taken for, and which flags would read it. */
function advice({ kind, read_as, readings, is_cut_short, missing_tables }: AtollError): string {
  const flags = readings.map(({ format }) => `--format ${format}`).join(' or ');
  if (missing_tables.length > 0) return '; a text from standard input has no folder to read tables in';
  if (kind === 'objective') return ' (--ignore-objective)';
  if (is_cut_short) return ' (--as-is takes it as it is)';
  if (!read_as) return flags && `; choose with ${flags}`;
  return flags ? `; to read it as ${read_as.title} all the same, give ${flags}` : ` (read as ${read_as.title})`;
}

/** The solver says which tables a text reads. One that cannot be had is reported where the text comes to it. */
async function loadWithTables(path: string, options: LoadOptions): Promise<Problem> {
  const [bytes, folder] = [await bytesOf(path), await folderOf(path)];
  const data: Record<string, Buffer> = Object.create(null);
  for (;;) {
    try {
      return await load(bytes, { ...options, data });
    } catch (error) {
      if (!(error instanceof AtollError) || error.missing_tables.length === 0 || !folder) throw error;
      const [first, ...later] = error.missing_tables;
      const { kind, line, column, read_as } = error;
      data[first] = await readTable(folder, first).catch(({ message }) => {
        throw new AtollError({ kind, message, line, column, read_as });
      });
      for (const name of later)
        await readTable(folder, name).then(
          (table) => (data[name] = table),
          () => {},
        );
    }
  }
}

export async function withProblem(path: string, options: LoadOptions, use: (problem: Problem) => Promise<unknown>) {
  const problem = await loadWithTables(path, options).catch((error) => {
    if (!(error instanceof AtollError)) throw error;
    throw new AtollError({ kind: error.kind, message: `${nameOf(path)}: ${error.message}${advice(error)}` });
  });
  problem.notices.forEach(warn);
  await use(problem).finally(() => problem.dispose());
}

/** Also as Windows shells save redirected output: with a byte-order mark, in UTF-8 or UTF-16. */
export async function readJson(path: string) {
  const bytes = await bytesOf(path);
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (error) {
    throw new UsageError(`${nameOf(path)} is not JSON: ${(error as Error).message}`);
  }
}
