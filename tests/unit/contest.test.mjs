// The contest's arithmetic, on runs worked by hand.

import { expect, test } from 'vitest';
import { primalIntegral } from '../../bench/contest/run.ts';
import { bestOfConfigurations, Standings } from '../../bench/contest/standings.ts';

/** `course` is seconds and objective, in turn. */
const run = (solver, file, course, rest) => ({
  ...{ solver, file, limit: 10, maximizes: file === 'max', ...rest },
  improvements: course.flatMap((seconds, at) => (at % 2 ? [] : [[seconds, course[at + 1]]])),
});

test('the primal integral is the mean gap, which is 1 until the first solution', () => {
  expect(primalIntegral(run('a', 'min', [2, 200, 6, 100, 11, 90]), 100)).toBeCloseTo((2 + 4 * 0.5) / 10);
  expect(primalIntegral(run('a', 'max', [0, 75]), -100)).toBeCloseTo(0.25);
  expect(primalIntegral(run('a', 'min', [0, 100], { verdict: 'INVALID c1' }), 100)).toBe(1);
});

test('a tally takes the median seed at that moment, in the sense of the file', () => {
  const runs = [
    ...[run('a', 'min', [0.5, 9, 5, 1]), run('a', 'min', [0.5, 8, 5, 7]), run('a', 'min', [])],
    run('b', 'min', [3, 6]),
    ...[run('a', 'max', [0.1, 5]), run('b', 'max', [0.1, 4, 10.5, 6]), run('b', 'max', [30, 9], { limit: 60 })],
    ...[run('a', 'hard', []), run('b', 'hard', [])],
    run('a', 'alone', [1, 1]),
  ];
  const standings = new Standings(runs, 10);
  expect(standings.tally('a', 'b')).toEqual({ wins: 1, ties: 1, losses: 1 });
  expect(standings.tally('a', 'b', 1)).toEqual({ wins: 2, ties: 1, losses: 0 });
});

test('a peer has at each moment the best of its configurations, without those whose solution is rejected', () => {
  const configurations = [
    ...[run('quick', 'min', [0.5, 9]), run('slow', 'min', [3, 6]), run('wrong', 'min', [0, 1], { verdict: 'INVALID' })],
    ...[run('quick', 'max', [1, 4]), run('slow', 'max', [2, 3]), run('slow', 'unread', [], { isNotGiven: true })],
  ];
  const standings = new Standings(bestOfConfigurations('peer', configurations), 10);
  expect([0.1, 1, 10].map((seconds) => standings.loss('peer', 'min', seconds))).toEqual([Infinity, 9, 6]);
  expect(standings.loss('peer', 'max')).toBe(-4);
  expect(standings.files).toEqual(['max', 'min']);
});

test('a file that a peer could not be given is no result, unlike one on which it finds no solution', () => {
  const runs = [
    ...['solved', 'unsolved', 'unread'].map((file) => run('a', file, [file === 'unread' ? 9 : 0, 1])),
    run('b', 'solved', [0, 1]),
    run('b', 'unsolved', []),
    run('b', 'unread', [], { isNotGiven: true }),
  ];
  const standings = new Standings(runs, 10);
  expect(standings.tally('a', 'b')).toEqual({ wins: 1, ties: 1, losses: 0 });
  expect(standings.primalIntegral('b')).toBe(0.5);
  expect(standings.primalIntegral('a', standings.filesOf('a', 'b'))).toBe(0);
  expect(standings.notGiven.map(({ file }) => file)).toEqual(['unread']);
});
