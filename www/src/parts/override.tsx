// Says so when the views show another assignment than the run's best.

import { session } from '../session/session';
import { Button } from '../ui/controls';
import { fitnessOf } from './objective';

export function Override() {
  if (!session.display.alternative.value) return null;
  const { label = 'Another assignment', cost, objective } = session.display.alternative.value;
  function clear() {
    session.display.showBest();
  }
  return (
    <div class="row push">
      <span class="badge number">
        {label}
        {cost !== undefined && `: ${fitnessOf({ cost, objective })}`}
      </span>
      <Button look="quiet small" onClick={clear}>
        {session.reports.best.value ? 'Show the best' : 'Clear'}
      </Button>
    </div>
  );
}
