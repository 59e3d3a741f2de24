// The list of contenders in the form.

import type { Contender, Method, Options } from 'atoll-csp';
import { useEffect, useState } from 'preact/hooks';
import { acts, choicesOf, NO_OFFER, offerFor } from '../parts/acting';
import { defaultsBeside } from '../parts/defaults';
import { RuleField } from '../parts/rule-field';
import { BASIC, defaultLabel, GROUPS, METHODS, type Setting } from '../parts/setting-fields';
import { session } from '../session/session';
import { Button, NumberField, SelectField } from '../ui/controls';
import { seriesToken } from '../ui/theme';
import { change, contenderOf, draft, isOnWorkbench } from './draft';

const METHOD_CHOICES = Object.entries(METHODS).map(([name, { label }]) => [name as Method, label] as const);
/** The settings that people most often compare. Any other can come from the workbench. */
const OFFERED: (keyof Options)[] = [
  'representation',
  'selection',
  'tournament_size',
  'elites',
  'crossover',
  'crossover_rate',
  'mutation',
  'mutation_rate',
  'genetic_modification',
  'local_search',
  'complete_search',
  'propagation',
  'ordering',
  'islands',
  'slaves',
  'population',
];
const SETTINGS = [...BASIC, ...GROUPS.flatMap(([, settings]) => settings)];

function Fields({ options, onChange }: { options: Options; onChange: (options: Options) => void }) {
  const { method = 'auto' } = options;
  const offered = OFFERED.flatMap((name) => SETTINGS.filter((setting) => setting.name === name));
  const [defaults, setDefaults] = useState<Options>({});
  const [offer, setOffer] = useState(NO_OFFER);
  // The open problem stands in for others where defaults are concerned, but limits no choice.
  const open = session.problem.value;
  const problem = isOnWorkbench() ? open : undefined;
  useEffect(() => void (open && defaultsBeside(open, options).then(setDefaults, () => {})), [open, options]);
  useEffect(() => void offerFor(problem).then(setOffer, () => {}), [problem]);
  const situation = { chosen: options, defaults, offer, problem };
  function field(setting: Setting) {
    const { name, label, range } = setting;
    const usual = defaultLabel(setting, defaults);
    const value = options[name] ?? undefined;
    const set = (entered: unknown) => onChange({ ...options, [name]: entered });
    return range ? (
      <NumberField key={name} label={label} value={value as number} placeholder={usual} onChange={set} {...range} />
    ) : (
      <SelectField<unknown>
        key={name}
        label={label}
        value={value}
        choices={[[undefined, usual], ...choicesOf(setting, situation)]}
        onChange={set}
      />
    );
  }
  return (
    <div class="stack">
      <SelectField
        label="Method"
        value={method}
        choices={METHOD_CHOICES}
        onChange={(chosen) => onChange({ method: chosen })}
      />
      {offered.filter((setting) => acts(setting, situation)).map(field)}
      {SETTINGS.find(({ name }) => name === 'crossover')?.methods?.includes(method) && (
        <RuleField
          value={options.crossover_rule}
          onChange={(crossover_rule) => onChange({ ...options, crossover_rule })}
        />
      )}
    </div>
  );
}

function fromWorkbench(): Contender {
  const { seed, time_limit, generations, target, colors, ...options } = session.problem.value
    ? session.settings.optionsFor(session.problem.value)
    : ({} as Options);
  return contenderOf(options);
}

export function Contenders() {
  const { contenders } = draft.value;
  const splice = (index: number, ...added: Contender[]) =>
    change({ contenders: contenders.toSpliced(index, 1, ...added) });
  return (
    <>
      <ul class="contenders">
        {contenders.map(({ label, options }, index) => (
          <li key={index} style={{ borderLeftColor: `var(--${seriesToken(index)})` }}>
            <details>
              <summary>{label}</summary>
              <Fields options={options} onChange={(changed) => splice(index, contenderOf(changed))} />
            </details>
            <Button look="quiet small" icon="close" label={`Remove ${label}`} onClick={() => splice(index)} />
          </li>
        ))}
      </ul>
      <div class="row">
        <Button look="small" icon="plus" onClick={() => splice(contenders.length, contenderOf({ method: 'auto' }))}>
          Add
        </Button>
        <Button look="quiet small" onClick={() => splice(contenders.length, fromWorkbench())}>
          Add the workbench's settings
        </Button>
      </div>
    </>
  );
}
