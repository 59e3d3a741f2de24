// The flags that commands share. They are read into the package's options: `--time-limit 5` is `time_limit: 5`.

import { SETTINGS, type Setting } from 'atoll-csp';
import { InvalidArgumentError, Option } from 'commander';

export class UsageError extends Error {}

/** Its value is stored under the package's name for it, which is in snake_case. */
class Flag extends Option {
  override attributeName() {
    return this.name().replace(/^no-/, '').replaceAll('-', '_');
  }
}

export function flag(spelling: string, help: string, read?: (text: string) => unknown): Option {
  return read ? new Flag(spelling, help).argParser(read) : new Flag(spelling, help);
}

export function real(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function whole(text: string): number {
  if (!Number.isSafeInteger(real(text))) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export const JSON_FLAG = flag('--json', 'print one line of JSON');

/** How to read a problem's file. */
export const READING_FLAGS = [
  flag('--format <NAME>', 'read the file as this, such as edge-list, adjacency-list, metis, cnf or wcsp'),
  flag('--ignore-objective', 'take only the constraints of a file that has an objective'),
  flag('--as-is', 'take a file that has less than its header states, or any word as a symbol of XCSP3'),
  flag('--instance <N>', 'of a file with several problems, open this one', whole),
];

const BRITISH: Record<string, string> = { colors: 'colours', minimize: 'minimise' };

/** A flag with a value; or for a switch, `--name` and `--no-name`. The solver checks ranges and choices. */
function flagsOf({ name, kind, help, default: usual }: Setting): Option[] {
  const names = [BRITISH[name] ?? [], name.replaceAll('_', '-')].flat();
  const spelling = (prefix = '') => names.map((each) => `--${prefix}${each}`).join(', ');
  const about = `${help} [default: ${usual}]`;
  if (kind === 'switch') return [flag(spelling(), about), flag(spelling('no-'), `The opposite of --${names.at(-1)}.`)];
  if (kind === 'whole') return [flag(`${spelling()} <N>`, about, whole)];
  if (kind === 'real') return [flag(`${spelling()} <NUMBER>`, about, real)];
  if (typeof kind === 'object') return [flag(`${spelling()} <NAME>`, `${about} [one of: ${kind.choice.join(', ')}]`)];
  return [flag(`${spelling()} <${kind === 'result' ? 'RESULT.json' : 'TEXT'}>`, about)];
}

/** The flags of the settings with these names. */
export const settingFlags = (...names: string[]) =>
  SETTINGS.filter(({ name }) => names.includes(name)).flatMap(flagsOf);

export const ALL_SETTING_FLAGS = SETTINGS.flatMap(flagsOf);
