// The list of contenders in the form.

import { signal } from '@preact/signals';
import { type Contender, type Crossover, crossovers, type Method, type Options } from 'atoll-csp';
import { useEffect, useState } from 'preact/hooks';
import { RuleField } from '../parts/rule-field';
import { BASIC, defaultLabel, GROUPS, METHODS, type Setting } from '../parts/setting-fields';
import { session } from '../session/session';
import { Button, NumberField, SelectField } from '../ui/controls';
import { seriesToken } from '../ui/theme';
import { change, contenderOf, draft } from './draft';

const METHOD_CHOICES = Object.entries(METHODS).map(([name, { label }]) => [name as Method, label] as const);
/** The settings that people most often compare. Any other can come from the workbench. */
const OFFERED: (keyof Options)[] = [
  'crossover',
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

const known = signal<Crossover[]>([]);

export async function fetchCrossovers() {
  known.value = await crossovers();
}

function Fields({ options, onChange }: { options: Options; onChange: (options: Options) => void }) {
  const { method = 'auto' } = options;
  const offered = OFFERED.flatMap((name) => SETTINGS.filter((setting) => setting.name === name));
  const crossoverChoices = known.value.map(
    ({ name }) => [name, name === 'none' ? 'None' : name.toUpperCase()] as const,
  );
  const [defaults, setDefaults] = useState<Options>({});
  const problem = session.problem.value;
  useEffect(() => void problem?.settings({ method }).then(setDefaults, () => {}), [problem, method]);
  function field({ name, label, range, choices = crossoverChoices }: Setting) {
    const usual = defaultLabel({ name, choices }, defaults);
    const value = options[name] ?? undefined;
    const set = (entered: unknown) => onChange({ ...options, [name]: entered });
    return range ? (
      <NumberField key={name} label={label} value={value as number} placeholder={usual} onChange={set} {...range} />
    ) : (
      <SelectField<unknown>
        key={name}
        label={label}
        value={value}
        choices={[[undefined, usual], ...choices]}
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
      {offered.filter(({ methods }) => methods?.includes(method) ?? true).map(field)}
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
