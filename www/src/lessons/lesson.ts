// What a lesson is made of.

import type { Options } from 'atoll-csp';
import type { Origin } from '../session/loader';
import type { Pace } from '../session/settings';

export interface Lesson {
  title: string;
  about: string;
  pages: Page[];
}

/** A page sets the workbench up from scratch, so it works whatever the reader did on the one before. */
export interface Page {
  problem: Origin;
  settings: Options;
  /** Without one, full speed. */
  pace?: Pace;
  /** The tab of the large card. */
  view: string;
  /** Then works the page's own controls. */
  act?: () => Promise<unknown>;
  /** Drawn again whenever a signal that it reads changes. Every figure of a run comes from those, and so does every claim about it: the reader may have changed the run. */
  text: () => string;
  /** Something for the reader to do, and the control for it, which lessons.css rings. */
  task?: string;
  control?: 'solve' | 'step' | 'operator' | 'play' | 'go-on' | 'race' | 'editor';
  /** The lesson stays open while the reader edits or changes its problem. */
  isEditable?: boolean;
}
