// The text in the editor, and how it stands to the open problem.

import { computed, signal } from '@preact/signals';
import { AtollError } from 'atoll-csp';
import type { Loader, Origin, Tables } from './loader';

/** A longer text would stall the editor. */
export const MAX_EDITABLE_BYTES = 1 << 20;

export interface Draft {
  id: string;
  title: string;
  text: string;
  data?: Tables;
}

/** Pins and switches make another origin, but leave the text as it is. */
const haveOneText = (a: Origin, b: Origin) => a.source === b.source && (a.original ?? a) === (b.original ?? b);

export class Text {
  /** It has no id until the editor has been opened. */
  readonly draft = signal<Draft>({ id: '', title: '', text: '' });
  /** Why it gave no problem. */
  readonly fault = signal<Error>();
  /** The last problem that the editor has made or taken in, with its text unless another draft has come since. */
  readonly known = signal<{ origin: Origin; text?: string }>();

  /** The tables that have been handed to the page, for any text to read. */
  readonly tables = signal<Tables>({});
  /** A text that waits for the tables that it reads. */
  awaitingTables?: { origin: Origin; names: readonly string[] };
  /** Asks the editor, which may not have loaded yet, to begin a new text. */
  readonly isNewWanted = signal(false);
  /** Once the editor has loaded: gives its text these tables. */
  editor?: { take: (tables: Tables) => void };

  /** Whether the editor has made or taken in the open problem. */
  readonly knowsOpenProblem = computed(() => {
    const [known, open] = [this.known.value?.origin, this.loader.origin.value];
    return known !== undefined && open !== undefined && haveOneText(known, open);
  });
  readonly isOpenProblem = computed(() => this.knowsOpenProblem.value && this.known.value?.text !== undefined);
  /** The error that keeps the open problem at an earlier version of its text. */
  readonly openFault = computed(() => (this.isOpenProblem.value ? this.fault.value : undefined));

  constructor(private readonly loader: Loader) {}

  /** The tables that a text is asking for: one that was opened, or else the editor's. */
  namesWanted(): readonly string[] {
    const fault = this.fault.peek();
    return this.awaitingTables?.names ?? (fault instanceof AtollError ? fault.missing_tables : []);
  }
}
