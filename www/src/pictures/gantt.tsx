// A Gantt chart: a row for each resource, with its tasks stacked up to its capacity.

import { useSignal } from '@preact/signals';
import type { Problem, Quantity, Resource } from 'atoll-csp';
import { useRef } from 'preact/hooks';
import { amountOf, figuresOf, least, most, variableOf } from '../parts/figures';
import { type Placed, placedOn } from '../parts/modes';
import { graphColor } from '../parts/paint';
import { type Block, piecesOf, profileOf } from '../parts/stack';
import { TimeAxis, TimeTicks } from '../parts/time-axis';
import { type TimeScale, timeScale } from '../parts/time-scale';
import { session } from '../session/session';
import { formatNumber, formatTime } from '../ui/format';
import { type Key, Legend } from '../ui/legend';
import { clamp } from '../ui/small-controls';
import { useSize } from '../ui/use-size';
import { VirtualList } from '../ui/virtual-list';
import { isSelected, selectOwner } from './figure-choice';
import { Standing } from './picture';
import './gantt.css';

/** A row whose tasks could come in more pieces than this shows only their total demand. */
const MOST_PIECES = 4000;
/** The axis holds still, so that a schedule is seen to shrink, until it fills less than this share. */
const LEAST_FILL = 0.6;
/** In rem. */
const [AXIS_HEIGHT, LOWEST_ROW, TALLEST_ROW] = [2.1, 1.6, 4];

const KEYS: Key[] = [
  { label: 'Capacity', token: 'text', mark: 'dashed' },
  { label: 'Overloaded', token: 'conflict', mark: 'stripes' },
];

