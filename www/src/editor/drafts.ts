// The user's texts, kept in the browser. None is dropped unless the user empties it.

import { signal } from '@preact/signals';
import type { Draft } from '../session/text';
import { askToPersist, recall, remember } from '../ui/storage';

/** Version 2 gave a draft its tables. One of version 1 reads as a draft without any. */
const VERSION = 2;

const isDraft = (entry?: Partial<Draft>) =>
  [entry?.id, entry?.title, entry?.text].every((field) => typeof field === 'string');

function stored(): Draft[] {
  try {
    return JSON.parse(recall('drafts', [1, VERSION]) ?? '[]').filter(isDraft);
  } catch {
    return [];
  }
}

/** The one last typed in comes first. */
export const drafts = signal(stored());
/** The browser refused the last change, so the texts last only as long as the page. */
export const unstored = signal(false);

export const newDraft = (title: string, text: string, data?: Draft['data']): Draft => ({
  id: crypto.getRandomValues(new Uint32Array(2)).join('-'),
  title,
  text,
  data,
});

/** The title, with a number if another draft has it. */
function distinct(title: string, others: Draft[]): string {
  const stem = title.replace(/ \(\d+\)$/, '');
  let free = title;
  for (let number = 2; others.some((other) => other.title === free); number++) free = `${stem} (${number})`;
  return free;
}

/** Stores a change to a draft, and returns what it has become: a new one, if another tab has changed it meanwhile. */
export function keep(before: Draft, change: Partial<Draft>): Draft {
  // Read again each time, since other tabs write there too.
  const all = [...(unstored.value ? drafts.value : []), ...stored()];
  const isContested = (all.find(({ id }) => id === before.id) ?? before).text !== before.text;
  const changed = { ...(isContested ? newDraft(before.title, before.text, before.data) : before), ...change };
  const others = all.filter(({ id }, at) => id !== changed.id && all.findIndex((other) => other.id === id) === at);
  const draft = { ...changed, title: distinct(changed.title, others) };
  drafts.value = draft.text.trim() === '' ? others : [draft, ...others];
  const store = (list: Draft[]) => remember('drafts', JSON.stringify(list), VERSION);
  unstored.value = !store(drafts.value);
  // Where its tables do not fit, its text still may.
  if (unstored.value && draft.data) store([{ ...draft, data: undefined }, ...others]);
  askToPersist();
  return draft;
}

addEventListener('storage', () => {
  if (!unstored.value) drafts.value = stored();
});

addEventListener('beforeunload', (event) => {
  if (unstored.value) event.preventDefault();
});
