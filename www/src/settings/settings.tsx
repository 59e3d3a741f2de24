// The settings of the next run, each explained where it stands.

import { signal, useSignalEffect } from '@preact/signals';
import type { Options } from 'atoll-csp';
import { Fragment } from 'preact';
import { acts, choicesOf, NO_OFFER, offerFor } from '../parts/acting';
import { ResultField } from '../parts/change-controls';
import { defaultsBeside } from '../parts/defaults';
import { Help } from '../parts/help';
import { RuleField } from '../parts/rule-field';
import { BASIC, defaultLabel, GROUPS, METHODS, type Setting } from '../parts/setting-fields';
import { session } from '../session/session';
import { Button, NumberField, SelectField } from '../ui/controls';
import './settings.css';

const offer = signal(NO_OFFER);
/** What the solver would take for each setting if it were left empty. */
const defaults = signal<Options>({});

const method = () => session.settings.method.value;
const situation = () => ({
  chosen: session.settings.chosen.value,
  defaults: defaults.value,
  offer: offer.value,
  problem: session.problem.value,
});
const applies = (setting: Setting) => acts(setting, situation());

function followOffer() {
  const problem = session.problem.value;
  offerFor(problem).then(
    (found) => {
      if (problem === session.problem.peek()) offer.value = found;
    },
    // The solver did not start, which the page has said already.
    () => {},
  );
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
  const { name, label, hint, range } = setting;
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
  const isReplaced = name === 'crossover' && session.settings.chosen.value.crossover_rule;
  const described = name === 'crossover' && offer.value.crossovers.find((each) => each.name === value)?.description;
  return (
    <SelectField<unknown>
      label={label}
      hint={explained(setting, isReplaced ? 'The rule below takes its place.' : described || hint)}
      value={value}
      choices={[[undefined, defaultLabel(setting, defaults.value)], ...choicesOf(setting, situation())]}
      onChange={onChange}
    />
  );
}

/** A rule crosses values. */
function takesRule() {
  const { representation = 'values', crossover_rule } = session.settings.chosen.value;
  return representation === 'values' || Boolean(crossover_rule);
}

const fields = (list: Setting[]) =>
  list.filter(applies).map((setting) => (
    <Fragment key={setting.name}>
      <SettingField {...setting} />
      {setting.name === 'crossover' && takesRule() && (
        <RuleField
          value={session.settings.chosen.value.crossover_rule}
          onChange={(crossover_rule) => session.settings.change({ crossover_rule })}
        />
      )}
    </Fragment>
  ));

export default function Settings() {
  useSignalEffect(followDefaults);
  useSignalEffect(followOffer);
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
