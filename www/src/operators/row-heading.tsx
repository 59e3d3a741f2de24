// The heading of an individual's row, which shows that individual in the other views.

import type { Portrait } from 'atoll-csp';
import { fitnessOf } from '../parts/objective';
import type { Lit } from '../session/display';
import { session } from '../session/session';

interface HeadingProps {
  name: string;
  /** Without genes, it cannot be shown. */
  individual: Pick<Portrait, 'cost' | 'objective'> & { genes?: ArrayLike<number> };
  title: string;
  note?: string;
  lit?: Lit;
}

export function RowHeading({ name, individual, title, note, lit }: HeadingProps) {
  const { genes } = individual;
  return (
    <th scope="row">
      <button
        type="button"
        class="individual"
        title={genes && title}
        disabled={!genes}
        aria-pressed={genes && session.display.override.value?.genes === genes}
        onClick={() => genes && session.display.showGenes(genes, name, { lit })}
      >
        <strong>{name}</strong> <span>{fitnessOf(individual)}</span> {note && <span>{note}</span>}
      </button>
    </th>
  );
}
