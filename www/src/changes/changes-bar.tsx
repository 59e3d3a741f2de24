// What has been changed in the open problem, and how many variables have moved because of it.

import { constraintsAt } from '../parts/constraints';
import { nameOf } from '../parts/genes';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { counted, formatNumber, formatTime } from '../ui/format';
import { Icon } from '../ui/icon';
import './changes.css';

const NAMED = 8;

function Moved() {
  const [moved, all] = [session.dynamics.moved.value, session.problem.value?.variables.length ?? 0];
  if (!session.dynamics.start.value) return <>The problem has been changed.</>;
  if (!moved) return <>Going on from the earlier assignment.</>;
  const names = [...moved.slice(0, NAMED).map(nameOf), ...(moved.length > NAMED ? ['…'] : [])].join(', ');
  return (
    <>
      <strong>
        {formatNumber(moved.length)} of {counted(all, 'variable')} moved
      </strong>{' '}
      from the earlier assignment{names && `: ${names}`}
    </>
  );
}

function Change({ text, undo, act }: { text: string; undo: string; act: () => void }) {
  return (
    <li>
      <span class="clipped" title={text}>
        {text}
      </span>
      <Button look="quiet small" icon="close" label={undo} onClick={act} />
    </li>
  );
}

export default function ChangesBar() {
  const { dynamics, problem } = session;
  const [open, { off, pins }] = [problem.value, dynamics.changes.value];
  if (!open) return null;
  function pinned(name: string) {
    const [value, domain] = [pins[name], open?.variables.find((each) => each.name === name)?.domain];
    return domain?.kind === 'event' && Array.isArray(value)
      ? `from ${formatTime(value[0], domain.clock)}`
      : `= ${value}`;
  }
  return (
    <section class="message changes" aria-label="Changes">
      <Icon name="edit" />
      <p aria-live="polite">
        <Moved />
        {dynamics.lapsed.value.length > 0 && (
          <span class="lapsed">
            No longer in force, for lack of a match in this text: {dynamics.lapsed.value.join(', ')}.
          </span>
        )}
      </p>
      <ul>
        {Object.keys(pins).map((name) => (
          <Change
            key={name}
            text={`Pinned: ${name} ${pinned(name)}`}
            undo={`Unpin ${name}`}
            act={() => dynamics.pin(name)}
          />
        ))}
        {constraintsAt(open, off).map((constraint, at) => (
          <Change
            key={off[at]}
            text={`Off: ${constraint?.description ?? '…'}`}
            undo={`Switch constraint ${off[at] + 1} on`}
            act={() => dynamics.switchConstraint(off[at], true)}
          />
        ))}
      </ul>
    </section>
  );
}
