// Gives each change of page a place in the browser's history, so that Back does not leave the site and lose the run.

import { batch, effect } from '@preact/signals';
import { fragment } from '../parts/address';
import { session } from '../session/session';

/** An entry that the page has not made shows what its address names. */
function recorded(): { page: string; topic?: string } {
  const topic = fragment().get('manual');
  return history.state ?? (topic === null ? { page: 'workbench' } : { page: 'manual', topic });
}

export function followHistory() {
  const { page, topic } = session.layout;
  const recall = () =>
    batch(() => {
      page.value = recorded().page;
      topic.value = recorded().topic ?? topic.peek();
    });
  recall();
  addEventListener('popstate', recall);
  effect(() => {
    const shown = { page: page.value, topic: page.value === 'manual' ? topic.value : undefined };
    if (shown.page === recorded().page && shown.topic === recorded().topic) return;
    // An address that names a place in the manual would soon name the wrong one.
    history.pushState({ version: 1, ...shown }, '', fragment().has('manual') ? location.href.split('#')[0] : null);
  });
}
