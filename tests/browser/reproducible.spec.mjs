// One seed and generation budget give one result: natively, in Node, on threads and in the fallback, on any thread count.

import { expect } from '@playwright/test';
import { load } from '../../pkg/dist/node.js';
import { servePackage } from '../../scripts/lib/static-server.mjs';
import { atollCommand } from './support/command.mjs';
import { plantedGraph } from './support/graph.mjs';
import { test } from './support/hosts.mjs';

const generate = (words) => atollCommand(['generate', ...words.split(' ')]);
const graph = () => plantedGraph(150, 12, 0.5).text;

function weightedSums() {
  const sum = (i) => `x[${i % 30}] + x[${(i + 7) % 30}] + x[${(i * i + 3) % 30}] = ${20 + i} weight ${1 + (i % 5)}`;
  return `var x[30] in 1..30\nalldifferent(x)\n${Array.from({ length: 50 }, (_, i) => sum(i)).join('\n')}\n`;
}

/** A name, the problem's text, and options. */
const CASES = ['hpga', 'auto'].flatMap((method) => [
  [`${method} on Model RB`, () => generate('rb --variables 60 --tightness 0.8'), { method }],
  [`${method} on a graph with too few colours`, graph, { method, colors: 10 }],
  [`${method} on weighted sums`, weightedSums, { method }],
]);
CASES.push(['auto lowering the colours', graph, {}]);

const essence = ({ status, cost, assignment, generations, found_by, improvements, children, evaluations }) => ({
  ...{ status, cost, assignment, generations, found_by, children, evaluations },
  improvements: improvements.map(({ seconds: _, ...rest }) => rest),
});

const solveIn = (page, text, options) =>
  page.evaluate(
    async ([text, options]) => ({ mode: atoll.mode(), ...(await (await atoll.load(text)).solve(options)) }),
    [text, options],
  );

for (const [name, write, choices] of CASES) {
  test(name, async ({ api, context }) => {
    const text = write();
    const options = { ...choices, seed: 7, generations: 25, islands: 2, slaves: 4, population: 10 };
    const flags = Object.entries(options).flatMap(([option, value]) => [`--${option}`, `${value}`]);
    const natively = (threads) =>
      JSON.parse(atollCommand(['solve', '-', '--json', '--threads', threads, ...flags], text));
    const expected = essence(natively('1'));
    expect(expected.improvements.length).toBeGreaterThan(1);
    expect(essence(natively('4'))).toEqual(expected);

    for (const threads of [1, 4]) {
      const result = await solveIn(api, text, { ...options, threads });
      expect(result.tasks.flat()).toHaveLength(Math.max(threads, 2));
      expect(essence(result)).toEqual(expected);
    }

    const inNode = await load(text);
    expect(essence(await inNode.solve({ ...options, threads: 4 }))).toEqual(expected);
    inNode.dispose();

    const headerless = await servePackage({});
    const plain = await context.newPage();
    await plain.goto(headerless.url);
    const fallback = await solveIn(plain, text, { ...options, threads: 4 }).finally(headerless.close);
    expect(fallback.mode).toBe('fallback');
    expect(essence(fallback)).toEqual(expected);
  });
}
