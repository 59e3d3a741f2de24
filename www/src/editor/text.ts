// The text in the editor, and how it and the open problem follow each other.

import { batch, signal } from '@preact/signals';
import { EXAMPLES } from '../examples/examples';
import type { Origin, Tables } from '../session/loader';
import { session } from '../session/session';
import { type Draft, MAX_EDITABLE_BYTES } from '../session/text';
import { download, fileStem } from '../ui/download';
import { drafts, keep, newDraft } from './drafts';

const TYPING_PAUSE_MS = 300;

const STARTER = `# Type a problem. The graph follows.
var tea, cake, jam in 1..6

alldifferent(tea, cake, jam)
tea + jam = cake
tea > jam
`;

export const blank = () => newDraft('My problem', STARTER);

export const { draft: current, fault, isOpenProblem } = session.text;
const { known, knowsOpenProblem } = session.text;
if (!current.value.id) current.value = drafts.value[0] ?? blank();

/** Counts the texts that were put into the editor. Each has an undo history of its own. */
export const openings = signal(0);

let timer: ReturnType<typeof setTimeout> | undefined;

/** Without comments and blank lines. What follows a quotation mark stays, since it may be part of a name. */
const substance = (text: string) =>
  text
    .split('\n')
    .map((line) => line.replace(/^([^"“„'‘]*?)(#|\/\/).*/, '$1').trimEnd())
    .filter(Boolean)
    .join('\n');

/** Makes the text the open problem, if it has no error. */
export async function apply({ isMeant = false } = {}) {
  clearTimeout(timer);
  timer = undefined;
  const [applied, opening] = [current.peek(), openings.peek()];
  const onError = (error: unknown) => {
    if (current.peek() === applied) fault.value = error instanceof Error ? error : new Error(String(error));
  };
  const onOpen = () => {
    const origin = session.origin.peek();
    if (!origin || opening !== openings.peek()) return;
    known.value = { origin, text: applied.text };
    fault.value = undefined;
    const isNew = ([name, table]: [string, string]) => current.peek().data?.[name] !== table;
    if (Object.entries(origin.data ?? {}).some(isNew)) setTables({ ...current.peek().data, ...origin.data });
  };
  const data = { ...session.text.tables.peek(), ...applied.data };
  const origin = { title: applied.title, source: applied.text, draft: applied.id, data };
  const earlier = isOpenProblem.peek() ? known.peek()?.text : undefined;
  if (earlier === undefined) return session.replace(origin, onError, onOpen);
  const isAtoll = session.problem.peek()?.read_as?.format === 'atoll';
  const hasSameTables = Object.entries(session.origin.peek()?.data ?? {}).every(
    ([name, table]) => data[name] === table,
  );
  const isCosmetic =
    hasSameTables && (earlier === applied.text || (isAtoll && substance(earlier) === substance(applied.text)));
  return session.dynamics.edit(origin, { isCosmetic, isMeant, onError, onOpen });
}

/** Applies what was typed without waiting for a pause, so that "Solve" gets the latest text. */
export function flush() {
  if (timer !== undefined) apply();
}

/** The user has turned from the text to something else on the page, and so has kept its result. */
export async function leave() {
  flush();
  if (!document.hasFocus()) return;
  const left = current.peek();
  await session.loader.whenLoaded();
  if (left === current.peek() && !fault.peek()) session.dynamics.keepResult();
}

export function type(text: string) {
  current.value = keep(current.value, { text });
  clearTimeout(timer);
  timer = setTimeout(apply, TYPING_PAUSE_MS);
}

function setTables(data: Tables) {
  current.value = keep(current.peek(), { data });
}

/** A new version of a table is a change that the user means, unlike a keystroke. */
async function takeTables(data: Tables) {
  setTables(data);
  session.dynamics.keepResult();
  if (await apply({ isMeant: true })) session.dynamics.keepResult();
}

session.text.editor = { take: takeTables };

export function removeTable(name: string) {
  const without = (tables: Tables = {}) =>
    Object.fromEntries(Object.entries(tables).filter(([other]) => other !== name));
  session.text.tables.value = without(session.text.tables.peek());
  if (Object.hasOwn(current.peek().data ?? {}, name)) takeTables(without(current.peek().data));
}

/** Puts a line at the top of the text. The example that a new text starts with makes way for it. */
export function prepend(line: string) {
  const { text } = current.peek();
  type(`${line}\n${text === STARTER ? '' : text}`);
  openings.value++;
  // This cancels any load of the earlier text, which the editor would take in as a new problem.
  flush();
}

export function rename(title: string) {
  current.value = keep(current.value, { title });
  if (isOpenProblem.value) apply();
}

function show(draft: Draft, of: typeof known.value) {
  clearTimeout(timer);
  timer = undefined;
  batch(() => {
    [current.value, known.value, fault.value] = [draft, of, undefined];
    openings.value++;
  });
}

export function switchTo(draft: Draft) {
  const origin = session.origin.peek();
  show(draft, origin && { origin });
  apply();
}

/** Begins the text that was asked for from outside the editor. The one that was there stays among the drafts. */
export function beginWanted() {
  session.text.isNewWanted.value = false;
  switchTo(blank());
}

async function textOf({ source, title }: Origin): Promise<string | undefined> {
  if (typeof source === 'string') return source.length <= MAX_EDITABLE_BYTES ? source : undefined;
  if (!(source instanceof Blob) || !/\.atoll(\.txt)?$/i.test(title) || source.size > MAX_EDITABLE_BYTES)
    return undefined;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(await source.arrayBuffer());
  } catch {
    return undefined;
  }
}

/** Takes the text of a newly opened problem into the editor. The text that was there stays among the drafts. */
export async function adopt(origin: Origin) {
  if (knowsOpenProblem.peek()) return;
  const text = await textOf(origin);
  if (text === undefined || session.origin.peek() !== origin || session.loader.loading.peek()?.origin.draft) return;
  const stored = drafts.peek().find((draft) => draft.id === origin.draft && draft.text === text);
  const draft = stored
    ? { ...stored, data: origin.data ? { ...stored.data, ...origin.data } : stored.data }
    : newDraft(origin.title, text, origin.data);
  show(draft, { origin, text });
}

/** The text takes the place of the page's first problem, where that loses nothing. After a reload, it is read again. */
export async function begin() {
  await session.loader.whenLoaded();
  const isFirstScreen = session.origin.peek()?.example === EXAMPLES[0].id && !session.run.hasStarted.peek();
  if (isFirstScreen || (isOpenProblem.peek() && known.peek()?.text !== current.peek().text)) apply();
}

export function saveFile() {
  download(`${fileStem(current.value.title)}.atoll`, current.value.text);
}
