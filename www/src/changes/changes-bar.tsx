// What has been changed in the open problem, and how many variables have moved because of it.

import type { Problem, Value } from 'atoll-csp';
import { constraintsAt } from '../parts/constraints';
import { formatValue } from '../parts/genes';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { counted, formatNumber } from '../ui/format';
import { Icon } from '../ui/icon';
import './changes.css';

/** More pins than this are told as one. */
const LISTED_PINS = 12;
const LISTED_MOVES = 200;

function Moved() {
  const [moved, all] = [session.dynamics.moved.value, session.problem.value?.variables.length ?? 0];
  if (!session.dynamics.start.value) return <>The problem has been changed.</>;
  if (!moved) return <>Going on from the earlier assignment.</>;
  const bound = session.reports.outcome.value?.moved_lower_bound;
  const proof = bound === moved.length ? ', the fewest possible' : `; at least ${formatNumber(bound ?? 0)} must`;
  return (
    <>
      <strong>
        {formatNumber(moved.length)} of {counted(all, 'variable')} moved
      </strong>{' '}
      from the earlier assignment{bound !== undefined && moved.length > 0 && proof}
    </>
  );
}

/** An event goes by its start. */
const written = (value: Value, variable: number) => formatValue(variable, Array.isArray(value) ? value[0] : value);

function Moves({ open }: { open: Problem }) {
  const [moved = [], genes] = [session.dynamics.moved.value, session.reports.genes.value];
  const earlier = session.dynamics.start.value?.assignment;
  if (!earlier || !genes || moved.length === 0) return null;
  return (
    <ul class="moves" aria-label="Moves">
      {moved.slice(0, LISTED_MOVES).map((at) => {
        const variable = open.variables[at];
        const [from, to] = [earlier[variable.name], open.value(at, genes[at])].map((value) => written(value, at));
        const text = `${variable.name}: ${from} → ${to}`;
        return (
          <li key={at}>
            <span class="clipped" title={text}>
              {text}
            </span>
          </li>
        );
      })}
      {moved.length > LISTED_MOVES && <li>and {formatNumber(moved.length - LISTED_MOVES)} more</li>}
    </ul>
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
    const variable = open?.variables.findIndex((each) => each.name === name) ?? -1;
    return `${Array.isArray(pins[name]) ? 'from' : '='} ${written(pins[name], variable)}`;
  }
  const names = Object.keys(pins);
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
      {dynamics.awaitsRepair.value && (
        <Button look="small primary" title="Go on, and move as little as can be" onClick={() => dynamics.repair()}>
          Repair
        </Button>
      )}
      {open.objective && session.run.settings.value?.fewest_changes && (
        <Button look="small" title="However many variables that moves" onClick={() => dynamics.lookForBest()}>
          Look for the best instead
        </Button>
      )}
      <Moves open={open} />
      <ul>
        {names.length > LISTED_PINS && (
          <Change
            text={`Pinned: ${counted(names.length, 'variable')}`}
            undo="Unpin all"
            act={() => dynamics.pinAll(names.map((name) => [name]))}
          />
        )}
        {(names.length > LISTED_PINS ? [] : names).map((name) => (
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
