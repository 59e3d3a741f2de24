// A crossover of schedules as three Gantt charts: the critical paths, and whose orders and machines the child took.

import type { InheritanceTrace, Resource } from 'atoll-csp';
import { amountsIn, least, most, variableOf } from '../parts/figures';
import { nameOf } from '../parts/genes';
import { type Placed, placedOn } from '../parts/modes';
import { piecesOf } from '../parts/stack';
import { Member, membersOf, NAMES, paintOf, Tally } from './family';
import { machineOrigins, type Origin, orderOrigins } from './origins';

/** The share of a row's height that its tasks may fill. */
const FILL = 0.85;

interface ChartProps {
  name: string;
  schedule: Placed[][];
  times: [first: number, last: number];
  critical: Set<number | undefined>;
  orders: Map<Placed, Origin>;
  machines: Map<Placed, Origin>;
}

function Chart({ name, schedule, times: [first, last], critical, orders, machines }: ChartProps) {
  const boxes = schedule.flatMap((row, resource) => {
    const pieces = piecesOf(row);
    const unit = FILL / most(pieces.map(({ floor, height }) => floor + height));
    return pieces.map(({ task, start, end, floor, height }) => ({
      task: row[task],
      variable: variableOf(row[task].item.start),
      box: { x: start - first, y: resource + 1 - (floor + height) * unit, width: end - start, height: height * unit },
    }));
  });
  return (
    <svg
      viewBox={`0 0 ${last - first} ${schedule.length}`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`The schedule of ${name}`}
    >
      {boxes.map(({ task, variable, box }, at) => {
        const [order, machine] = [orders.get(task) ?? 'shared', machines.get(task) ?? 'shared'];
        return (
          <g key={at}>
            {variable !== undefined && <title>{nameOf(variable)}</title>}
            <rect class={`order ${order}`} style={paintOf(order)} {...box} />
            {machine !== 'shared' && (
              <path
                class="machine"
                style={paintOf(machine)}
                d={`M${box.x + box.width / 2},${box.y + box.height / 2}h0`}
              />
            )}
          </g>
        );
      })}
      {boxes.map(({ variable, box }, at) => critical.has(variable) && <rect key={at} class="critical" {...box} />)}
    </svg>
  );
}

export function InheritedOrders({ trace, resources }: { trace: InheritanceTrace; resources: Resource[] }) {
  const members = membersOf(trace);
  const schedules = members.map(({ genes, cost }) => placedOn(resources, amountsIn(genes), cost === 0));
  const orders = schedules.map((schedule) => orderOrigins(schedule, [schedules[0], schedules[1]]));
  const machines = schedules.map((schedule) => machineOrigins(schedule, [schedules[0], schedules[1]]));
  const all = schedules.flat(2);
  const first = least(all.map(({ start }) => start));
  const last = Math.max(first + 1, most(all.map(({ end }) => end)));
  const hasChoices = machines[2].size > 0;
  return (
    <div class="operator-parts">
      <div class="family charts">
        {members.map((individual, at) => (
          <Member key={NAMES[at]} name={NAMES[at]} individual={individual}>
            <Chart
              name={NAMES[at]}
              schedule={schedules[at]}
              times={[first, last]}
              critical={new Set(trace.critical[at])}
              orders={orders[at]}
              machines={machines[at]}
            />
          </Member>
        ))}
      </div>
      <Tally of="orders" origins={[...orders[2].values()]} mark={() => 'bar'} />
      {hasChoices && <Tally of="machines" origins={[...machines[2].values()]} mark={() => 'dot'} />}
      <p class="hint">
        A task has the colour of the parent that also starts it after the one before it in its row.
        {hasChoices && ' A dot tells whose machine it has.'} A critical path is outlined.
      </p>
    </div>
  );
}
