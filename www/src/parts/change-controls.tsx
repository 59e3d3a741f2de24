// The controls that change the open problem, or have a run go on from a saved result.

import { SETTINGS } from 'atoll-csp';
import { session } from '../session/session';
import { Button, Field } from '../ui/controls';
import { Help } from './help';

/** For the selected variable, at the value that is shown. */
export function PinButton() {
  const { display, dynamics, problem } = session;
  const [open, selection, genes] = [problem.value, display.selection.value, display.shown.value?.genes];
  if (open?.goal !== 'satisfy' || selection?.kind !== 'variable' || !genes) return null;
  const [{ name }, value] = [
    open.variables[selection.index],
    open.value(selection.index, genes[selection.index], genes),
  ];
  const { pins } = dynamics.changes.value;
  const isPinned = Object.hasOwn(pins, name) && String(pins[name]) === String(value);
  return (
    <Button
      look="small"
      title={isPinned ? `Let ${name} take any value again` : `Keep ${name} at this value, and go on solving`}
      onClick={() => dynamics.pin(name, isPinned ? undefined : value)}
    >
      {isPinned ? 'Unpin' : 'Pin'}
    </Button>
  );
}

/** For the selected constraint. A pin is taken back as a pin. */
export function SwitchButton() {
  const { display, dynamics, problem } = session;
  const [open, selection, { off, pins }] = [problem.value, display.selection.value, dynamics.changes.value];
  if (!open || selection?.kind !== 'constraint') return null;
  if (selection.index >= open.constraint_count - Object.keys(pins).length) {
    const { name } = open.variables[open.scope(selection.index)[0]];
    return (
      <Button look="small" onClick={() => dynamics.pin(name)}>
        Unpin
      </Button>
    );
  }
  const isOff = off.includes(selection.index);
  return (
    <Button
      look="small"
      title={`Go on solving ${isOff ? 'with' : 'without'} this constraint`}
      onClick={() => dynamics.switchConstraint(selection.index, isOff)}
    >
      {isOff ? 'Switch on' : 'Switch off'}
    </Button>
  );
}

async function goOnFrom(input: HTMLInputElement) {
  const file = input.files?.[0];
  if (file) await session.goOnFrom(file);
  input.value = '';
}

export function ResultField() {
  const { label = '', help } = SETTINGS.find(({ name }) => name === 'from') ?? {};
  return (
    <Field
      label={label}
      hint={
        <>
          {help}
          <Help topic="setting:from" label={label} />
        </>
      }
      control={(ids) => <input type="file" {...ids} onChange={(event) => goOnFrom(event.currentTarget)} />}
    />
  );
}
