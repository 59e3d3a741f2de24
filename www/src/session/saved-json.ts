// The JSON files that Atoll saves itself, which are no problems: a result and a comparison.

import type { Report, Start } from 'atoll-csp';

export interface SavedJson {
  /** Of a result, or of a bare object of names and values. */
  start?: Start;
  isResult?: boolean;
  report?: Report;
  /** Set if a later Atoll has saved it, or if it is damaged. */
  refusal?: Error;
}

/** Enough to get past any white space, to the name of the first field. */
const PEEKED_BYTES = 64;

export async function readSavedJson(source: unknown): Promise<SavedJson> {
  const file = typeof source === 'string' ? new Blob([source]) : source;
  if (!(file instanceof Blob)) return {};
  const head = await file
    .slice(0, PEEKED_BYTES)
    .text()
    .catch(() => '');
  if (!/^\s*\{/.test(head)) return {};
  try {
    const json = JSON.parse(await file.text());
    const [isResult, isReport] = [json.assignment?.constructor === Object, json.plan && Array.isArray(json.runs)];
    if (!isResult && !isReport) return { start: { assignment: json } };
    if (json.version > 1) return { refusal: new Error(`It has version ${json.version}, which needs a newer Atoll.`) };
    return isResult ? { start: { assignment: json.assignment }, isResult } : { report: json };
  } catch {
    if (!/^\s*\{\s*"version"/.test(head)) return {};
    return { refusal: new Error('It begins as a saved result or comparison does, but is cut short or damaged.') };
  }
}
