// Each event's window and chosen interval, with notes beneath.

import { computed } from '@preact/signals';
import type { Problem } from 'atoll-csp';
import { formatGene } from '../parts/genes';
import { wishesGivenUp } from '../parts/preferences';
import { TimeAxis, TimeTicks } from '../parts/time-axis';
import { timeScale } from '../parts/time-scale';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { counted, formatTime } from '../ui/format';
import { Icon } from '../ui/icon';
import { type Key, Legend } from '../ui/legend';
import { VirtualList } from '../ui/virtual-list';
import { Notes } from './notes';
import './timeline.css';

const KEYS: Key[] = [
  { label: 'Window', token: 'line', mark: 'bar' },
  { label: 'Chosen interval', token: 'accent', mark: 'bar' },
  { label: 'In conflict', token: 'conflict', mark: 'stripes' },
];
const GIVEN_UP: Key = { label: 'Wish given up', token: 'conflict', mark: 'frame' };
const CONTRADICTION: Key = { label: 'Contradiction', token: 'contradiction', mark: 'square' };

const events = computed(() =>
  (session.problem.value?.variables ?? []).flatMap(({ name, domain }, variable) =>
    domain.kind === 'event' ? [{ name, domain, variable }] : [],
  ),
);
const scale = computed(() =>
  timeScale(
    events.value.map(({ domain }) => domain),
    innerWidth < 800 ? 3 : session.layout.drawer.value ? 5 : 9,
  ),
);

/** For each event, those with which it has a violated relation. */
const opponents = computed(() => {
  const found = new Map<number, Set<number>>();
  for (const constraint of session.display.shown.value?.violated ?? []) {
    const scope = session.problem.value?.scope(constraint);
    if (scope?.length !== 2) continue;
    for (const side of [0, 1])
      found.set(scope[side], (found.get(scope[side]) ?? new Set<number>()).add(scope[1 - side]));
  }
  return found;
});

/** For each event, the number of its wishes that are given up. */
const losses = computed(() => {
  const counts = new Map<number, number>();
  for (const wish of wishesGivenUp.value ?? [])
    for (const event of session.problem.value?.wishes[wish]?.variables ?? [])
      counts.set(event, (counts.get(event) ?? 0) + 1);
  return counts;
});

function EventRow({ open, event }: { open: Problem; event: (typeof events.value)[number] }) {
  const { name, domain, variable } = event;
  const genes = session.display.shown.value?.genes;
  const gene = genes?.[variable] ?? session.display.remaining.value?.geneOf(variable);
  const [start, end] = open.value(variable, gene ?? 0, genes) as [number, number];
  const least = open.variables[variable].duration ? 'at least ' : '';
  const broken = session.display.conflicts.value[variable] > 0;
  const lost = broken ? undefined : losses.value.get(variable);
  const others = [...(opponents.value.get(variable) ?? [])].map((other) => open.variables[other].name).join(', ');
  const window = [domain.first, domain.latest_end].map((time) => formatTime(time, domain.clock)).join('–');
  return (
    <>
      <span class="clipped event-name">{name}</span>
      {session.answers.contradictionVariables.value.has(variable) && (
        <span class="visually-hidden contradicting">in the contradiction</span>
      )}
      <span class="event-track" title={`Window ${window}`}>
        <TimeTicks scale={scale.value} />
        <span class="event-window" style={scale.value.span(domain.first, domain.latest_end)} />
        {gene !== undefined && (
          <span
            class={`event-interval ${broken ? 'broken' : ''} ${lost ? 'disappointed' : ''}`}
            style={scale.value.span(start, end)}
          />
        )}
      </span>
      <span class="event-time number">
        <span class={gene === undefined ? 'muted' : ''}>
          {gene === undefined ? `lasts ${least}${domain.duration}` : formatGene(variable, gene)}
        </span>
        {lost && <span class="clipped event-rivals">{counted(lost, 'wish', 'wishes')} given up</span>}
        {broken && (
          <span class="clipped event-rivals" title={others && `Violated with ${others}`}>
            <Icon name="warning" />
            <span class="visually-hidden">violated with</span>{' '}
            {others || counted(session.display.conflicts.value[variable], 'conflict')}
          </span>
        )}
      </span>
    </>
  );
}

function showRelations() {
  session.layout.dialog.value = 'relations';
}

export default function Timeline() {
  const open = session.problem.value;
  if (!open || events.value.length === 0) return null;
  const keys = [
    ...KEYS,
    ...(open.wishes.length > 0 ? [GIVEN_UP] : []),
    ...(session.answers.contradiction.value ? [CONTRADICTION] : []),
  ];
  const picked = session.display.selection.value;
  const variable = picked?.kind === 'constraint' ? open.scope(picked.index)[0] : picked?.index;
  return (
    <div class="timed timeline">
      <TimeAxis scale={scale.value}>
        <span class="event-time" />
      </TimeAxis>
      <VirtualList
        label="Events"
        count={events.value.length}
        rowHeight={events.value.length > 8 ? 2.1 : 3}
        rows={(first, end) =>
          events.value.slice(first, end).map((event) => <EventRow key={event.variable} open={open} event={event} />)
        }
        selected={events.value.findIndex((event) => event.variable === variable)}
        revealKey={picked}
        onSelect={(row) => {
          session.display.selection.value = { kind: 'variable', index: events.value[row].variable };
        }}
      />
      <Notes open={open} />
      <div class="view-foot">
        <Legend keys={keys} />
        <Button look="quiet small push" icon="info" aria-haspopup="dialog" onClick={showRelations}>
          Allen's relations
        </Button>
      </div>
    </div>
  );
}
