// The part of the form that makes one setting, or one parameter of the generator, take several values.

import { type Sweep as Planned, SETTINGS } from 'atoll-csp';
import { uses } from '../parts/setting-fields';
import { Field, SelectField } from '../ui/controls';
import { chooseSweep, draft, isOfGenerator, isOnGraph, typedValues } from './draft';

type Name = Planned['over'];

/** A comparison has fields of its own for these. */
const NOT_OFFERED = ['seed', 'target', 'time_limit'];
const NUMERIC = SETTINGS.filter(({ name, range }) => range && !NOT_OFFERED.includes(name));

const FIRST_VALUES: Partial<Record<string, string>> = {
  tightness: '0.2, 0.4, 0.6',
  size: '20, 50, 100',
  population: '10, 20, 50, 100, 200',
  generations: '10, 30, 100, 300',
  mutation_rate: '0, 0.1, 0.2, 0.5, 1',
  elites: '0, 1, 2, 5',
};
const FIRST_SHARES = '0, 0.25, 0.5, 0.75, 1';
const FIRST_COUNTS = '2, 3, 5, 10';

function choose(over?: Name) {
  chooseSweep(over);
  const isShare = NUMERIC.find(({ name }) => name === over)?.kind === 'real';
  if (over) typedValues.value = FIRST_VALUES[over] ?? (isShare ? FIRST_SHARES : FIRST_COUNTS);
}

function choices(): (readonly [Name | undefined, string])[] {
  const { generator, contenders, sweep } = draft.value;
  const isUsed = (name: Name) =>
    (name !== 'colors' || isOnGraph()) && contenders.some(({ options }) => uses(options.method ?? 'auto', name));
  const tightness = ['tightness', generator?.family === 'coloring' ? 'Density' : 'Tightness'] as const;
  const settings = SETTINGS.filter(
    (each) => each.name === sweep?.over || (NUMERIC.includes(each) && isUsed(each.name)),
  );
  return [
    [undefined, 'None'],
    ...(generator && generator.family !== 'queens' ? [tightness] : []),
    ...(generator ? [['size', 'Size'] as const] : []),
    ...settings.map(({ name, label }) => [name, label] as const),
  ];
}

export function Sweep() {
  const { sweep } = draft.value;
  const whose = isOfGenerator(sweep?.over) ? "the generator's" : "every contender's";
  return (
    <>
      <SelectField label="Sweep" value={sweep?.over} choices={choices()} onChange={choose} />
      {sweep && (
        <Field
          label="Values"
          hint={`Numbers with commas between them. Each takes the place of ${whose} own.`}
          control={(ids) => (
            <input
              {...ids}
              required
              pattern="[\s,;]*((\d+(\.\d*)?|\.\d+)([\s,;]+|$))+"
              value={typedValues.value}
              onInput={(event) => (typedValues.value = event.currentTarget.value)}
            />
          )}
        />
      )}
    </>
  );
}
