// The parts of the session that those built on a run work with.

import type { Display } from './display';
import type { Errors } from './errors';
import type { Layout } from './layout';
import type { Loader } from './loader';
import type { Reports } from './reports';
import type { RunControl } from './run';
import type { Settings } from './settings';
import type { Undo } from './undo';

export interface Parts {
  errors: Errors;
  layout: Layout;
  loader: Loader;
  settings: Settings;
  reports: Reports;
  run: RunControl;
  display: Display;
  undo: Undo;
}
