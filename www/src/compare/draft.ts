// The comparison that is being set up.

import { computed, signal } from '@preact/signals';
import type { Contender, Options, Plan, Preset, Report, Sweep } from 'atoll-csp';
import { EXAMPLES } from '../examples/examples';
import { FAMILIES } from '../parts/families';
import { METHODS, uses } from '../parts/setting-fields';
import { session } from '../session/session';
import { CLASSROOM } from '../session/settings';
import { counted } from '../ui/format';
import { recallInTab, rememberInTab } from '../ui/storage';

const detail = (name: string, value: unknown) =>
  typeof value === 'boolean' ? `${value ? 'with' : 'without'} ${name}` : `${name} ${value}`;

/** A contender named after what sets it apart from its method's defaults, leaving out what is `usual`. */
export function contenderOf(options: Options, usual: Options = {}): Contender {
  const { method = 'auto', crossover, crossover_rule, genetic_modification, ...rest } = options;
  const details = Object.entries(rest).filter(
    ([name, value]) => value !== undefined && value !== Reflect.get(usual, name),
  );
  const crossing = crossover_rule ? `“${crossover_rule}”` : crossover?.toUpperCase();
  const label = [
    `${METHODS[method].label}${crossing ? `+${crossing}` : ''}`,
    ...(genetic_modification === undefined ? [] : [detail('GM', genetic_modification)]),
    ...details.map(([name, value]) => detail(name.replaceAll('_', ' '), value)),
  ].join(', ');
  return { label, options };
}

/** The paper's claim, part by part: each contender lacks one more of its ideas, and all have 32 individuals. */
const PAPER_PLAN: Plan = {
  contenders: [
    contenderOf(CLASSROOM, CLASSROOM),
    contenderOf({ ...CLASSROOM, genetic_modification: false }, CLASSROOM),
    contenderOf({ method: 'ga', population: 32, crossover: 'psc' }, { population: 32 }),
    contenderOf({ method: 'ga', population: 32, crossover: 'opc' }, { population: 32 }),
  ],
  seeds: 20,
  generations: 1000,
  time_limit: 1,
};

/** For a problem of any size, each method has its usual population. */
const GENERAL_PLAN: Plan = {
  contenders: [
    contenderOf({ method: 'auto' }),
    contenderOf({ method: 'hpga' }),
    contenderOf({ method: 'ga', crossover: 'psc' }),
    contenderOf({ method: 'ga', crossover: 'opc' }),
  ],
  seeds: 5,
  time_limit: 1,
};

/** A sweep multiplies the runs, so it starts from one small GA. Generations are its budget, so that it repeats. */
const SWEEP_PLAN = { seeds: 10, generations: 200 };
const SWEEPERS: Options[] = [{ method: 'ga', population: 100 }, CLASSROOM];

interface Form {
  edited?: Plan;
  basis?: { preset: Preset; size: 'classroom' | 'full' };
  typedValues: string;
  colors?: number;
}

const beforeReload = recallInTab<Form>('plan');
rememberInTab<Form>('plan', () => [
  { edited: edited.value, basis: basis.value, typedValues: typedValues.value, colors: colors.value },
]);

/** Undefined until the user changes something. Till then, the draft suits the open problem. */
const edited = signal(beforeReload?.edited);
export const isPaperPlan = computed(() => {
  // A change keeps the plan that it was made to, and a run waits for the problem that is loading.
  const origin = session.loader.loading.value?.origin ?? session.origin.value;
  return !edited.value && origin?.example === EXAMPLES[0].id;
});
export const draft = computed(() => edited.value ?? (isPaperPlan.value ? PAPER_PLAN : GENERAL_PLAN));
/** The preset that the draft began as, if any. */
export const basis = signal(beforeReload?.basis);
/** The sweep's values as they were typed. */
export const typedValues = signal(beforeReload?.typedValues ?? '');
/** For a graph: the colours that every contender may use. */
export const colors = signal(beforeReload?.colors);

