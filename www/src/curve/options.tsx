// The user's own choice of scales and lines, over those that the run suggests.

import { signal } from '@preact/signals';
import { useId } from 'preact/hooks';
import { session } from '../session/session';
import { Button, SelectField, Toggle } from '../ui/controls';
import type { Horizontal } from './columns';

export const chosenHorizontal = signal<Horizontal>();
export const chosenLogHeight = signal<boolean>();
export const eachIsland = signal(false);

const HORIZONTALS = [
  [undefined, 'Automatic'],
  ['time', 'Time'],
  ['log-time', 'Log time'],
  ['generations', 'Generations'],
  ['evaluations', 'Evaluations'],
] as const;
const VERTICALS = [
  [undefined, 'Automatic'],
  [false, 'Linear'],
  [true, 'Log'],
] as const;

/** Under its button, since a popover is centred on the screen by default. */
function place({ currentTarget }: Event) {
  const popover = currentTarget as HTMLElement;
  const { bottom = 0, right = 0 } = popover.previousElementSibling?.getBoundingClientRect() ?? {};
  popover.style.inset = `${bottom + scrollY + 4}px ${document.documentElement.clientWidth - right}px auto auto`;
}

export function Options({ hasIslands }: { hasIslands: boolean }) {
  const [id, { showsDiversity }] = [useId(), session.layout];
  return (
    <>
      <Button look="quiet small" icon="settings" label="Scales" popovertarget={id} />
      <div class="curve-options" id={id} popover="auto" onBeforeToggle={place}>
        <SelectField
          label="Across"
          value={chosenHorizontal.value}
          choices={HORIZONTALS}
          onChange={(to) => (chosenHorizontal.value = to)}
        />
        <SelectField
          label="Up"
          value={chosenLogHeight.value}
          choices={VERTICALS}
          onChange={(to) => (chosenLogHeight.value = to)}
        />
        <Toggle label="Diversity" checked={showsDiversity.value} onChange={(to) => (showsDiversity.value = to)} />
        {hasIslands && (
          <Toggle label="Each island" checked={eachIsland.value} onChange={(to) => (eachIsland.value = to)} />
        )}
      </div>
    </>
  );
}
