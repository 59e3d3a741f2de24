// The package: loading problems, and asking about them.

import { expect, test } from 'vitest';
import * as atoll from '../../pkg/dist/node.js';

const PATH = 'p edge 3 2\ne 1 2\ne 2 3\n';

const MODEL = {
  variables: {
    x: { min: 1, max: 4 },
    y: [2, 3, 7],
    flag: ['red', 'green'],
    talk: { earliest_start: 0, latest_end: 30, duration: 10, step: 5 },
    lunch: { earliest_start: 25, latest_end: 45, duration: 20 },
  },
  constraints: [
    { expression: ['eq', ['add', 'x', 'y'], 6], label: 'sum' },
    { all_different: ['x', 'y'] },
    {
      scope: ['x', 'flag'],
      allowed: [
        [4, 'green'],
        [3, 'red'],
      ],
    },
    { scope: ['y', 'flag'], forbidden: [[7, 'green']] },
    { scope: ['talk', 'lunch'], relations: ['meets'] },
    { expression: ['ne', 'flag', 'red'] },
  ],
};

test('a problem built in code is solved, scored, described and exported', async () => {
  const problem = await atoll.load(MODEL);
  const exported = await atoll.load(await problem.toXcsp3());
  const seen = {
    result: await problem.solve(),
    values: [2, 2, 1, 4, 0].map((gene, variable) => problem.value(variable, gene)),
    score: await problem.score([0, 0, 0, 0, 0]),
    constraints: await problem.constraints([0, 4]),
    exported: (await exported.solve()).assignment,
  };
  expect(seen.result).toMatchObject({ status: 'solved', cost: 0 });
  expect(seen.result.assignment).toEqual({ x: 4, y: 2, flag: 'green', talk: [15, 25], lunch: [25, 45] });
  expect(seen.values).toEqual([3, 7, 'green', [20, 30], [25, 45]]);
  expect(seen.score.violations.map(({ constraint }) => constraint)).toEqual([0, 2, 4, 5]);
  expect(seen.score).toMatchObject({ cost: 4, conflicts: [2, 1, 2, 1, 1] });
  expect(seen.constraints).toMatchObject([{ description: 'sum: (x + y) = 6' }, { relations: ['meets'] }]);
  expect(seen.exported).toMatchObject({ x: 4, y: 2 });
});

test('bad input gets a typed error, and earlier problems stay usable', async () => {
  const problem = await atoll.load(PATH);
  const refusal = (promise) => promise.catch(({ name, kind, message, line }) => ({ name, kind, message, line }));
  const model = (constraint) => ({ variables: { x: [1, 2] }, constraints: [constraint] });
  const objective = `<instance format="XCSP3" type="COP"><variables><var id="x"> 0..3 </var></variables>
      <constraints><intension> gt(x,2) </intension></constraints>
      <objectives><minimize> x </minimize><maximize> x </maximize></objectives></instance>`;
  const seen = {
    syntax: await refusal(atoll.load('p edge 2 1\ne 1 two\n')),
    objective: await refusal(atoll.load(objective)),
    generator: await refusal(atoll.load({ family: 'queens', size: 0 })),
    name: await refusal(atoll.load(model({ expression: ['eq', 'x', 'z'] }))),
    field: await refusal(atoll.load(model({ alowed: [] }))),
    nothing: await refusal(atoll.load(undefined)),
    range: await refusal(problem.solve({ islands: 0 })),
    notANumber: await refusal(problem.solve({ time_limit: Number.NaN })),
    misspelt: await refusal(problem.solve({ timeLimit: 1 })),
    genes: await refusal(problem.score([0, 0, 99])),
    ignored: (await (await atoll.load(objective, { ignore_objective: true })).solve()).assignment,
    colors: (await problem.solve()).colors,
    disposed: await refusal(problem.dispose() ?? problem.solve()),
  };
  const error = (kind, words) => ({ name: 'AtollError', kind, message: expect.stringContaining(words) });
  expect(seen).toMatchObject({
    syntax: { ...error('syntax', 'line 2'), line: 2 },
    objective: error('objective', 'objective'),
    generator: error('syntax', 'size'),
    name: error('syntax', 'constraints[0]: there is no variable or symbol z'),
    field: error('syntax', 'unknown field `alowed`'),
    nothing: error('syntax', 'expected a model'),
    range: error('setting', 'islands is 0'),
    notANumber: error('setting', 'time_limit'),
    misspelt: error('setting', 'unknown field `timeLimit`'),
    genes: error('setting', 'domain'),
    ignored: { x: 3 },
    colors: 2,
    disposed: error('disposed', 'disposed'),
  });
});

test('a long load reports progress, and can be cancelled', async () => {
  const earlier = await atoll.load(PATH);
  const edges = Array.from(
    { length: 1_500_000 },
    (_, index) => `e ${(index % 1500) + 1} ${Math.floor(index / 1500) + 1501}\n`,
  );
  const controller = new AbortController();
  const shares = [];
  const onProgress = (share) => shares.push(share) && controller.abort();
  const cancelled = await atoll
    .load(`p edge 2500 1500000\n${edges.join('')}`, { signal: controller.signal, onProgress })
    .catch((error) => error.name);
  const seen = { cancelled, earlier: (await earlier.solve()).status, later: (await atoll.load(PATH)).goal };
  expect(seen).toMatchObject({ cancelled: 'AbortError', earlier: 'solved', later: 'coloring' });
  expect(shares).toHaveLength(1);
  expect(shares[0]).toBeLessThan(1);
});
