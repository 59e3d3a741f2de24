// What the package takes from a browser: its files, the stacks of its workers, and ending one at work.

import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { test } from './support/hosts.mjs';

const PATH = 'p edge 3 2\ne 1 2\ne 2 3\n';

test('text, bytes, a buffer and a packed file give the same problem', async ({ api }) => {
  const loaded = await api.evaluate(
    async ([text, packed]) => {
      const bytes = new TextEncoder().encode(text);
      const sources = [text, bytes, bytes.buffer, new File([new Uint8Array(packed)], 'wrong.xml')];
      const problems = await Promise.all(sources.map((source) => atoll.load(source)));
      return problems.map((problem) => ({
        goal: problem.goal,
        names: problem.variables.map(({ name }) => name),
        scopes: [0, 1].map((constraint) => [...problem.scope(constraint)].join()),
      }));
    },
    [PATH, [...gzipSync(PATH)]],
  );
  expect(loaded).toEqual(Array(4).fill({ goal: 'coloring', names: ['v1', 'v2', 'v3'], scopes: ['0,1', '1,2'] }));
});

test('an expression nested to the limit fits the stacks of islands and pools', async ({ api }) => {
  const result = await api.evaluate(async () => {
    const deep = `${'add(1,'.repeat(195)}x,y,z${')'.repeat(195)}`;
    const variables = ['x', 'y', 'z'].map((name) => `<var id="${name}"> 0..20 </var>`).join('');
    const problem = await atoll.load(`<instance format="XCSP3" type="CSP"><variables>${variables}</variables>
      <constraints><intension> eq(${deep},255) </intension></constraints></instance>`);
    return problem.solve({ islands: 1, threads: 2 });
  });
  expect(result.assignment).toEqual({ x: 20, y: 20, z: 20 });
});

test('stop does not wait for a long generation, and the next run gets a new island', async ({ api }) => {
  const seen = await api.evaluate(async () => {
    const problem = await atoll.load({ family: 'rb', variables: 100, tightness: 0.95 });
    const long = { method: 'hpga', islands: 1, threads: 1, slaves: 1, population: 100_000, modification_share: 1 };
    const run = await new Promise((resolve) => {
      problem.start({ ...long, onState: (state, started) => state === 'running' && resolve(started) });
    });
    const stopped = await run.stop();
    return { stopped, next: await problem.solve({ ...long, population: 10, generations: 2 }) };
  });
  expect(seen.stopped).toMatchObject({ status: 'unknown', generations: 0 });
  expect(Object.keys(seen.stopped.assignment)).toHaveLength(100);
  expect(seen.next.generations).toBe(2);
});
