// Failures, and the progress of a load.

import { useSignal } from '@preact/signals';
import type { ErrorKind } from 'atoll-csp';
import { useEffect } from 'preact/hooks';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { sentence } from '../ui/format';
import { Icon } from '../ui/icon';
import './messages.css';

/** A quicker load would only make the page flicker. */
const DELAY_MS = 250;

const BREAKDOWNS: ErrorKind[] = ['startup', 'memory', 'failure'];

const ADVICE: Partial<Record<ErrorKind, string>> = {
  memory: 'Fewer islands or a smaller population take less memory.',
  startup: 'If this happens again, reload the page.',
};

function FailureMessage() {
  if (!session.errors.latest.value) return null;
  const { title, message, kind, remedies, isAboutOpening, isNotice } = session.errors.latest.value;
  function dismiss() {
    session.errors.clear();
  }
  return (
    <div class={`message ${isNotice ? 'notice' : 'failure'}`} role="alert">
      <Icon name={isNotice ? 'info' : 'warning'} />
      <p>
        <strong>{title}.</strong> {sentence(message)} {kind && ADVICE[kind]}{' '}
        {session.reports.outcome.value && kind && BREAKDOWNS.includes(kind) && 'The best result so far is kept.'}{' '}
        {isAboutOpening && !isNotice && session.origin.value && `“${session.origin.value.title}” is still open.`}
      </p>
      {remedies?.map(({ label, act }) => (
        <Button key={label} look="small" onClick={act}>
          {label}
        </Button>
      ))}
      <Button look="quiet small" icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}

function Loading() {
  const slow = useSignal<unknown>();
  const current = session.loader.loading.value;
  useEffect(() => {
    const timer = setTimeout(() => {
      slow.value = current;
    }, DELAY_MS);
    return () => clearTimeout(timer);
  }, [current]);
  if (!current || slow.value !== current || current.origin.draft || (!session.problem.value && current.origin.example))
    return null;
  return (
    <div class="message loading">
      <p>Opening {current.origin.title}</p>
      <progress aria-label="Loading" value={session.loader.share.value || undefined} />
      <Button look="small" onClick={current.cancel}>
        Cancel
      </Button>
    </div>
  );
}

export function Messages() {
  return (
    <>
      <FailureMessage />
      <Loading />
    </>
  );
}
