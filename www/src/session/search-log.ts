// The steps of a search as far as they have been read: the domains after any of them, and the tree that they make.

import type { SearchStep } from 'atoll-csp';

/** Stretches of genes, each from its first to its last. */
export type Runs = SearchStep['domains'][number][1];

export interface TreeNode {
  /** The step that decided it, or that began its tree. */
  place: number;
  depth: number;
  parent?: TreeNode;
  children: TreeNode[];
  /** The last step under it, once it has been taken back. */
  end?: number;
}

const BEGINS_TREE: SearchStep['kind'][] = ['start', 'start_engine', 'start_moves', 'restart'];

export const hasGene = (runs: Runs, gene: number) => runs.some(([first, last]) => first <= gene && gene <= last);
export const countGenes = (runs: Runs) => runs.reduce((sum, [first, last]) => sum + last - first + 1, 0);

/** The first few. */
export function genesIn(runs: Runs, most: number): number[] {
  const genes = [];
  for (const [first, last] of runs)
    for (let gene = first; gene <= last && genes.length < most; gene++) genes.push(gene);
  return genes;
}

/** How many items are at or before a place. They are in the order of their places. */
export function countUpTo(items: readonly { place: number }[], place: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].place <= place) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class SearchLog {
  readonly steps: SearchStep[] = [];
  /** By step: the node of the tree that it leaves the search at. */
  readonly nodes: TreeNode[] = [];
  /** By step: how many decisions there have been up to it. */
  private readonly decided: number[] = [];
  /** By variable: each domain that it has had. */
  private readonly histories: { place: number; runs: Runs }[][] = [];
  /** The steps at which a search began. A graph has one for each number of colours. */
  private readonly starts: { place: number }[] = [];

  add(step: SearchStep) {
    const [place, isDecision] = [this.steps.length, step.kind === 'decide'];
    let node = this.nodes.at(-1);
    if (!node || BEGINS_TREE.includes(step.kind)) node = { place, depth: 0, children: [] };
    for (; node.parent && node.depth > step.depth - Number(isDecision); node = node.parent) node.end = place - 1;
    if (isDecision) {
      const parent: TreeNode = node;
      node = { place, depth: step.depth, parent, children: [] };
      parent.children.push(node);
    }
    if (step.kind.startsWith('start')) this.starts.push({ place });
    for (const [variable, runs] of step.domains) {
      this.histories[variable] ??= [];
      this.histories[variable].push({ place, runs });
    }
    this.steps.push(step);
    this.nodes.push(node);
    this.decided.push((this.decided.at(-1) ?? 0) + Number(isDecision));
  }

  /** What a variable has left after a step. */
  domain(variable: number, place: number): Runs {
    const history = this.histories[variable] ?? [];
    return history[countUpTo(history, place) - 1]?.runs ?? [];
  }

  /** The step at which the search that this one belongs to began. */
  startOf(place: number): number {
    return this.starts[countUpTo(this.starts, place) - 1]?.place ?? 0;
  }

  /** For a gene that a variable lacks after a step: the step that took it. */
  removalOf(variable: number, gene: number, place: number): number | undefined {
    const history = this.histories[variable] ?? [];
    for (let at = countUpTo(history, place) - 1; at > 0; at--)
      if (hasGene(history[at - 1].runs, gene)) return history[at].place;
    return undefined;
  }

  /** From the root to the node of a step. */
  pathTo(place: number): TreeNode[] {
    const path = [];
    for (let node: TreeNode | undefined = this.nodes[place]; node; node = node.parent) path.push(node);
    return path.reverse();
  }

  /** The decisions under a node, up to a step. */
  decisionsUnder(node: TreeNode, place: number): number {
    return this.decided[Math.min(node.end ?? place, place)] - this.decided[node.place];
  }
}
