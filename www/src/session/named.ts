// Assignments, pins and switches by name, in which form they carry over from one problem to the next.

import type { Changes, Domain, Problem, Run, Start, Value } from 'atoll-csp';

/** The values of the individuals that are carried over, in all. They are among the settings, and so in a link. */
const CARRIED_VALUES = 2048;

export const named = (problem: Problem, genes: ArrayLike<number>): Start['assignment'] =>
  Object.fromEntries(
    problem.variables.map(({ name }, variable) => [name, problem.value(variable, genes[variable], genes)]),
  );

/** An event goes by its start. */
const plain = (value: Value) => (Array.isArray(value) ? value[0] : value);

/** The variables whose value in `genes` is not the one that they had. */
export function movedSince(earlier: Start['assignment'], problem: Problem, genes: ArrayLike<number>): number[] {
  const hasMoved = (name: string, variable: number) =>
    Object.hasOwn(earlier, name) && plain(earlier[name]) !== plain(problem.value(variable, genes[variable]));
  return problem.variables.flatMap(({ name }, variable) => (hasMoved(name, variable) ? variable : []));
}

/** Individuals from every slave, evenly spread over its ranks, in the order in which a run deals them out. */
export async function populationOf(problem: Problem, { settings: { islands, slaves }, inspect }: Run) {
  const variables = problem.variables.length;
  const count = Math.floor(CARRIED_VALUES / Math.max(1, variables));
  if (count === 0) return [];
  const window = { individuals: Math.ceil(count / (islands * slaves)), first_variable: 0, variables };
  const seen = await Promise.all(Array.from({ length: islands }, (_, island) => inspect.population(island, window)));
  const rows = seen.flatMap(({ rows }) => rows).sort((a, b) => a.rank - b.rank || a.slave - b.slave);
  return rows.slice(0, count).map(({ genes }) => named(problem, genes));
}

/** A constraint is known by its variables, by what it says, and by how many before it have both the same. */
interface NamedConstraint {
  scope: string;
  description: string;
  twins: number;
}

export interface NamedChanges {
  pins: Record<string, Value>;
  off: NamedConstraint[];
}

const scopeOf = (problem: Problem, constraint: number) =>
  Array.from(problem.scope(constraint), (variable) => problem.variables[variable].name).join('\n');

async function positionsOf(problem: Problem, { scope, description }: Omit<NamedConstraint, 'twins'>) {
  const alike = [...Array(problem.constraint_count).keys()].filter((each) => scopeOf(problem, each) === scope);
  const details = await problem.constraints(alike);
  return alike.filter((_, at) => details[at].description === description);
}

export async function namedChanges(problem: Problem, { pins = {}, off = [] }: Changes): Promise<NamedChanges> {
  const details = off.length > 0 ? await problem.constraints(off) : [];
  const name = async (position: number, at: number) => {
    const constraint = { scope: scopeOf(problem, position), description: details[at].description };
    return { ...constraint, twins: (await positionsOf(problem, constraint)).indexOf(position) };
  };
  return { pins, off: await Promise.all(off.map(name)) };
}

function geneOf(domain: Domain, value: number | string): number {
  if (domain.kind === 'symbol') return typeof value === 'string' ? domain.values.indexOf(value) : -1;
  if (typeof value === 'string') return -1;
  if (domain.kind === 'integer' && domain.values) return domain.values.indexOf(value);
  const gene = (value - domain.first) / (domain.step || 1);
  return Number.isInteger(gene) && gene < domain.size ? gene : -1;
}

/** The changes that this problem can still take, and in words those that it cannot. */
export async function fittedChanges(problem: Problem, wanted: NamedChanges) {
  const [pins, off, lapsed]: [[string, Value][], number[], string[]] = [[], [], []];
  for (const [name, value] of Object.entries(wanted.pins)) {
    const variable = problem.goal === 'satisfy' ? problem.variables.findIndex((each) => each.name === name) : -1;
    const gene = variable < 0 ? -1 : geneOf(problem.variables[variable].domain, plain(value));
    if (gene < 0) lapsed.push(`the pin on ${name}`);
    else pins.push([name, problem.value(variable, gene)]);
  }
  for (const constraint of wanted.off) {
    const position = (await positionsOf(problem, constraint)).at(constraint.twins);
    if (position === undefined) lapsed.push(`the switch on ${constraint.description}`);
    else off.push(position);
  }
  return { changes: { pins: Object.fromEntries(pins), off }, lapsed };
}
