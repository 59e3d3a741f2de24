// The result's tour, or each vehicle's route, by the file's names.

import { session } from '../session/session';
import './lists.css';

export default function Stops() {
  const { tour, routes } = session.reports.outcome.value ?? {};
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long tour is scrolled with the keys
    <section class="stops" aria-label="Stops" tabIndex={0}>
      {tour && <p>{[...tour, tour[0]].join(' → ')}</p>}
      {routes?.map((route, at) => (
        <p key={route[0]}>
          <strong>Vehicle {at + 1}:</strong> {route.join(' → ')}
        </p>
      ))}
      {!tour && !routes && <p class="hint">When a run ends, the stops of its best solution are listed here.</p>}
    </section>
  );
}
