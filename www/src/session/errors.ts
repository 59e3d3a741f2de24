// The last thing that went wrong, until it is dismissed or something newer succeeds.

import { signal } from '@preact/signals';
import { AtollError, type ErrorKind } from 'atoll-csp';

export interface Remedy {
  label: string;
  act: () => void;
}

export interface Failure {
  /** What could not be done. */
  title: string;
  message: string;
  kind?: ErrorKind;
  /** Ways forward, each offered as a button. */
  remedies?: Remedy[];
  /** It outlasts the start of a run, whose result might otherwise be taken for that of a file that did not open. */
  isAboutOpening?: boolean;
  /** Nothing went wrong, but the user should know. */
  isNotice?: boolean;
}

export class Errors {
  readonly latest = signal<Failure>();

  report(title: string, error: unknown, more?: Pick<Failure, 'remedies' | 'isAboutOpening' | 'isNotice'>) {
    const cause = error instanceof Error ? error.message : String(error);
    const message = error instanceof AtollError && error.read_as ? `${cause} (read as ${error.read_as.title})` : cause;
    this.latest.value = { title, message, kind: error instanceof AtollError ? error.kind : undefined, ...more };
  }

  clear() {
    this.latest.value = undefined;
  }
}
