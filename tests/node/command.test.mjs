// `npx atoll-csp`.

import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { command, startCommand } from './support.mjs';

const folder = mkdtempSync(join(tmpdir(), 'atoll-command-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const SUM = file('sum.atoll', 'var x, y in 1..9\nx + y = 12\nx > y + 4\n');
const TRIANGLE = file('triangle.col', 'p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n');

test('solve prints its answer as the competitions do', async () => {
  const { status, stdout } = await command(['solve', SUM, '--seed', '7']);
  expect(status).toBe(0);
  expect(stdout).toContain('o 0\ns SATISFIABLE\nv <instantiation type="solution">\nv   <list> x y </list>\n');
  expect(stdout).toMatch(/<values> 9 3 <\/values>\n.*\nc auto with seed 7 ended/);
});

test('flags become settings, and check confirms the result but not a false claim', async () => {
  const flags = '--json --method hpga --colours=2 --generations 3 --mutation-rate 0.5 --no-genetic-modification';
  const result = JSON.parse((await command(['solve', TRIANGLE, ...flags.split(' ')])).stdout);
  const settings = { method: 'hpga', colors: 2, generations: 3, mutation_rate: 0.5, genetic_modification: false };
  expect(result).toMatchObject({ cost: 1, settings });

  const honest = await command(['check', TRIANGLE, '-', '--json'], JSON.stringify(result));
  expect([honest.status, JSON.parse(honest.stdout)]).toMatchObject([0, { cost: 1, colors: 2 }]);
  const boastful = await command(['check', TRIANGLE, '-'], JSON.stringify({ ...result, cost: 0 }));
  expect(boastful).toMatchObject({ status: 1, stderr: expect.stringContaining('claims cost 0') });
});

test('with an objective, o lines, the target and check speak of it', async () => {
  const model = file('most.atoll', 'var x, y in 1..9\nx + y = 12\nmaximize x - y - 20\n');
  const flags = ['--target', '-14', '--time-limit', '1000'];
  const { stdout } = await command(['solve', model, ...flags]);
  expect(stdout).toMatch(/o -14\ns (SATISFIABLE|OPTIMUM FOUND)\nv <instantiation type="\w+" cost="-14">/);
  const claim = JSON.stringify({ assignment: { x: 6, y: 6 }, objective: -14 });
  expect(await command(['check', model, '-'], claim)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('gives -20'),
  });
});

test('--history writes a row for each generation', async () => {
  const [model, history] = [file('bits.atoll', 'var x[200] in 0..1\nmaximize sum(x)\n'), join(folder, 'history.csv')];
  const flags = '--json --method ga --population 4 --selection rank --crossover uniform --generations 300'.split(' ');
  const { objective, evaluations } = JSON.parse(
    (await command(['solve', model, ...flags, '--history', history])).stdout,
  );
  const lines = readFileSync(history, 'utf8').trim().split('\r\n');
  expect([lines.length, lines[0]]).toEqual([302, 'generation,evaluations,best,mean,diversity']);
  expect(lines.at(-1)).toMatch(new RegExp(`^300,${evaluations},${objective},`));
});

test('what generate and export write can be read again', async () => {
  const queens = await command(['generate', 'queens', '-n', '6']);
  const exported = await command(['export', '-'], queens.stdout);
  const { stdout } = await command(['info', '-', '--json'], exported.stdout);
  expect(JSON.parse(stdout)).toMatchObject({ goal: 'satisfy', variables: 6 });
});

test('each command has help of its own, and the version is told', async () => {
  expect(await command(['solve', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--islands') });
  expect((await command(['generate', 'rb', '-h'])).stdout).toContain('--planted');
  expect(await command(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^atoll-csp \d/) });
  expect(await command([])).toMatchObject({ status: 2, stderr: expect.stringContaining('explain') });
});

test('a text that fits two readings is asked about, and --format answers', async () => {
  const text = '4 3\n1 2\n2 3\n3 1\n';
  const advice = expect.stringContaining('--format edge-list-header or --format edge-list-no-header');
  expect(await command(['solve', '-'], text)).toMatchObject({ status: 2, stderr: advice });
  const { stdout } = await command(['info', '-', '--json', '--format', 'edge-list-no-header'], text);
  expect(JSON.parse(stdout)).toMatchObject({ format: 'edge-list-no-header', constraints: 4 });
});

test('SIGINT ends a run, which still prints its best', async () => {
  const { stdout: problem } = await command(['generate', 'rb', '-n', '40', '-p', '0.95']);
  const { child, ended } = startCommand(['solve', '-', '--method', 'hpga', '--time-limit', '1000'], problem);
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  // npm passes on the signal that the terminal has sent to both.
  await setTimeout(10);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('s UNKNOWN\nv <instantiation cost='),
  });
});

test('weighted answers, refusals and cut files are printed as the native command prints them', async () => {
  const wishes = 'var x in 0..1\nx = 0 weight 2\nx = 1 weight 3\n';
  const unproved = await command(['solve', '-', '--method', 'ga', '--generations', '1'], wishes);
  expect(unproved.stdout).toContain('o 2\ns SATISFIABLE\nv <instantiation type="solution" cost="2">');
  expect(await command(['solve', '-'], 'p cnf 2 1\nx1 2 0\n')).toMatchObject({ status: 2, stdout: 's UNSUPPORTED\n' });
  const cut = 'p cnf 2 3\n1 2 0\n';
  expect(await command(['count', '-'], cut)).toMatchObject({ status: 2, stderr: expect.stringContaining('--as-is') });
  const { stdout } = await command(['count', '-', '--as-is', '--json'], cut);
  expect(JSON.parse(stdout)).toEqual({ solutions: 3, notices: [expect.stringContaining('clauses as 3')] });
});

test('a tour is told by its names, and exported as a model', async () => {
  const places = 'city,x,y\nAsh,0,0\nBeech,3,4\n';
  expect((await command(['solve', '-'], places)).stdout).toContain('c tour: Ash, Beech\n');
  expect((await command(['export', '-', '--atoll'], places)).stdout).toContain('circuit(next)');
});

test.each([
  [['solve'], '', "missing required argument 'FILE'"],
  [['solve', join(folder, 'none')], '', 'cannot read'],
  [['solve', '-'], 'p edge 2 1\ne 1 two\n', 'standard input: line 2'],
  [['solve', SUM, '--sead', '1'], '', "'--sead' (Did you mean --seed?)"],
  [['solve', SUM, '--s\u001b'], '', '--s\\u001b'],
  [['solve', SUM, '--seed', '1.5'], '', 'It must be a whole number'],
  [['count', SUM, '--time-limit', 'soon'], '', 'It must be a number'],
  [['info', SUM, SUM], '', 'too many arguments'],
  [['generate', 'queens', '--planted'], '', "unknown option '--planted'"],
  [['solve', SUM, '--seed'], '', "'--seed <N>' argument missing"],
  [['export', SUM, '--encoding', 'triple'], '', 'choices are dual, hidden'],
  [['check', SUM, '-'], '{"x": 10, "y": 3}', '10 is not in the domain of x'],
  [['check', SUM, '-'], '{"x\\u001b": 1}', 'has no variable x\\u001b'],
])('bad input %# ends with status 2 and its cause', async (args, input, cause) => {
  expect(await command(args, input)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test('--from goes on from a result, and says what has moved', async () => {
  const earlier = file('earlier.json', JSON.stringify({ version: 1, assignment: { x: 9, y: 3, z: 7 } }));
  const changed = file('changed.atoll', 'var x, y, z in 1..9\nx + y = 12\nz < y\n');
  const { stdout } = await command(['solve', changed, '--from', earlier]);
  expect(stdout).toMatch(/<values> 9 3 2 <\/values>\n.*\nc moved: 1 of 3 variables/);
});
