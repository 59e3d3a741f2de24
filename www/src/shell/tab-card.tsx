// A card that shows one of several views.

import type { Signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Help } from '../parts/help';
import type { View } from './views';

export function TabCard({
  name,
  label,
  views,
  chosen,
  children,
}: {
  name: string;
  label: string;
  views: View[];
  chosen: Signal<string>;
  /** Beside the tabs. */
  children?: ComponentChildren;
}) {
  const id = useId();
  const suitable = views.filter((view) => view.when?.() ?? true);
  const current = suitable.find((view) => view.id === chosen.value) ?? suitable[0];

  // Where the tabs do not fit, the chosen one is kept in sight. `scrollIntoView` would move the page too.
  const tabs = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [list, tab] = [tabs.current, document.getElementById(`${id}-${current.id}`)];
    if (!list || !tab) return;
    const [outer, inner] = [list.getBoundingClientRect(), tab.getBoundingClientRect()];
    list.scrollLeft += Math.max(0, inner.right - outer.right) + Math.min(0, inner.left - outer.left);
  }, [current]);

  function move(event: KeyboardEvent) {
    const at = suitable.indexOf(current);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    chosen.value = suitable[(to + suitable.length) % suitable.length].id;
    document.getElementById(`${id}-${chosen.value}`)?.focus();
  }

  return (
    <section class={`card ${name}`} aria-label={label}>
      <div class="card-head">
        <div class="tabs" ref={tabs} role="tablist" aria-label={label} onKeyDown={move}>
          {suitable.map((view) => (
            <button
              key={view.id}
              id={`${id}-${view.id}`}
              type="button"
              class="tab"
              role="tab"
              aria-selected={view === current}
              aria-controls={id}
              tabIndex={view === current ? 0 : -1}
              onClick={() => {
                chosen.value = view.id;
              }}
            >
              {view.label}
            </button>
          ))}
        </div>
        {children}
      </div>
      <Help topic={`view:${current.id}`} label={current.label} />
      <div class="card-body" id={id} role="tabpanel" aria-labelledby={`${id}-${current.id}`}>
        <current.Content />
      </div>
    </section>
  );
}
