// The solver's table of settings, as fields for a form.

import { type Setting as Described, type Method, type Options, SETTINGS, type SettingGroup } from 'atoll-csp';

export interface Setting {
  name: keyof Options;
  label: string;
  hint: string;
  /** The methods that use it, if not all do. */
  methods?: Method[];
  /** For a number. */
  range?: { min: number; max?: number; step: 1 | 'any' };
  /** The values to choose from, besides the default. */
  choices?: (readonly [value: string | boolean, label: string])[];
}

export const METHODS: Record<Method, { label: string; hint: string }> = {
  auto: {
    label: 'Auto',
    hint: 'The HPGA with local search in its slaves, and a complete search beside them that can prove there is no solution.',
  },
  hpga: { label: 'HPGA', hint: "The paper's hierarchical parallel genetic algorithm. Its ring of migration is ours." },
  ga: { label: 'Sequential GA', hint: 'A plain genetic algorithm with one population.' },
  sawing: {
    label: 'Sawing GA',
    hint: 'A plain genetic algorithm in whose fitness often violated constraints gain weight.',
  },
  cellular: {
    label: 'Cellular GA',
    hint: 'Individuals live on a grid and mate only with their neighbours, so good genes spread slowly.',
  },
  local: { label: 'Local search', hint: 'Repairs assignments one value at a time, with mutation but no crossover.' },
  'min-conflicts': {
    label: 'Min-conflicts',
    hint: "The textbook's local search: a variable in conflict takes the value with the fewest conflicts.",
  },
  backtrack: {
    label: 'Backtracking',
    hint: 'A complete search alone. Given time, it finds a solution or proves that there is none.',
  },
};

const ON_OFF = [[true, 'On'] as const, [false, 'Off'] as const];
const CHOICE_LABELS: Partial<Record<keyof Options, Record<string, string>>> = {
  propagation: { none: 'None', fc: 'Forward checking', mac: 'AC-3 (MAC)' },
  ordering: {
    lex: 'In order (lex)',
    dom: 'MRV (dom)',
    deg: 'Degree (deg)',
    ddeg: 'Open degree (ddeg)',
    refined: 'Weighted MRV (refined)',
  },
  value_ordering: { lex: 'In order (lex)', lcv: 'Least constraining value' },
};

const REPRESENTATIONS = [
  ['routes', 'Routes'],
  ['tour', 'Tour'],
  ['schedule', 'Schedule'],
  ['permutation', 'Permutation'],
  ['values', 'Values'],
] as const;

function toField({ name, label, help, methods, kind, range }: Described): Setting {
  const field = { name, label, hint: help, methods };
  if (range) return { ...field, range: { min: range[0], max: range[1], step: kind === 'whole' ? 1 : 'any' } };
  if (name === 'representation') return { ...field, choices: [...REPRESENTATIONS] };
  if (kind === 'switch') return { ...field, choices: ON_OFF };
  if (typeof kind === 'string') return field;
  // The solver gives `mrv` back as `dom`, which is labelled so.
  const names = kind.choice.filter((choice) => choice !== 'mrv');
  return { ...field, choices: names.map((choice) => [choice, CHOICE_LABELS[name]?.[choice] ?? choice]) };
}

/** The method, the crossover rule and an earlier result have controls of their own. */
const fieldsOf = (group: SettingGroup) =>
  SETTINGS.filter(
    (each) => each.group === group && !['method', 'crossover_rule', 'from', 'fewest_changes'].includes(each.name),
  ).map(toField);

export const BASIC = fieldsOf('basic');

export const GROUPS: [title: string, settings: Setting[]][] = [
  ['Breeding', fieldsOf('breeding')],
  ['Modification and learning', fieldsOf('learning')],
  ['Complete search', fieldsOf('complete_search')],
  ['Budget', fieldsOf('budget')],
];

export const uses = (method: Method, setting: string) =>
  SETTINGS.some(({ name, methods }) => name === setting && (methods?.includes(method) ?? true));

export const usesRule = (method: Method) => uses(method, 'crossover_rule');

/** What holds where the solver fills in no value. */
const UNSET: Record<string, string> = { elites: 'The survivors', mutation: 'Its own' };

/** What an empty field says: the value that will be used. */
export function defaultLabel({ name, choices }: Pick<Setting, 'name' | 'choices'>, defaults: Options): string {
  if (name === 'seed') return 'Random';
  if (name === 'target') return 'None';
  const value = defaults[name];
  if (value === undefined && name in UNSET) return `${UNSET[name]} (default)`;
  if (value === null) return name === 'colors' ? 'Fewest' : 'No limit';
  return value === undefined ? '' : `${choices?.find(([choice]) => choice === value)?.[1] ?? value} (default)`;
}
