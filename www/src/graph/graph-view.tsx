// The constraint graph, with its tools and legend.

import { computed, useSignal, useSignalEffect } from '@preact/signals';
import { useEffect, useId, useRef } from 'preact/hooks';
import { computedCount } from '../parts/genes';
import { painter } from '../parts/paint';
import { session } from '../session/session';
import { Button, Toggle } from '../ui/controls';
import { formatNumber } from '../ui/format';
import { type Key, Legend } from '../ui/legend';
import { Details } from './details';
import { handleKey, KEY_HELP, ZOOM } from './keyboard';
import { MAX_VIOLATED } from './live-layer';
import { hideSatisfied, hovered, network, Scene } from './scene';
import './graph.css';

const hasValues = computed(() => session.display.shown.value !== undefined);
const isSearching = computed(() => session.display.remaining.value !== undefined);
const litLabel = computed(() => session.display.shown.value?.lit?.label);

function legend(): Key[] {
  const hubs = (network.value?.hubs.size ?? 0) > 0;
  const keys: (Key | false | undefined)[] = [
    {
      label: 'Variable',
      token: hasValues.value && painter.value ? 'unassigned' : 'accent',
      mark: hasValues.value ? 'dot' : 'circle',
    },
    computedCount.value > 0 && { label: 'Computed', token: 'accent', mark: 'triangle' },
    litLabel.value !== undefined && { label: litLabel.value, token: 'lit', mark: 'ring' },
    { label: 'Constraint', token: 'unassigned', mark: 'line' },
    hubs && { label: 'Non-binary', token: 'muted', mark: 'square' },
    { label: 'In conflict', token: 'conflict', mark: 'ring' },
    { label: 'Violated', token: 'conflict', mark: 'thick' },
    hubs && { label: 'Violated non-binary', token: 'conflict', mark: 'diamond' },
    isSearching.value && { label: 'This step', token: 'lit', mark: 'ring' },
    session.answers.contradiction.value && { label: 'Contradiction', token: 'contradiction', mark: 'bar' },
    session.display.weights.value && { label: 'Learned weight', token: 'series-5', mark: 'thick' },
  ];
  return keys.filter((key) => !!key);
}

/** Says what a very large graph leaves out. */
const omissions = computed(() => {
  if (!session.problem.value || !network.value) return '';
  const part = (drawn: number, all: number, noun: string) =>
    drawn < all && `${formatNumber(drawn)} of ${formatNumber(all)} ${noun}`;
  const parts = [
    part(network.value.variables, session.problem.value.variables.length, 'variables'),
    part(network.value.constraints, session.problem.value.constraint_count, 'constraints'),
    part(MAX_VIOLATED, session.display.shown.value?.violated.length ?? 0, 'violations'),
  ].filter(Boolean);
  return parts.length > 0 ? `Drawing ${parts.join(', ')}` : '';
});

function Selected({ scene }: { scene?: Scene }) {
  const focus = hovered.value ?? session.display.selection.value;
  const low = focus && scene?.isInCorner(focus);
  return session.problem.value ? <Details problem={session.problem.value} hovered={hovered.value} low={low} /> : null;
}

export default function GraphView() {
  const box = useRef<HTMLDivElement>(null);
  const made = useSignal<Scene>();
  const help = useId();

  useEffect(() => {
    if (!box.current) return;
    const scene = new Scene(box.current);
    made.value = scene;
    return () => scene.dispose();
  }, []);

  useSignalEffect(() => {
    if (session.display.selection.value) made.peek()?.reveal(session.display.selection.value);
  });

  const scene = made.value;
  const ready = scene?.isReady.value ?? false;
  const keys = legend();
  return (
    <>
      <div class={`graph ${ready ? '' : 'pending'}`}>
        <div
          class="graph-canvas"
          ref={box}
          role="application"
          aria-label="Constraint graph"
          aria-describedby={help}
          aria-busy={!ready}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the graph has keys of its own
          tabIndex={0}
          onKeyDown={(event) => scene && handleKey(event, scene.camera)}
        />
        <p class="graph-note graph-keys" id={help}>
          {KEY_HELP}
        </p>
        {omissions.value && ready && <p class="graph-note">{omissions.value}</p>}
        {!ready && session.problem.value && <p class="graph-note">Arranging the graph…</p>}
        <Selected scene={scene} />
        <div class="graph-tools">
          <Button look="small" icon="plus" label="Zoom in" onClick={() => scene?.camera.zoomBy(ZOOM)} />
          <Button look="small" icon="minus" label="Zoom out" onClick={() => scene?.camera.zoomBy(1 / ZOOM)} />
          <Button look="small" icon="fit" label="Fit the graph" onClick={() => scene?.camera.fit()} />
        </div>
      </div>
      <div class="view-foot">
        <Legend keys={keys} />
        <div class="row push">
          <Toggle
            label="Hide satisfied"
            checked={hideSatisfied.value}
            onChange={(checked) => {
              hideSatisfied.value = checked;
            }}
          />
          <Button
            look="quiet small"
            icon="image"
            label="Save graph as image"
            disabled={!ready}
            onClick={() => scene?.saveImage(`${session.origin.peek()?.title}: graph`, keys)}
          />
        </div>
      </div>
    </>
  );
}
