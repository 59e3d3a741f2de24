// The small print: where the work is done, in which mode, and by what.

import { mode } from 'atoll-csp';
import { session } from '../session/session';
import { counted } from '../ui/format';

export function Footer() {
  // Loading and running can make the solver give up its threads, so the mode is read again after each.
  void [session.problem.value, session.run.phase.value];
  return (
    <footer class="footer">
      <p>Drop a file anywhere, or paste its text. Nothing leaves your browser.</p>
      <p>
        {mode() === 'threads'
          ? `Threads mode: shared memory, ${counted(navigator.hardwareConcurrency || 1, 'core')}`
          : 'Fallback mode: no shared memory here, so each island has one thread'}
      </p>
      <button type="button" aria-haspopup="dialog" onClick={() => (session.layout.dialog.value = 'about')}>
        About
      </button>
    </footer>
  );
}