/** The problems, if they are neither the open one nor generated. */
export const files = signal<File[]>();
export const isOnWorkbench = () => !draft.value.generator && !files.value;

export function startFrom(chosen: typeof basis.value) {
  basis.value = chosen;
  files.value = undefined;
  edited.value = chosen?.preset[chosen.size];
  typedValues.value = draft.value.sweep?.values.join(', ') ?? '';
}

export function takePlan(plan: Plan) {
  basis.value = undefined;
  edited.value = plan;
  files.value = plan.problems?.length ? (files.value ?? []) : undefined;
  typedValues.value = plan.sweep?.values.join(', ') ?? '';
  colors.value = plan.contenders[0]?.options.colors ?? colors.value;
}

/** A report spells every default as null. Its title was that of the problem which was open then. */
export function takePlanOf({ plan }: Report) {
  const given: Plan = JSON.parse(JSON.stringify(plan), (_, value) => value ?? undefined);
  takePlan({ ...given, title: given.generator ? given.title : undefined });
}

export function change(changes: Partial<Plan>) {
  edited.value = { ...draft.value, ...changes };
}

/** The paper's figures and the preset's name hold only for the preset's own problems. */
export function changeProblems(changes: Pick<Plan, 'generator' | 'sweep' | 'fresh_instances'>) {
  const own = draft.value.contenders;
  const contenders = own.some(({ published, within }) => published || within)
    ? own.map(({ label, options }) => ({ label, options }))
    : own;
  basis.value = undefined;
  change({ ...changes, contenders, title: undefined });
}

export const isOfGenerator = (over?: Sweep['over']) => over === 'tightness' || over === 'size';

export function chooseSweep(over?: Sweep['over']) {
  const plan = draft.value;
  const usual = [PAPER_PLAN, GENERAL_PLAN].find(({ contenders }) => contenders === plan.contenders);
  const options = over && SWEEPERS.find(({ method = 'auto' }) => uses(method, over));
  const sweep = over && { over, values: [] };
  if (!usual || !options || isOfGenerator(over)) return changeProblems({ sweep });
  const untouched = Object.entries(SWEEP_PLAN).filter(([name]) => Reflect.get(plan, name) === Reflect.get(usual, name));
  change({ ...Object.fromEntries(untouched), contenders: [contenderOf(options)], sweep });
}

export const isOnGraph = () =>
  (draft.value.generator?.family ?? (isOnWorkbench() && session.problem.value?.goal)) === 'coloring';

/** The open problem's title, and what has been changed in it. */
export function workbenchTitle(): string | undefined {
  const { off, pins } = session.dynamics.changes.value;
  const pinned = Object.keys(pins).length;
  const changes = [pinned > 0 && counted(pinned, 'pin'), off.length > 0 && `${counted(off.length, 'constraint')} off`];
  const said = changes.filter(Boolean).join(' and ');
  return session.origin.value && `${session.origin.value.title}${said && `, with ${said}`}`;
}

/** The draft as a plan to run. */
export function finishedPlan(): Plan {
  const plan = draft.value;
  const values = typedValues.value
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  const problems = files.value?.map(({ name }) => name);
  const title =
    plan.title ?? (plan.generator ? FAMILIES[plan.generator.family].label : (problems?.join(', ') ?? workbenchTitle()));
  const contenders = plan.contenders.map((contender, index, all) => {
    const twins = all.slice(0, index).filter(({ label }) => label === contender.label).length;
    const options = { ...contender.options, colors: isOnGraph() || problems ? colors.value : undefined };
    return { ...contender, options, label: twins > 0 ? `${contender.label} (${twins + 1})` : contender.label };
  });
  return { ...plan, title, problems, contenders, sweep: plan.sweep && { over: plan.sweep.over, values } };
}

session.layout.plannedComparison = finishedPlan;
