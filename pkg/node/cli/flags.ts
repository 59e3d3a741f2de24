// Flags as the package's options: `--time-limit 5` is `time_limit: 5`. The solver checks their names and ranges.

import { parseArgs } from 'node:util';
import { SETTINGS } from 'atoll-csp';

export class UsageError extends Error {}

export interface Arguments {
  operands: string[];
  flags: Record<string, string | number | boolean | undefined>;
}

export const flagOf = (field: string) => field.replaceAll('_', '-');

/** Besides these, a flag takes no value if it starts with `no-`. */
const SWITCHES = [
  ...['json', 'ignore-objective', 'as-is', 'atoll', 'planted', 'over-constrained'],
  ...SETTINGS.filter(({ kind }) => kind === 'switch').map(({ name }) => flagOf(name)),
];
/** Their values stay text even if they look like numbers. */
const TEXTS = ['crossover-rule', 'format', 'from'];
const ALIASES: Record<string, string> = { colours: 'colors', minimise: 'minimize' };

const standard = (name: string) => (Object.hasOwn(ALIASES, name) ? ALIASES[name] : name);
const isSwitch = (name: string) => name.startsWith('no-') || SWITCHES.includes(standard(name));

function entry(name: string, value: string | undefined): [string, string | number | boolean] {
  const field = standard(name).replace(/^no-/, '').replaceAll('-', '_');
  if (isSwitch(name) !== (value === undefined)) {
    throw new UsageError(`--${name} ${isSwitch(name) ? 'takes no value' : 'needs a value'}`);
  }
  if (value === undefined) return [field, !name.startsWith('no-')];
  const isNumber = !TEXTS.includes(name) && value.trim() !== '' && Number.isFinite(Number(value));
  return [field, isNumber ? Number(value) : value];
}

export function readArguments(args: string[]): Arguments {
  const names = args.flatMap((word) => word.match(/^--?([a-z][^=]*)/)?.[1] ?? []);
  const options = Object.fromEntries(names.map((name) => [name, { type: isSwitch(name) ? 'boolean' : 'string' }]));
  const { tokens } = parseArgs({ args, options: options as never, strict: false, tokens: true });
  return {
    operands: tokens.flatMap((token) => (token.kind === 'positional' ? token.value : [])),
    flags: Object.fromEntries(
      tokens.flatMap((token) => (token.kind === 'option' ? [entry(token.name, token.value)] : [])),
    ),
  };
}

/** Gives one operand for each of these names. */
export function operandsOf({ operands }: Arguments, ...names: string[]): string[] {
  if (operands.length < names.length) throw new UsageError(`${names[operands.length]} is missing`);
  if (operands.length > names.length) throw new UsageError(`unexpected argument ${operands[names.length]}`);
  return operands;
}

export function refuseOthers(flags: Arguments['flags']): void {
  const [unknown] = Object.keys(flags);
  if (unknown) throw new UsageError(`this command has no flag --${flagOf(unknown)}`);
}

export function wholeNumber(name: string, value: unknown): number | undefined {
  if (value === undefined || Number.isSafeInteger(value)) return value as number | undefined;
  throw new UsageError(`--${name} needs a whole number, not ${value}`);
}
