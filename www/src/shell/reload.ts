// Brings a tab's problem, result, settings, text and lesson back after a reload.

import type { Generator } from 'atoll-csp';
import { fragment } from '../parts/address';
import type { Origin, Tables } from '../session/loader';
import { type Conditions, type Reported, Result } from '../session/result';
import { session } from '../session/session';
import type { Draft } from '../session/text';
import type { Snapshot } from '../session/undo';
import { recallInTab, rememberInTab } from '../ui/storage';

const KEY = 'workbench';
/** Browsers give a tab about 5 MB, and the result needs room too. */
const MOST_FILE_BYTES = 1 << 20;

interface StoredProblem extends Omit<Snapshot, 'origin' | 'result'> {
  origin: Omit<Origin, 'source'>;
  /** A file has one character for each byte. */
  source: { file: string } | { given: string | Generator };
  result?: { conditions: Conditions; reported: Reported };
  /** The editor's knowledge of it, if it has any. */
  known?: { text?: string; fault?: string };
}

interface StoredTab {
  own: typeof session.settings.own.value;
  draft: Draft;
  isEditing: boolean;
  tables?: Tables;
  lesson?: { lesson: number; page: number };
  problem?: StoredProblem;
}

/** Read ahead, since a page that is being left cannot wait for a file. */
const fileTexts = new WeakMap<Blob, string>();

async function readAhead(source?: Origin['source']) {
  if (!(source instanceof Blob) || source.size > MOST_FILE_BYTES || fileTexts.has(source)) return;
  const bytes = await source.arrayBuffer().catch(() => undefined);
  if (bytes) fileTexts.set(source, Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(''));
}

function storedProblem(): StoredProblem | undefined {
  const { origin: open, run, text, undo } = session;
  if (!open.value) return undefined;
  const { origin: from, result, ...rest } = undo.snapshot(open.value);
  const { source, original, ...origin } = from;
  const file = source instanceof Blob ? fileTexts.get(source) : undefined;
  if (source instanceof Blob && file === undefined) return undefined;
  const isAtRest = result?.reported.value.outcome && run.phase.value !== 'running';
  return {
    ...rest,
    origin,
    source: source instanceof Blob ? { file: file ?? '' } : { given: source },
    result: isAtRest ? { conditions: result.conditions, reported: result.reported.value } : undefined,
    known: text.knowsOpenProblem.value ? { text: text.known.value?.text, fault: text.fault.value?.message } : undefined,
  };
}

/** All of the tab, and then ever less of it. */
function storedTabs(): StoredTab[] {
  const { layout, settings, text } = session;
  const [problem, isEditing] = [storedProblem(), layout.drawer.value === 'editor'];
  const tab = { own: settings.own.value, draft: text.draft.value, isEditing, lesson: layout.lesson.value };
  const least = { ...tab, draft: { ...tab.draft, data: undefined } };
  return [
    { ...tab, problem, tables: text.tables.value },
    { ...tab, problem },
    { ...tab, problem: problem && { ...problem, result: undefined } },
    tab,
    least,
  ];
}

function restoreProblem({ origin: rest, source, result, known, ...snapshot }: StoredProblem) {
  const bytes = (file: string) => Uint8Array.from(file, (letter) => letter.charCodeAt(0));
  const origin = { ...rest, source: 'file' in source ? new Blob([bytes(source.file)]) : source.given };
  const restored = result && Result.stored(result.conditions, result.reported);
  return session.restore({ ...snapshot, origin, result: restored }, () => {
    if (!known) return;
    session.text.known.value = { origin, text: known.text };
    session.text.fault.value = known.fault === undefined ? undefined : new Error(known.fault);
  });
}

/** Returns where the tab was before a reload. A frame always opens what its course page gave it. */
export function rememberTab(): { lesson?: StoredTab['lesson']; reopen?: () => Promise<boolean> } {
  if (fragment().has('embed')) return {};
  const stored = recallInTab<StoredTab>(KEY);
  session.origin.subscribe((origin) => readAhead(origin?.source));
  rememberInTab(KEY, storedTabs);
  if (!stored) return {};
  const { own, draft, isEditing, lesson, problem, tables = {} } = stored;
  session.settings.own.value = own;
  session.text.draft.value = draft;
  session.text.tables.value = tables;
  if (isEditing) session.layout.drawer.value = 'editor';
  return { lesson, reopen: problem && (() => restoreProblem(problem)) };
}
