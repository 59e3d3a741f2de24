// Tables that are handed to the page: they go to the text that reads them, or are kept until one does.

import { previewTable, type TablePreview } from 'atoll-csp';
import type { Origin, Tables } from '../session/loader';
import { session } from '../session/session';
import { sentence } from '../ui/format';

interface Table extends TablePreview {
  name: string;
  /** It comes from a spreadsheet, and so was more likely meant as data than as a problem. */
  isSheet: boolean;
  /** Opens it as a problem, which an edge list or a list of places is. */
  open: () => Promise<boolean>;
}

/** A text may give a table a folder, and another letter case. */
const fileOf = (path: string) => path.replace(/.*\//, '').normalize().toLowerCase();
const isAmong = (paths: readonly string[], { name }: { name: string }) =>
  paths.some((path) => fileOf(path) === fileOf(name));
const dataOf = (tables: Table[]): Tables => Object.fromEntries(tables.map(({ name, text }) => [name, text]));
const listed = (tables: Table[]) => tables.map(({ name }) => name).join(', ');

/** The older ones, without those that the new ones replace. */
function merged(older: Tables | undefined, tables: Table[]): Tables {
  const names = tables.map(({ name }) => name);
  return {
    ...Object.fromEntries(Object.entries(older ?? {}).filter(([name]) => !isAmong(names, { name }))),
    ...dataOf(tables),
  };
}

function keep(tables: Table[]) {
  session.text.tables.value = merged(session.text.tables.peek(), tables);
}

/** Gives the tables to a text that asks for one of them, or has read an earlier version. Resolves to whether one did. */
async function deliver(tables: Table[]): Promise<boolean> {
  const { dynamics, errors, origin, text } = session;
  const [open, waiting] = [origin.peek(), text.awaitingTables?.origin];
  const isWanted = tables.some((table) => isAmong(text.namesWanted(), table));
  const replaces = (data?: Tables) => tables.some((table) => isAmong(Object.keys(data ?? {}), table));
  const isForDraft = (text.isOpenProblem.peek() || text.fault.peek()) && replaces(text.draft.peek().data);
  if (!isWanted && !isForDraft && !replaces(open?.data)) return false;
  keep(tables);
  errors.clear();
  if (isWanted && waiting) await session.open({ ...waiting, data: merged(waiting.data, tables) });
  else if (text.editor && (isWanted || isForDraft)) text.editor.take(merged(text.draft.peek().data, tables));
  else if (open) {
    const { changes, lapsed, ...plain } = open;
    const data = merged(open.data, tables);
    const onError = (error: unknown) => errors.report(`Could not use ${listed(tables)}`, error);
    const onOpen = () => {
      if (text.isOpenProblem.peek()) text.draft.value = { ...text.draft.peek(), data };
    };
    if (await dynamics.edit({ ...plain, data }, { isCosmetic: false, isMeant: true, onError, onOpen }))
      dynamics.keepResult();
  }
  return true;
}

function writeNewText() {
  session.errors.clear();
  session.text.isNewWanted.value = true;
  session.layout.page.value = 'workbench';
  session.layout.drawer.value = 'editor';
}

const WRITE = { label: 'Write a problem about it', act: writeNewText };

/** A table that states a problem by itself is opened as that, unless the user is writing a text. */
async function takeAlone(tables: Table[]) {
  const { errors, layout } = session;
  if (await deliver(tables)) return;
  const [isWriting, [first]] = [layout.drawer.peek() === 'editor', tables];
  if (tables.length === 1 && (!isWriting || first.columns.length === 0)) {
    const isOpen = await first.open();
    const failure = errors.latest.peek();
    if (!failure?.isNotice) keep(tables);
    if (isOpen || !failure?.isAboutOpening || first.columns.length === 0) return;
    const words = first.isSheet
      ? {
          title: `${first.name} is kept as data`,
          message: `A text can read it, but it states no problem by itself. ${sentence(failure.message)}`,
        }
      : { message: `${failure.message}. It is kept as data, which a text can read` };
    errors.latest.value = {
      ...failure,
      ...words,
      isNotice: first.isSheet,
      remedies: [...(failure.remedies ?? []), WRITE],
    };
    return;
  }
  keep(tables);
  const remedies = tables.map(({ name, open }) => ({ label: `Open ${name} as a problem`, act: open }));
  errors.report(`Kept ${listed(tables)} as data`, 'The editor offers a line that reads each table.', {
    isNotice: true,
    remedies: [...(isWriting ? [] : [{ ...WRITE, label: 'Write a problem about them' }]), ...remedies],
  });
}

/** A `.txt` file is a table only if it has columns, or is asked for. */
async function preview(file: File): Promise<Table | undefined> {
  const isPlain = /\.txt$/i.test(file.name) && !isAmong(session.text.namesWanted(), file);
  const open = () => session.open({ title: file.name, source: file, data: session.tablesAtHand() });
  const found = await previewTable(file.name, file).catch(() => undefined);
  const isSheet = /\.(csv|tsv)$/i.test(file.name);
  return found && !(isPlain && found.columns.length === 0) ? { ...found, name: file.name, isSheet, open } : undefined;
}

/** `candidates` are those of the files that may be tables. */
export async function takeFiles(files: File[], candidates: File[]) {
  const previews = await Promise.all(candidates.map(preview));
  const tables = previews.filter((table) => table !== undefined);
  const others = files.filter((file) => !previews[candidates.indexOf(file)]);
  if (others.length === 0) return takeAlone(tables);
  const isResult = ({ name }: File) => /\.json$/i.test(name);
  if (others.every(isResult)) return session.openFiles(files);
  keep(tables);
  // One that is no table either, such as a workbook, must not take the text's turn.
  await session.openFiles(others.toSorted((a, b) => Number(candidates.includes(a)) - Number(candidates.includes(b))));
}

/** Copied cells become the table that is asked for. Other text is a problem, or failing that a table. */
export async function takeText(source: string, areCells: boolean) {
  const origin: Origin = { title: 'Pasted text', source, data: session.tablesAtHand() };
  const [wanted] = session.text.namesWanted();
  const found = await previewTable(origin.title, source).catch(() => undefined);
  const isTable = found && (areCells || found.columns.length > 0) && !/^\s*(var|let|event)\s/im.test(source);
  if (!isTable) return session.open(origin);
  const taken = Object.keys(origin.data ?? {});
  const free = taken.map((_, at) => `pasted-${at + 2}.csv`).find((name) => !taken.includes(name));
  const name = wanted ?? (taken.includes('pasted.csv') && free ? free : 'pasted.csv');
  await takeAlone([{ ...found, name, isSheet: areCells, open: () => session.open(origin) }]);
}
