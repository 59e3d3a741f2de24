// Listing, counting and explaining, in the package and in its command.

import { expect, test } from 'vitest';
import { command, script } from './support.mjs';

const PAIRS = 'var x, y in 1..3\nx < y';
const CYCLE = 'var x, y, z in 1..5\nx < y\nx != 3\ny < z\nz < x';
const ENDLESS = 'var x[40] in 1..40\nalldifferent(x)';
const loaded = (text) => `const problem = await atoll.load(${JSON.stringify(text)});`;

test('a problem lists and counts its solutions, also in two lists at once', async () => {
  const seen = await script(`${loaded(PAIRS)}
    const other = problem.list();
    const listed = [(await other.next()).value];
    const [all, { solutions, complete }] = [[], await problem.count()];
    for await (const solution of problem.list()) all.push(solution);
    for await (const solution of other) listed.push(solution);
    print({ listed, all, count: [String(solutions), complete], explanation: await problem.explain() });`);
  expect(seen.listed).toEqual(seen.all);
  expect(seen.all.map(({ assignment: { x, y } }) => `${x}${y}`).sort()).toEqual(['12', '13', '23']);
  expect(seen.all.every(({ assignment, genes }) => assignment.y === genes[1] + 1)).toBe(true);
  expect(seen).toMatchObject({ count: ['3', true], explanation: { constraints: null, has_solution: true } });
});

test('a signal ends a count with what it has, and disposing ends one with an error', async () => {
  const seen = await script(`${loaded(ENDLESS)}
    const stop = new AbortController();
    const onProgress = ({ solutions }) => solutions > 0 && stop.abort();
    const { solutions, complete } = await problem.count({ signal: stop.signal, onProgress });
    const refusal = await problem.count({ colors: 3 }).catch((error) => error.kind);
    const end = await problem.count({ onProgress: () => problem.dispose() }).catch((error) => error.kind);
    print([solutions > 0, complete, refusal, end]);`);
  expect(seen).toEqual([true, false, 'setting', 'disposed']);
});

test.each([
  ['count - --json', PAIRS, /^{"solutions":3}\n$/],
  ['count - --json --time-limit 0.1', ENDLESS, /^{"solutions":null,"at_least":\d+}\n$/],
  ['list - --json --limit 2', PAIRS, /^({"x":\d,"y":\d}\n){2}$/],
  ['list -', PAIRS, /^((v .*\n){4}){3}s SATISFIABLE\nc 3 solutions\n$/],
  [
    'steps - --ordering mrv --propagation fc',
    PAIRS,
    /^Begin.*\nTry x = 1.*MRV.*\n {2}y loses 1.*\n {2}Try y = 2.*\n.*solution.\n$/,
  ],
  ['steps - --json --limit 1', PAIRS, /^{"kind":"start".*}\n$/],
  ['explain - --json', CYCLE, /^{"constraints":\[0,2,3\],"minimal":true}\n$/],
  ['explain -', CYCLE, /^No solution: these 3 constraints cannot all hold.\n {2}line 2: x < y\n/],
])('the command answers %s', async (line, input, answer) => {
  const ended = await command(line.split(' '), input);
  expect(ended).toEqual({ status: 0, stdout: expect.stringMatching(answer), stderr: '' });
});
