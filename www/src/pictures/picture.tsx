// What the pictures share: a drawing that fills its card and takes keys, and a line about the selected variable.

import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import { PinButton } from '../parts/change-controls';
import { formatGene, nameOf } from '../parts/genes';
import { remainingWords } from '../parts/remaining';
import { session } from '../session/session';
import { counted } from '../ui/format';
import './pictures.css';

export const selected = () =>
  session.display.selection.value?.kind === 'variable' ? session.display.selection.value.index : undefined;

/** A variable's gene in the whole assignment that is shown, or in a search's partial one. */
export const shownGene = (variable: number) =>
  session.display.shown.value?.genes[variable] ?? session.display.remaining.value?.geneOf(variable);

/** The pairs of variables that violate a constraint: in the assignment, or at a search's dead end. */
export function clashingPairs(most: number): (number[] | Uint32Array)[] {
  const { display, problem } = session;
  const { fails, variable = null, against = null } = display.remaining.value?.step ?? {};
  if (fails && variable !== null && against !== null) return [[variable, against]];
  const scopes = (display.shown.value?.violated ?? []).slice(0, most).map((each) => problem.value?.scope(each) ?? []);
  return scopes.filter((scope) => scope.length === 2);
}

export function select(index: number) {
  session.display.selection.value = { kind: 'variable', index };
  if (session.display.remaining.peek()) session.layout.sideView.value = 'domains';
}

interface PictureProps {
  label: string;
  viewBox: string;
  /** How to use it. */
  help: string;
  /** What each key does, by its name. */
  keys: Record<string, () => unknown>;
  /** Controls that stand under it. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Standing() {
  const [variable, genes] = [selected(), session.display.shown.value?.genes];
  if (variable === undefined) return null;
  const remaining = session.display.remaining.value;
  if (!genes) return <>{nameOf(variable) + (remaining ? remainingWords(remaining, variable) : '')}</>;
  const count = session.display.conflicts.value[variable];
  return (
    <>
      {nameOf(variable)} = {formatGene(variable, genes[variable])}: {count ? counted(count, 'conflict') : 'no conflict'}
    </>
  );
}

export function Picture({ label, viewBox, help, keys, tools, children }: PictureProps) {
  const id = useId();
  function press(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]();
  }
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the picture has keys of its own */}
      <div class="picture" role="application" aria-label={label} aria-describedby={id} tabIndex={0} onKeyDown={press}>
        <svg viewBox={viewBox} aria-hidden="true">
          {children}
        </svg>
      </div>
      <div class="view-foot picture-foot">
        {tools}
        <p class="hint" id={id}>
          {session.display.remaining.value ? 'Pick a variable to see why its values went.' : help}
        </p>
        <p class="number push" aria-live="polite">
          <Standing />
        </p>
        <PinButton />
      </div>
    </>
  );
}

/** Browsers set tiny type badly, so it is set large and scaled down. */
export function Label({ x, y, size, children }: { x: number; y: number; size: number; children: ComponentChildren }) {
  return (
    <text font-size="20" transform={`translate(${x} ${y}) scale(${size / 20})`}>
      {children}
    </text>
  );
}

/** The square of a picture that was clicked, where squares are one unit wide. */
export function squareAt({ currentTarget, clientX, clientY }: MouseEvent, side: number): [row: number, column: number] {
  const box = (currentTarget as Element).getBoundingClientRect();
  const along = (share: number) => Math.max(0, Math.min(side - 1, Math.floor(share * side)));
  return [along((clientY - box.top) / box.height), along((clientX - box.left) / box.width)];
}
