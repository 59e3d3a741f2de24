// Runs the parts of a script, such as the suites of `npm test`, two at a time.

import { createRequire } from 'node:module';
import { path, root } from './shell.mjs';

/** Most parts keep more than one core busy, so a third would only make tests wait. */
const AT_A_TIME = 2;

/** Calls `script` with each name, and gives the names that failed. Their output comes in this order, unmixed. */
export async function sideBySide(script, names) {
  const concurrently = createRequire(path('tests/package.json'))('concurrently');
  const commands = names.map((name) => ({ name, command: `node ${script} ${name}` }));
  const { result } = concurrently(commands, { cwd: root, maxProcesses: AT_A_TIME, group: true, prefix: 'none' });
  const ends = await result.catch((withFailures) => withFailures);
  return ends.filter(({ exitCode }) => exitCode !== 0).map(({ command }) => command.name);
}
