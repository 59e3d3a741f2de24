// The package in Node. Each script must also end by itself, or its test times out.

import { expect, test } from 'vitest';
import { ENDLESS } from '../support/models.mjs';
import { script } from './support.mjs';

test('a script solves on two islands of two threads, and exits', async () => {
  const seen = await script(`
    const problem = await atoll.load('var x, y in 1..9\\nx + y = 12\\nx > y + 4');
    const { status, assignment } = await problem.solve({ islands: 2, threads: 4 });
    problem.dispose();
    // One island may settle an easy problem before the other reports, but a generation counts only once both have.
    const endless = await atoll.load(${JSON.stringify(ENDLESS)});
    const { tasks } = await endless.solve({ method: 'hpga', population: 20, generations: 3, islands: 2, threads: 4 });
    endless.dispose();
    print({ mode: atoll.mode(), status, assignment, threads: tasks.map((island) => island.length) });`);
  expect(seen).toEqual({ mode: 'threads', status: 'solved', assignment: { x: 9, y: 3 }, threads: [2, 2] });
});

test('a Buffer and a Blob load, and bad input gets a typed error', async () => {
  const seen = await script(`
    const text = 'p edge 3 2\\ne 1 2\\ne 2 3\\n';
    const problems = await Promise.all([Buffer.from(text), new Blob([text])].map((source) => atoll.load(source)));
    const error = await atoll.load('p edge 2 1\\ne 1 two\\n').catch((error) => error);
    print([problems.map((problem) => problem.variables.length), error instanceof atoll.AtollError, error.line]);`);
  expect(seen).toEqual([[3, 3], true, 2]);
});

test('a run that nothing awaits keeps the process alive until it ends, and a paused one does not', async () => {
  const seen = await script(`
    const problem = await atoll.load(${JSON.stringify(ENDLESS)});
    const states = { paused: [], running: [] };
    const options = { method: 'hpga', slaves: 2, population: 20, threads: 2 };
    await problem.start({ ...options, hold_at: 1, onState: (state) => states.paused.push(state) });
    await problem.start({ ...options, generations: 200, onState: (state) => states.running.push(state) });
    process.on('exit', () => print([states.paused.at(-1), states.running.at(-1)]));`);
  expect(seen).toEqual(['paused', 'ended']);
});

test('in a process that lives on, all workers end after the last problem is disposed', async () => {
  const seen = await script(`
    const exits = [];
    process.on('worker', (worker) => exits.push(new Promise((resolve) => worker.on('exit', resolve))));
    const server = setInterval(() => {}, 1000);
    const problem = await atoll.load({ family: 'queens' });
    await problem.solve({ islands: 2, threads: 4 });
    problem.dispose();
    const ended = (await Promise.all(exits)).length;
    clearInterval(server);
    print(ended);`);
  // The coordinator, and two islands with two threads each.
  expect(seen).toBe(7);
});
