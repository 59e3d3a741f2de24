// Texts that read tables, in the package and in its command.

import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { path } from '../../scripts/lib/shell.mjs';
import { BUILD_MS, nativeCommand } from '../support/native.mjs';
import { command, script } from './support.mjs';

const outside = mkdtempSync(join(tmpdir(), 'atoll-tables-'));
const folder = join(outside, 'data');
cpSync(path('tests/formats/data'), folder, { recursive: true });
afterAll(() => rmSync(outside, { recursive: true }));

test('load takes tables, and a result has its arrays beside the flat names', async () => {
  const found = await script(`
    const text = 'let rooms = read("rooms.csv")\\nvar best[1] in rooms\\nevent use[r in rooms] from 0 to 4 duration best[0].Hours\\nbest[0].Hours = 4';
    const missing = await atoll.load(text).catch((error) => error.missing_tables);
    const problem = await atoll.load(text, { data: { 'rooms.csv': new Blob(['Room;Hours\\nHall;4\\nLab;1']), 'other.csv': '' } });
    const { assignment, arrays } = await problem.solve();
    const interval = problem.value(1, 0, [0, 0, 0]);
    print({ missing, tables: problem.tables, assignment, arrays, interval, csv: await problem.toCsv(assignment) });
    problem.dispose();`);
  expect(found).toEqual({
    missing: ['rooms.csv'],
    tables: ['rooms.csv'],
    assignment: { 'best[0]': 'Hall', 'use[Hall]': [0, 4], 'use[Lab]': [0, 4] },
    arrays: { best: ['Hall'], use: { Hall: [0, 4], Lab: [0, 4] } },
    interval: [0, 4],
    csv: ',best\r\n0,Hall\r\n\r\nRoom,use start,use end\r\nHall,0,4\r\nLab,0,4\r\n',
  });
});

test('--csv prints what the native command does', { timeout: BUILD_MS }, async () => {
  const args = ['solve', join(folder, 'timetable.atoll'), '--csv', '--seed', '1', '--generations', '50'];
  const { stdout, stderr } = await command(args);
  expect(stdout).toBe(nativeCommand(args));
  expect(stderr).toContain('objective: 219');
});

test('a text reaches no file outside its folder', async () => {
  writeFileSync(join(outside, 'secret.csv'), 'Name,Key\na,1');
  symlinkSync(outside, join(folder, 'up'), 'junction');
  const text = join(folder, 'peek.atoll');
  for (const [table, words] of [
    ['../secret.csv', 'own folder'],
    ['up/secret.csv', 'own folder'],
    ['none.csv', 'has no table none.csv'],
  ]) {
    writeFileSync(text, `let rooms = read("rooms.csv")\nvar x in read("${table}")`);
    expect(await command(['info', text])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(`line 2.*${words}`),
    });
  }
  const piped = await command(['info', '-'], 'var x in read("package.json")');
  expect(piped).toMatchObject({ status: 2, stderr: expect.stringContaining('standard input has no folder') });
});
