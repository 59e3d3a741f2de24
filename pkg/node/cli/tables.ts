// The tables that a text reads, from its own folder or below.

import { readFile, realpath, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';

/** `TABLE_BYTES` in src/model/limits.rs. A larger file is refused unread. */
const MOST_BYTES = 64 << 20;

/** Standard input and pipes have none. */
export async function folderOf(text: string): Promise<string | undefined> {
  const file = text === '-' ? undefined : await realpath(text).catch(() => undefined);
  return file && (await stat(file)).isFile() ? dirname(file) : undefined;
}

/** The solver has refused any path that leaves the folder by itself. This refuses one that leaves it by a link. */
export async function readTable(folder: string, path: string): Promise<Buffer> {
  const refuse = (error: NodeJS.ErrnoException): never => {
    throw new Error(
      error.code === 'ENOENT' ? `the text's folder has no table ${path}` : `cannot read ${path}: ${error.message}`,
    );
  };
  const file = await realpath(join(folder, path)).catch(refuse);
  const within = relative(folder, file);
  if (isAbsolute(within) || within.split(sep)[0] === '..')
    throw new Error(`${path} is out of reach: a text reads only the tables in its own folder, or below`);
  const facts = await stat(file).catch(refuse);
  if (!facts.isFile()) throw new Error(`${path} is not a file`);
  if (facts.size > MOST_BYTES) throw new Error(`the size of ${path} is past the limit of ${MOST_BYTES >> 20} MiB`);
  return readFile(file).catch(refuse);
}
