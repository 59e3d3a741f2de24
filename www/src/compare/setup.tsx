// The form that sets a comparison up.

import { signal } from '@preact/signals';
import { type Generator, type Preset, presets } from 'atoll-csp';
import { useEffect } from 'preact/hooks';
import { FAMILIES } from '../parts/families';
import { GeneratorFields } from '../parts/generator-fields';
import { session } from '../session/session';
import { Button, CheckField, Field, NumberField, SelectField } from '../ui/controls';
import { Contenders, fetchCrossovers } from './contenders';
import {
  basis,
  change,
  changeProblems,
  colors,
  draft,
  finishedPlan,
  isOnGraph,
  startFrom,
  typedValues,
  workbenchTitle,
} from './draft';
import { controller, runComparison } from './running';

const SIZES = [
  ['classroom', 'Classroom'],
  ['full', 'Full'],
] as const;
const SIZE_HINTS = {
  classroom: 'Fewer points and seeds, and a short limit: under a minute.',
  full: "The paper's points, seeds and limit. This can take hours.",
};
const FIRST_VALUES = { tightness: '0.2, 0.4, 0.6', size: '20, 50, 100' };

const known = signal<Preset[]>([]);

async function fetchChoices() {
  known.value = await presets();
  await fetchCrossovers();
}

function Experiment() {
  const { preset, size = 'classroom' } = basis.value ?? {};
  const choices = known.value.map(({ name, full }) => [name, full.title ?? name] as const);
  function choose(name?: string) {
    const chosen = known.value.find((each) => each.name === name);
    startFrom(chosen && { preset: chosen, size });
  }
  return (
    <div class="stack experiment">
      <SelectField
        label="Experiment"
        hint={preset?.note ?? "Set one up below, or choose one of the paper's."}
        value={preset?.name}
        choices={[[undefined, 'Your own'], ...choices]}
        onChange={choose}
      />
      {preset && (
        <SelectField
          label="Size"
          hint={SIZE_HINTS[size]}
          value={size}
          choices={SIZES}
          onChange={(chosen) => startFrom({ preset, size: chosen })}
        />
      )}
    </div>
  );
}

function Sweep({ generator }: { generator: Generator }) {
  const { sweep, fresh_instances = false } = draft.value;
  const tightness = ['tightness', generator.family === 'coloring' ? 'Density' : 'Tightness'] as const;
  const isRandom = generator.family !== 'queens';
  function choose(over?: 'tightness' | 'size') {
    changeProblems({ sweep: over && { over, values: [] } });
    if (over) typedValues.value = FIRST_VALUES[over];
  }
  return (
    <>
      <SelectField
        label="Sweep"
        value={sweep?.over}
        choices={[[undefined, 'None'], ...(isRandom ? [tightness] : []), ['size', 'Size']]}
        onChange={choose}
      />
      {sweep && (
        <Field
          label="Values"
          hint="Numbers with commas between them. Each takes the place of the generator's own."
          control={(ids) => (
            <input
              {...ids}
              required
              pattern="[\s,;]*((\d+(\.\d*)?|\.\d+)([\s,;]+|$))+"
              value={typedValues.value}
              onInput={(event) => {
                typedValues.value = event.currentTarget.value;
              }}
            />
          )}
        />
      )}
      {isRandom && (
        <CheckField
          label="A new instance for each seed"
          value={fresh_instances}
          onChange={(fresh) => change({ fresh_instances: fresh })}
        />
      )}
    </>
  );
}

function Problems() {
  const { generator, sweep } = draft.value;
  const sources = [
    [false, 'Workbench'],
    [true, 'Generated'],
  ] as const;
  const losesSweep = (to: Generator) => to.family === 'queens' && sweep?.over === 'tightness';
  return (
    <>
      <SelectField
        label="Source"
        hint={generator ? undefined : workbenchTitle()}
        value={Boolean(generator)}
        choices={sources}
        onChange={(generated) =>
          changeProblems({ generator: generated ? FAMILIES.rb.initial : undefined, sweep: undefined })
        }
      />
      {generator && (
        <>
          <Sweep generator={generator} />
          <details>
            <summary>Generator: {FAMILIES[generator.family].label}</summary>
            <div class="stack">
              <GeneratorFields
                value={generator}
                onChange={(to) => changeProblems({ generator: to, sweep: losesSweep(to) ? undefined : sweep })}
              />
            </div>
          </details>
        </>
      )}
      {isOnGraph() && (
        <NumberField
          label="Colours"
          required
          min={1}
          value={colors.value}
          onChange={(count) => {
            colors.value = count;
          }}
        />
      )}
    </>
  );
}

function Budget() {
  const plan = draft.value;
  const bound = (name: 'seeds' | 'time_limit' | 'generations') => ({
    value: plan[name] ?? undefined,
    onChange: (value?: number) => change({ [name]: value }),
  });
  return (
    <>
      <NumberField label="Seeds" required min={1} {...bound('seeds')} />
      <NumberField
        label="Seconds a run"
        min={0}
        step="any"
        placeholder="No limit"
        required={plan.generations === undefined}
        {...bound('time_limit')}
      />
      <NumberField
        label="Generations a run"
        hint="With this limit alone, a comparison gives the same costs each time."
        min={0}
        placeholder="No limit"
        {...bound('generations')}
      />
    </>
  );
}

const SECTIONS = { Contenders, Problem: Problems, Budget };

/** The browser cannot point at a wrong field that is folded away. */
function reveal({ target }: Event) {
  (target as Element).closest('details')?.toggleAttribute('open', true);
}

export function Setup() {
  useEffect(() => {
    fetchChoices().catch((error) => session.errors.report('Could not load the experiments', error));
  }, []);
  function submit(event: Event) {
    event.preventDefault();
    if (!controller.value) runComparison(!draft.value.generator, finishedPlan);
  }
  return (
    <form class="card compare-setup" aria-label="Comparison" onSubmit={submit} onInvalidCapture={reveal}>
      <div class="card-body">
        <div class="stack padded">
          <Experiment />
          {Object.entries(SECTIONS).map(([name, Section]) => (
            <fieldset class="stack" key={name}>
              <legend>{name}</legend>
              <Section />
            </fieldset>
          ))}
        </div>
      </div>
      <div class="row padded compare-controls">
        <Button type="submit" look="primary" icon="play" disabled={Boolean(controller.value)}>
          Run comparison
        </Button>
        <Button icon="stop" disabled={!controller.value} onClick={() => controller.value?.abort()}>
          Cancel
        </Button>
      </div>
    </form>
  );
}
