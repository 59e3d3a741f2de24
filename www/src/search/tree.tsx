// The search tree, with its failed branches folded. A click goes to a node.

import { Fragment } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { SearchWalk } from '../session/search-walk';
import { session } from '../session/session';
import { counted, formatNumber } from '../ui/format';
import { useSize } from '../ui/use-size';
import { layOut, NODE_HEIGHT, type PlacedNode, ROW_HEIGHT } from './tree-layout';
import './search.css';

const rem = (length: number) => `${length}rem`;

function Node({ walk, row, node, label, x, width }: PlacedNode & { walk: SearchWalk; row: number }) {
  const { log, place, furthest } = walk;
  const isOnPath = node.place <= place.value && place.value <= (node.end ?? place.value);
  const hasFailed = !isOnPath && node.end !== undefined && node.end < furthest.value;
  const folded = isOnPath ? 0 : log.decisionsUnder(node, furthest.value);
  const words = [
    log.steps[node.place].decision ?? label,
    hasFailed && 'failed',
    folded > 0 && `${counted(folded, 'decision')} below`,
  ];
  function go() {
    session.player.halt();
    session.stepper.goToStep(node.place);
  }
  return (
    <button
      type="button"
      class={`tree-node ${isOnPath ? 'on-path' : hasFailed ? 'failed' : ''}`}
      style={{ left: rem(x - width / 2), top: rem(row * ROW_HEIGHT), width: rem(width), height: rem(NODE_HEIGHT) }}
      aria-current={node === log.nodes[place.value] ? 'step' : undefined}
      aria-label={words.filter(Boolean).join(', ')}
      title={words.filter(Boolean).join(', ')}
      onClick={go}
    >
      <span class="clipped">{label}</span>
      {folded > 0 && <small class="number">▲{formatNumber(folded)}</small>}
    </button>
  );
}

function Drawing({ walk }: { walk: SearchWalk }) {
  const { ref: box, ...size } = useSize<HTMLDivElement>();
  const room = Math.max(0, size.width / size.rem - 1.5);
  const names = session.problem.value?.variables.map(({ name }) => name) ?? [];
  const { first, top, rows, width, height } = layOut(walk.log, walk.place.value, walk.furthest.value, names, room);
  useLayoutEffect(() => {
    const [outer, node] = [box.current, box.current?.querySelector<HTMLElement>('[aria-current]')];
    if (!outer || !node) return;
    outer.scrollTo(
      node.offsetLeft - outer.clientWidth / 2,
      node.offsetTop + 4 * node.offsetHeight - outer.clientHeight,
    );
  }, [walk.place.value, room]);
  const parentAt = (row: number) => rows[row - 1]?.nodes.find(({ node }) => node === rows[row - 1].chosen)?.x ?? top;
  const links = (isChosen: boolean) =>
    rows.flatMap(({ nodes, chosen }, row) =>
      nodes
        .filter(({ node }) => (node === chosen) === isChosen)
        .map(({ x }) => `M${parentAt(row)} ${row * ROW_HEIGHT + NODE_HEIGHT}L${x} ${(row + 1) * ROW_HEIGHT}`),
    );
  const root = first.parent
    ? `Depth ${first.depth}`
    : walk.log.steps[first.place].kind === 'restart'
      ? 'Restart'
      : 'Start';
  return (
    <div class="search-tree" ref={box}>
      <div style={{ width: rem(width), height: rem(height) }}>
        <svg viewBox={`0 0 ${Math.max(width, 1)} ${height}`} aria-hidden="true">
          <path d={links(false).join('')} />
          <path class="on-path" d={links(true).join('')} />
        </svg>
        <Node key={first.place} walk={walk} row={0} node={first} label={root} x={top} width={5} />
        {rows.map(({ name, nodes, before, after }, row) => (
          <Fragment key={first.depth + row}>
            <span class="tree-name" style={{ top: rem((row + 1) * ROW_HEIGHT) }}>
              {name}
              {before + after > 0 && <small>+{formatNumber(before + after)} more</small>}
            </span>
            {nodes.map((placed) => (
              <Node key={placed.node.place} walk={walk} row={row + 1} {...placed} />
            ))}
          </Fragment>
        ))}
      </div>
    </div>
  );
}

export default function SearchTree() {
  const walk = session.stepper.walk.value;
  return (
    <>
      <div class="card-head">
        <h2>Search tree</h2>
        <p class="hint push">▲ decisions in a folded branch</p>
      </div>
      {walk && <Drawing walk={walk} />}
    </>
  );
}
