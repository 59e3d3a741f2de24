// The settings of the next run, each explained where it stands.

import { signal, useSignalEffect } from '@preact/signals';
import { type Crossover, crossovers, type Options } from 'atoll-csp';
import { Fragment } from 'preact';
import { useEffect } from 'preact/hooks';
import { ResultField } from '../parts/change-controls';
import { defaultsBeside } from '../parts/defaults';
import { Help } from '../parts/help';
import { RuleField } from '../parts/rule-field';
import { BASIC, defaultLabel, GROUPS, METHODS, type Setting } from '../parts/setting-fields';
import { session } from '../session/session';
import { Button, NumberField, SelectField } from '../ui/controls';
import './settings.css';

const known = signal<Crossover[]>([]);
/** What the solver would take for each setting if it were left empty. */
const defaults = signal<Options>({});

const method = () => session.settings.method.value;

/** These belong to the paper's operators on violations, which Auto does not use on a problem with an objective. */
const ON_VIOLATIONS = ['weights_every', 'random_mutation_share'];

function applies({ name, methods }: Setting) {
  const problem = session.problem.value;
  if (method() === 'auto' && problem?.objective && ON_VIOLATIONS.includes(name)) return false;
  return (methods?.includes(method()) ?? true) && (name !== 'colors' || problem?.goal === 'coloring');
}

function followDefaults() {
  const [problem, chosen] = [session.problem.value, session.settings.chosen.value];
  let isWanted = true;
  const show = (found: Options) => {
    if (isWanted) defaults.value = found;
  };
  // A setting out of its range is reported when the run starts.
  if (problem)
    defaultsBeside(problem, chosen).then(
      (found) => show({ ...found, generations: null }),
      () => {},
    );
  return () => {
    isWanted = false;
  };
}

const explained = ({ name, label }: Pick<Setting, 'name' | 'label'>, hint: string) => (
  <>
    {hint}
    <Help topic={`setting:${name}`} label={label} />
  </>
);

function SettingField(setting: Setting) {
  const { name, label, hint, range, choices = [] } = setting;
  const value = session.settings.chosen.value[name] ?? undefined;
  const onChange = (entered: unknown) => session.settings.change({ [name]: entered });
  if (range)
    return (
      <NumberField
        label={label}
        hint={explained(setting, hint)}
        value={value as number | undefined}
        placeholder={defaultLabel(setting, defaults.value)}
        onChange={onChange}
        {...range}
      />
    );
  const listed = name === 'crossover' ? known.value.map((each) => [each.name, each.name] as const) : choices;
  const isReplaced = name === 'crossover' && session.settings.chosen.value.crossover_rule;
  const described = name === 'crossover' && known.value.find((each) => each.name === value)?.description;
  return (
    <SelectField<unknown>
      label={label}
      hint={explained(setting, isReplaced ? 'The rule below takes its place.' : described || hint)}
      value={value}
      choices={[[undefined, defaultLabel(setting, defaults.value)], ...listed]}
      onChange={onChange}
    />
  );
}

const fields = (list: Setting[]) =>
  list.filter(applies).map((setting) => (
    <Fragment key={setting.name}>
      <SettingField {...setting} />
      {setting.name === 'crossover' && (
        <RuleField
          value={session.settings.chosen.value.crossover_rule}
          onChange={(crossover_rule) => session.settings.change({ crossover_rule })}
        />
      )}
    </Fragment>
  ));

export default function Settings() {
  useSignalEffect(followDefaults);
  useEffect(() => {
    crossovers().then(
      (list) => {
        known.value = list;
      },
      // The solver did not start, which the page has said already.
      () => {},
    );
  }, []);
  return (
    <div class="stack padded settings">
      {session.run.isUnderWay.value && <p class="message hint">Changes apply to the next run.</p>}
      <p class="hint">
        <strong>{METHODS[method()].label}.</strong>{' '}
        {explained({ name: 'method', label: 'Method' }, METHODS[method()].hint)}
      </p>
      <Button look="small" icon="edit" onClick={() => (session.layout.drawer.value = 'designer')}>
        Design a crossover
      </Button>
      {fields(BASIC)}
      <ResultField />
      {GROUPS.filter(([, list]) => list.some(applies)).map(([title, list]) => (
        <details key={title}>
          <summary>{title}</summary>
          <div class="stack">{fields(list)}</div>
        </details>
      ))}
      <Button onClick={() => session.settings.reset()}>Reset to defaults</Button>
    </div>
  );
}
