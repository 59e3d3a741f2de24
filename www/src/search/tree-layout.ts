// Where the nodes of the search tree stand. Only the branch through the current node is unfolded, a row for each depth.

import { countUpTo, type SearchLog, type TreeNode } from '../session/search-log';

/** Of a deeper branch, the last so many rows are drawn; of a row, as many nodes as fit, within these limits. */
const MOST_ROWS = 60;
const MOST_IN_ROW = 12;
const LEAST_IN_ROW = 3;
/** Sizes in rem. */
export const ROW_HEIGHT = 2.7;
export const NODE_HEIGHT = 1.6;
const LETTER_WIDTH = 0.5;
const PADDING = 1.1;
const GAP = 0.3;
/** On the left, for the names of the rows. */
const LEAST_MARGIN = 3.2;
const MOST_LETTERS = 24;

export interface PlacedNode {
  node: TreeNode;
  label: string;
  /** Its middle. */
  x: number;
  width: number;
}

export interface Row {
  /** The variable that all its nodes decide, whose values are then their labels. */
  name?: string;
  nodes: PlacedNode[];
  /** The node that the branch goes on through, if it does. */
  chosen?: TreeNode;
  /** Nodes that are left out on each side. */
  before: number;
  after: number;
}

const widthOf = (label: string) => PADDING + LETTER_WIDTH * Math.min(label.length, MOST_LETTERS);
const widthOfAll = (labels: string[]) => labels.reduce((sum, label) => sum + widthOf(label) + GAP, 0);

function rowOf(
  log: SearchLog,
  parent: TreeNode,
  chosen: TreeNode | undefined,
  furthest: number,
  names: string[],
  most: number,
) {
  const seen = countUpTo(parent.children, furthest);
  const at = chosen ? countUpTo(parent.children, chosen.place) : seen;
  const before = Math.max(0, Math.min(at - Math.ceil(most / 2), seen - most));
  const nodes = parent.children.slice(before, Math.min(seen, before + most));
  const decisions = nodes.map(({ place }) => log.steps[place].decision ?? '');
  const name = names[log.steps[nodes[0]?.place]?.variable ?? -1];
  const isOfOne = name !== undefined && decisions.every((decision) => decision.startsWith(`${name} = `));
  const labels = decisions.map((decision) => (isOfOne ? decision.slice(name.length + 3) : decision));
  return { name: isOfOne ? name : undefined, nodes, labels, chosen, before, after: seen - before - nodes.length };
}

/** Each row is centred under its parent, as far as `room` allows. Nodes after `furthest` have not been seen yet. */
export function layOut(log: SearchLog, place: number, furthest: number, names: string[], room: number) {
  const path = log.pathTo(place).slice(-MOST_ROWS);
  const plain = path.map((parent, at) => {
    for (let most = MOST_IN_ROW; ; most--) {
      const row = rowOf(log, parent, path[at + 1], furthest, names, most);
      if (most === LEAST_IN_ROW || widthOfAll(row.labels) <= room - LEAST_MARGIN) return row;
    }
  });
  const margin = Math.max(LEAST_MARGIN, ...plain.map(({ name }) => (name ? widthOf(name) : 0)));
  const top = margin + Math.max(0, room - margin) / 2;
  let [middle, right] = [top, room];
  const rows = plain.flatMap(({ nodes, labels, ...row }): Row[] => {
    const width = widthOfAll(labels);
    let left = Math.max(margin, Math.min(middle - width / 2, room - width));
    const placed = nodes.map((node, at) => {
      const own = widthOf(labels[at]);
      left += own + GAP;
      return { node, label: labels[at], x: left - (own + GAP) / 2, width: own };
    });
    [middle, right] = [placed.find(({ node }) => node === row.chosen)?.x ?? middle, Math.max(right, left)];
    return placed.length > 0 ? [{ ...row, nodes: placed }] : [];
  });
  return { first: path[0], top, rows, width: right, height: (rows.length + 1) * ROW_HEIGHT };
}
