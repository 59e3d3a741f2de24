// The .atoll format at a glance.

import { ALL_RELATIONS, AllenList } from '../parts/allen';
import './syntax.css';

/** Together with any one of `GOALS`, they are one valid problem. */
const SECTIONS = {
  'Variables and constants': `let n = 4
let price = [2, 3, 5, 7]
var a, b in 1..9
var x[n] in 0..n-1
var door, wall in {red, green, blue}`,
  Constraints: `door != wall
a + b = 10 or abs(a - x[0]) > 2
b >= if(door = red, price[x[0]], 1)
alldifferent(x)
circuit(x)   # one tour: x[i] comes after i
allowed(a, b) {(1, 9), (2, *)}
forbidden(door, wall) {(red, green)}`,
  Loops: `for i in 0..n-1, j in i+1..n-1 where i != 2: x[i] != x[j]
sum(price[i] * x[i] for i in 0..n-1) <= 30
count(x[i] > i for i in 0..n-1) >= 2`,
  'Names and tables': `let staff = {North, "South wing"}
var shift[staff][1..7] in {Day, Night, Off}
alldifferent((shift[s][1], shift[s][2]) for s in staff)
# let rooms = read("rooms.csv")   # drop the file on the page
# var room[staff] in rooms
# for s in staff: room[s]."No. of seats" >= 20`,
  Events: `event Talk from 9:00 to 12:00 duration 45 step 15
event Lunch from 11:30 to 14:00 duration 60
Talk {before, meets} Lunch
nooverlap(Talk, Lunch)
cumulative([Talk, Lunch], [2, 1], 2)   # demands, capacity`,
};

const GOALS = [
  'minimize end(Lunch) - start(Talk)   # or maximize',
  'prefer start(Talk) = 9:00 weight 3   # a wish',
  'Talk {before 0.7, meets 0.3} Lunch   # the most probable',
  'a < b weight 3   # any constraint may break, at its cost',
];

export default function Syntax() {
  return (
    <div class="stack syntax">
      <p>
        One statement to a line. A comment begins with <code>#</code>.
      </p>
      {Object.entries(SECTIONS).map(([title, text]) => (
        <section key={title}>
          <h3>{title}</h3>
          <pre>{text}</pre>
        </section>
      ))}
      <section>
        <h3>What is best, in one of four ways</h3>
        <pre>{GOALS.join('\n')}</pre>
      </section>
      <section>
        <h3>Relations between events</h3>
        <AllenList relations={ALL_RELATIONS} />
      </section>
    </div>
  );
}
