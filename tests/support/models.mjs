// A model for each representation, too large to be proved optimal at once.

const list = (count, item) => Array.from({ length: count }, (_, at) => item(at));
const each = (count, item) => list(count, item).join(' ');
const text = JSON.stringify;

/** Scattered numbers from 1 to `most`. */
const scatter = (at, most) => 1 + ((((at + 3) ** 3 * 31 + at * 17) % 1009) % most);

const placesOf = (count) => list(count, (at) => [scatter(2 * at, 997), scatter(2 * at + 1, 701)]);
const distances = (places) => places.map(([x, y]) => places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));

/** `rest` states a tour in the variables `x`, with the distances `d`. */
export const tour = (count, rest = 'circuit(x)\nminimize sum(d[i][x[i]] for i in 0..n-1)') =>
  `let n = ${count}\nlet d = ${text(distances(placesOf(count)))}\nvar x[n] in 0..n-1\n${rest}\n`;

/** The first four places are copies of the depot, and three vehicles are too few. */
export function routes(count) {
  const places = [...list(4, () => [500, 350]), ...placesOf(count - 4)];
  const demands = list(count, (at) => (at < 4 ? 0 : scatter(at, 9)));
  return `let n = ${count}
let d = ${text(distances(places))}
let demand = ${text(demands)}
var x[n] in 0..n-1
var load[n] in 0..${Math.floor(demands.reduce((a, b) => a + b) / 3) - 1}
circuit(x)
for i in 0..3: load[i] = 0
for i in 4..n-1: load[i] = load[x[i]] + demand[i]
minimize sum(d[i][x[i]] for i in 0..n-1)\n`;
}

/** Thirteen machines, through which each job goes with a start and a stride of its own. */
export const jobShop = (jobs) => `let n = ${jobs}
let time = ${text(list(jobs, (job) => list(13, (step) => scatter(13 * job + step, 99))))}
let route = ${text(list(jobs, (job) => list(13, (step) => (job + step * scatter(job, 12)) % 13)))}
for j in 0..n-1, k in 0..12: event e[j][k] from 0 to 9999 duration time[j][k]
for j in 0..n-1, k in 1..12: e[j][k - 1] {before, meets} e[j][k]
for m in 0..12: nooverlap(e[j][k] for j in 0..n-1, k in 0..12 where route[j][k] = m)
minimize max(end(e))\n`;

/** Jobs of four tasks, each on any of three machines. The choice is stated by `boxes` of height 1, or by `heights`. */
export function flexibleShop(jobs, form) {
  const count = 4 * jobs;
  const time = (task, machine) => scatter(3 * task + machine, 30);
  const lengths = each(count, (i) => {
    const rows = list(3, (m) => `(${m},${time(i, m)})`).join('');
    return `<extension><list> m[${i}] d[${i}] </list><supports> ${rows} </supports></extension>`;
  });
  const order = each(count, (i) => (i % 4 ? `<intension> le(add(s[${i - 1}],d[${i - 1}]),s[${i}]) </intension>` : ''));
  const forms = {
    boxes: `<noOverlap><origins> ${each(count, (i) => `(s[${i}],m[${i}])`)} </origins>
      <lengths> ${each(count, (i) => `(d[${i}],1)`)} </lengths></noOverlap>`,
    heights: each(
      3,
      (m) => `<cumulative><origins> s[] </origins><lengths> d[] </lengths>
        <heights> ${each(count, (i) => `eq(m[${i}],${m})`)} </heights><condition> (le,1) </condition></cumulative>`,
    ),
  };
  const array = (name, values) => `<array id="${name}" size="[${count}]"> ${values} </array>`;
  return `<instance format="XCSP3" type="COP">
    <variables>${array('s', '0..1500')}${array('m', '0..2')}${array('d', '1..30')}</variables>
    <constraints>${lengths}${order}${forms[form]}</constraints>
    <objectives><minimize type="maximum"> ${each(count, (i) => `add(s[${i}],d[${i}])`)} </minimize></objectives></instance>`;
}

export const project = (count) => `let n = ${count}
let time = ${text(list(count, (at) => scatter(at, 9)))}
let need = ${text(list(2, (resource) => list(count, (at) => scatter(at + 100 * (resource + 1), 6))))}
for i in 0..n-1: event e[i] from 0 to 999 duration time[i]
for r in 0..1: cumulative(e, need[r], 10)
for i in 7..n-1 where i % 2 = 1: e[i - 7] {before, meets} e[i]
minimize max(end(e))\n`;

export const assignment = (count) => `let n = ${count}
let d = ${text(distances(placesOf(count)))}
let flow = ${text(list(count, (i) => list(count, (j) => scatter(i * count + j, 9))))}
var p[n] in 0..n-1
alldifferent(p)
minimize sum(flow[i][j] * d[p[i]][p[j]] for i, j in 0..n-1)\n`;

export const knapsacks = (count) => `let n = ${count}
let size = ${text(list(5, (sack) => list(count, (at) => scatter(at + 100 * sack, 99))))}
let profit = ${text(list(count, (at) => 50 + scatter(at + 700, 50)))}
var x[n] in 0..1
for k in 0..4: sum(size[k][i] * x[i] for i in 0..n-1) <= ${15 * count}
maximize sum(profit[i] * x[i] for i in 0..n-1)\n`;

/** Far too tight to solve, so that a run of `hpga` goes on until it is stopped. */
export const ENDLESS = { family: 'rb', variables: 40, tightness: 0.95 };
