// What is dropped, chosen or pasted: a problem, or tables for one. The code for tables is fetched only for those.

import { session } from '../session/session';

/** Any of these may be a table. A workbook is told to be saved as CSV. */
const TABLE_FILE = /\.(csv|tsv|tab|txt|xlsx?|ods)$/i;

/** A spreadsheet puts a tab between the cells that it copies. */
export const areCells = (text: string) => /^[^\n#]*\S\t.*\r?\n.*\S\t/m.test(text);

export async function takeFiles(files: File[]) {
  const tables = files.filter(({ name }) => TABLE_FILE.test(name) || session.text.namesWanted().includes(name));
  if (tables.length > 0) await (await import('./tables')).takeFiles(files, tables);
  else await session.openFiles(files);
}

export const takeText = async (text: string) => (await import('./tables')).takeText(text, areCells(text));
