// The form that sets a comparison up.

import { signal } from '@preact/signals';
import { type Generator, type Preset, presets } from 'atoll-csp';
import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { FAMILIES } from '../parts/families';
import { GeneratorFields } from '../parts/generator-fields';
import { session } from '../session/session';
import { Button, CheckField, Field, NumberField, SelectField } from '../ui/controls';
import { Contenders } from './contenders';
import {
  basis,
  change,
  changeProblems,
  colors,
  draft,
  files,
  isOfGenerator,
  isOnGraph,
  startFrom,
  workbenchTitle,
} from './draft';
import { controller, runComparison } from './running';
import { Sweep } from './sweep';

const SIZES = [
  ['classroom', 'Classroom'],
  ['full', 'Full'],
] as const;
const SIZE_HINTS = {
  classroom: 'Fewer points and seeds, and a short limit: under a minute.',
  full: "The paper's points, seeds and limit. This can take hours.",
};

const known = signal<Preset[]>([]);

async function fetchChoices() {
  known.value = await presets();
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
      {preset && session.problem.value && (
        <Button look="small" onClick={() => chooseSource('workbench')}>
          Use these contenders on the open problem
        </Button>
      )}
    </div>
  );
}

const SOURCES = [
  ['workbench', 'Workbench'],
  ['generated', 'Generated'],
  ['files', 'Files'],
] as const;

function chooseSource(source: (typeof SOURCES)[number][0]) {
  const { sweep } = draft.value;
  files.value = source === 'files' ? [] : undefined;
  changeProblems({
    generator: source === 'generated' ? FAMILIES.rb.initial : undefined,
    sweep: isOfGenerator(sweep?.over) ? undefined : sweep,
    fresh_instances: undefined,
  });
}

function Generated({ generator }: { generator: Generator }) {
  const { sweep, fresh_instances = false } = draft.value;
  const losesSweep = (to: Generator) => to.family === 'queens' && sweep?.over === 'tightness';
  return (
    <>
      {generator.family !== 'queens' && (
        <CheckField
          label="A new instance for each seed"
          value={fresh_instances}
          onChange={(fresh) => change({ fresh_instances: fresh })}
        />
      )}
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
  );
}

function Files({ chosen }: { chosen: File[] }) {
  return (
    <Field
      label="Instances"
      hint={chosen.map(({ name }) => name).join(', ') || 'Choose one or several. Every contender runs on each.'}
      control={(ids) => (
        <input
          {...ids}
          type="file"
          multiple
          required={chosen.length === 0}
          onChange={(event) => (files.value = [...(event.currentTarget.files ?? [])])}
        />
      )}
    />
  );
}

function Problems() {
  const { generator, sweep, target } = draft.value;
  const source = generator ? 'generated' : files.value ? 'files' : 'workbench';
  return (
    <>
      <SelectField
        label="Source"
        hint={source === 'workbench' ? workbenchTitle() : undefined}
        value={source}
        choices={SOURCES}
        onChange={chooseSource}
      />
      {generator && <Generated generator={generator} />}
      {files.value && <Files chosen={files.value} />}
      {(isOnGraph() || files.value) && sweep?.over !== 'colors' && (
        <NumberField
          label="Colours"
          hint={files.value && 'For those that are graphs to colour.'}
          required={!files.value && target === undefined}
          min={1}
          value={colors.value}
          onChange={(count) => (colors.value = count)}
        />
      )}
    </>
  );
}

function Budget() {
  const plan = draft.value;
  const bound = (name: 'seeds' | 'time_limit' | 'generations' | 'target') => ({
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
        required={plan.generations === undefined && plan.sweep?.over !== 'generations'}
        {...bound('time_limit')}
      />
      <NumberField
        label="Generations a run"
        hint="With this limit alone, a comparison gives the same costs each time."
        min={0}
        placeholder="No limit"
        {...bound('generations')}
      />
      <NumberField
        label="Target"
        hint="A run succeeds, and stops, once its objective or else its cost is this good."
        placeholder="None"
        {...bound('target')}
      />
    </>
  );
}

const SECTIONS = { Contenders, Problem: Problems, 'What varies': Sweep, Budget };

/** The browser cannot point at a wrong field that is folded away. */
function reveal({ target }: Event) {
  (target as Element).closest('details')?.toggleAttribute('open', true);
}

export function Setup({ share }: { share: ComponentChildren }) {
  useEffect(() => {
    fetchChoices().catch((error) => session.errors.report('Could not load the experiments', error));
  }, []);
  function submit(event: Event) {
    event.preventDefault();
    if (!controller.value) runComparison();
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
        {share}
      </div>
    </form>
  );
}
