// The two choices that stand beside Solve: the method and the pace.

import type { Method } from 'atoll-csp';
import { METHODS } from '../parts/setting-fields';
import { session } from '../session/session';
import { PACES, type Pace } from '../session/settings';
import { SelectField } from '../ui/controls';

const METHOD_CHOICES = Object.entries(METHODS).map(([name, { label }]) => [name as Method, label] as const);
const PACE_CHOICES: [Pace, string][] = [
  ['lines', 'By lines'],
  ['slow', 'Slow'],
  ['watch', 'Watch'],
  ['fast', 'Fast'],
  ['full', 'Full speed'],
];

function paceHint(pace: Pace) {
  if (pace === 'full') return 'As fast as this machine can.';
  const unit = pace === 'lines' ? 'line of the algorithm' : PACES[pace] === 1 ? 'generation' : 'generations';
  return `Up to ${PACES[pace]} ${unit} a second. The pace never changes the run.`;
}

export function Choices() {
  const { settings } = session;
  const [method, pace] = [settings.method.value, settings.pace.value];
  return (
    <div class="run-choices">
      <div title={METHODS[method].hint}>
        <SelectField
          label="Method"
          value={method}
          choices={METHOD_CHOICES}
          onChange={(to) => settings.chooseMethod(to)}
        />
      </div>
      <div title={paceHint(pace)}>
        <SelectField label="Pace" value={pace} choices={PACE_CHOICES} onChange={(to) => settings.choosePace(to)} />
      </div>
    </div>
  );
}
