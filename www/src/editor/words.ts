// The words of the .atoll format, each with a reminder of how it is used.

export const KEYWORDS: Record<string, string> = {
  var: 'x, y in 1..9',
  event: 'A from 9:00 to 12:00 duration 45',
  let: 'n = 8',
  for: 'i in 0..n-1: …',
  where: 'i != j',
  minimize: 'the objective',
  maximize: 'the objective',
  prefer: 'a wish',
  weight: 'of a wish or constraint',
  in: '1..9',
  from: 'the earliest start',
  to: 'the latest end',
  duration: 'of an event',
  step: 'between starts',
  and: '',
  or: '',
  not: '',
  implies: '',
  mod: 'the remainder',
  true: '',
  false: '',
};

/** Words that are understood, but not offered. */
export const OTHER_KEYWORDS = ['atoll', 'minimise', 'maximise'];

export const FUNCTIONS: Record<string, string> = {
  alldifferent: '(x, y, z)',
  circuit: '(next)',
  nooverlap: '(A, B, C)',
  cumulative: '(events, demands, capacity)',
  allowed: '(x, y) {(1, 2), (3, *)}',
  forbidden: '(x, y) {(1, 2)}',
  sum: '(w[i] * x[i] for i in 0..n-1)',
  count: '(x[i] = 2 for i in 0..n-1)',
  all: '(tests)',
  any: '(tests)',
  if: '(test, a, b)',
  min: '(x, y)',
  max: '(x, y)',
  abs: '(x)',
  sqrt: '(constant)',
  round: '(decimal)',
  floor: '(decimal)',
  ceil: '(decimal)',
  read: '("rooms.csv")',
  position: '(name)',
  len: '(list)',
  start: '(event)',
  end: '(event)',
};