const FIRST_INDEX = /^.*?\[(.+?)\](?=(\[)|$)/;
const knownIndices = new WeakMap<Problem, (string | undefined)[]>();

/** The first indices of all arrays, such as `Frame` of `cut[Frame]`. */
function indicesOf(open: Problem) {
  const indices = knownIndices.get(open) ?? [...new Set(open.variables.map(({ name }) => FIRST_INDEX.exec(name)?.[1]))];
  knownIndices.set(open, indices);
  return indices;
}

/** The tasks of a job share a colour: those in one row of an array, and those that have one name as their index. */
function lookOf(open: Problem, start: Quantity) {
  const variable = variableOf(start);
  if (variable === undefined) return { name: '', text: '', color: 'var(--unassigned)' };
  const { name } = open.variables[variable];
  const [, first, second] = FIRST_INDEX.exec(name) ?? [];
  const isNamed = first !== undefined && !/^-?\d+$/.test(first);
  const job = isNamed ? indicesOf(open).indexOf(first) : second ? Math.abs(Number(first)) : variable;
  return { name, text: first ?? name, color: graphColor(job) };
}

/** One constraint may state several machines, and its label then names none of them. */
function titleOf(resources: Resource[], row: number): string {
  const { label, capacity, constraint } = resources[row];
  const isAlone = [row - 1, row + 1].every((other) => resources[other]?.constraint !== constraint);
  // A name needs no loop variable before it, as the number in `m = 3` does.
  const title = label?.replace(/^\w+ = (?=\p{L}[^=]*$)/u, '');
  return (isAlone && title) || `${capacity === null ? 'Machine' : 'Resource'} ${row + 1}`;
}

function Row(props: { open: Problem; resource: Resource; title: string; blocks: Placed[]; scale: TimeScale }) {
  const { open, resource, title, blocks, scale } = props;
  const [capacity, profile] = [amountOf(resource.capacity ?? 1), profileOf(blocks)];
  const peak = most([0, ...profile.map(({ height }) => height)]);
  const share = (height: number) => `${(100 * height) / Math.max(1, capacity, peak)}%`;
  const place = ({ start, end, height }: Block, floor = 0) => ({
    ...scale.span(start, end),
    bottom: share(floor),
    height: share(height),
  });
  const isPlaced = session.display.shown.value !== undefined;
  const overloads = isPlaced ? profile.filter(({ height }) => height > capacity) : [];
  const lowest = least(blocks.map(({ height }) => height).filter((height) => height > 0));
  const isCrowded = blocks.length * Math.min(blocks.length, peak / lowest) > MOST_PIECES;

  const tasks = () =>
    piecesOf(blocks).map((piece, at) => {
      const { start } = blocks[piece.task].item;
      const { name, text, color } = lookOf(open, start);
      const times = [blocks[piece.task].start, blocks[piece.task].end].map((time) => formatTime(time, scale.clock));
      function pick(event: MouseEvent) {
        event.stopPropagation();
        selectOwner(start);
      }
      return (
        // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: the list of variables selects it too
        <span
          key={at}
          class={isSelected(start) ? 'task chosen' : 'task'}
          title={`${name} ${times.join('–')}`}
          style={{ ...place(piece, piece.floor), '--task': color }}
          onClick={pick}
        >
          <span>{text}</span>
        </span>
      );
    });

  return (
    <>
      <span class="event-name resource-name" title={title}>
        <span class="clipped">{title}</span>
        {resource.capacity !== null && <span class="clipped hint">capacity {formatNumber(capacity)}</span>}
        {overloads.length > 0 && <span class="visually-hidden">overloaded</span>}
      </span>
      <span class={`event-track resource ${isPlaced ? '' : 'unplaced'}`} aria-hidden="true">
        <TimeTicks scale={scale} />
        {isCrowded ? profile.map((step, at) => <span key={at} class="demand" style={place(step)} />) : tasks()}
        {overloads.map((step) => (
          <span
            key={`over ${step.start}`}
            class="overload"
            style={place({ ...step, height: step.height - capacity }, capacity)}
          />
        ))}
        {(resource.capacity !== null || peak > 1) && <span class="capacity" style={{ bottom: share(capacity) }} />}
      </span>
    </>
  );
}

export default function Gantt() {
  const { ref, height, width, rem } = useSize<HTMLDivElement>();
  const open = session.problem.value;
  const axis = useRef({ open, first: 0, latest_end: 0 });
  const lastRow = useSignal(0);
  const resources = figuresOf(open, 'resource');
  if (!open) return null;

  const rows = placedOn(resources, amountOf, session.display.shown.value?.violated.length === 0);
  const first = least(rows.flat().map(({ start }) => start));
  const end = Math.max(first + 1, most(rows.flat().map(({ end }) => end)));
  const held = axis.current;
  const fits = first >= held.first && end <= held.latest_end;
  if (held.open !== open || !fits || end - first < LEAST_FILL * (held.latest_end - held.first))
    axis.current = { open, first, latest_end: end };
  const clock = open.variables.some(({ domain }) => domain.kind === 'event' && domain.clock);
  const scale = timeScale([{ ...axis.current, clock }], Math.max(3, width / rem / 5));

  const isStacked = resources.some(({ capacity }) => capacity !== null);
  const even = (height / rem - AXIS_HEIGHT) / resources.length - 0.05;
  const picked = session.display.selection.value;
  const isPicked = (resource?: Resource) => picked?.kind === 'constraint' && picked.index === resource?.constraint;
  return (
    <>
      <div class="timed gantt" ref={ref}>
        <TimeAxis scale={scale} />
        <VirtualList
          label="Resources"
          count={resources.length}
          rowHeight={isStacked ? Math.max(even, 2 * LOWEST_ROW) : clamp(even, LOWEST_ROW, TALLEST_ROW)}
          rows={(from, to) =>
            resources
              .slice(from, to)
              .map((resource, at) => (
                <Row
                  key={from + at}
                  open={open}
                  resource={resource}
                  title={titleOf(resources, from + at)}
                  blocks={rows[from + at]}
                  scale={scale}
                />
              ))
          }
          selected={isPicked(resources[lastRow.value]) ? lastRow.value : resources.findIndex(isPicked)}
          revealKey={picked}
          onSelect={(row) => {
            lastRow.value = row;
            session.display.selection.value = { kind: 'constraint', index: resources[row].constraint };
          }}
        />
      </div>
      <div class="view-foot picture-foot">
        <Legend keys={KEYS} />
        <p class="hint number">
          {session.display.shown.value ? `Ends at ${formatTime(end, clock)}` : 'Each task waits at its earliest start'}
        </p>
        <p class="number push" aria-live="polite">
          <Standing />
        </p>
      </div>
    </>
  );
}
