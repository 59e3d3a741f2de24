// Where each node of a problem's graph goes.

import { storedPlaces } from './first-problem';
import type { LayoutJob } from './forces';
import { type Drawable, type Network, nodeCount } from './network';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const finished = new WeakMap<Drawable, Float32Array>();
/** Where the variables of the latest layout went, so that the graph holds still as its text is edited. */
let earlier = new Map<string, [x: number, y: number]>();

function points(count: number, at: (node: number) => [x: number, y: number]) {
  const xy = new Float32Array(2 * count);
  for (let node = 0; node < count; node++) xy.set(at(node), 2 * node);
  return xy;
}

const polar = (radius: number, angle: number): [number, number] => [radius * Math.sin(angle), radius * Math.cos(angle)];

/** Where most pairs are joined, forces find no structure, and a ring keeps the links apart. */
export function suitsRing({ variables, hubs, links }: Network) {
  if (hubs.size > 0 || links.length < (variables * (variables - 1)) / 3) return false;
  const pairs = new Set(links.map(({ from, to }) => Math.min(from, to) * variables + Math.max(from, to)));
  return pairs.size >= (variables > 12 ? 1 / 3 : 1 / 2) * variables * (variables - 1);
}

/** Nodes begin where `before` has them, or else on a spiral. */
export function layoutJob(network: Network, before?: (node: number) => [x: number, y: number] | undefined): LayoutJob {
  const begin = (node: number) => before?.(node) ?? polar(10 * Math.sqrt(node + 0.5), node * GOLDEN_ANGLE);
  const ends = Uint32Array.from(network.links.flatMap(({ from, to }) => [from, to]));
  return { start: points(nodeCount(network), begin), ends };
}

async function inWorker(job: LayoutJob, signal: AbortSignal): Promise<Float32Array> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Float32Array>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data.every(Number.isFinite) ? data : job.start);
    // The starting places are a layout too, if a poor one.
    worker.onerror = () => resolve(job.start);
    signal.addEventListener('abort', () => resolve(job.start));
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}

/** x and y of each node. With `steady`, variables begin where their namesakes were. */
export async function layOut(problem: Drawable, network: Network, steady: boolean, signal: AbortSignal) {
  const count = nodeCount(network);
  if (suitsRing(network)) return points(count, (node) => polar(100, (2 * Math.PI * node) / count));
  let places = finished.get(problem) ?? storedPlaces(problem);
  if (!places) {
    const before = (node: number) =>
      steady && node < network.variables ? earlier.get(problem.variables[node].name) : undefined;
    const job = layoutJob(network, before);
    places = await inWorker(job, signal).catch(() => job.start);
    if (signal.aborted) return places;
    finished.set(problem, places);
  }
  const xy = places;
  earlier = new Map(
    problem.variables.slice(0, network.variables).map(({ name }, node) => [name, [xy[2 * node], xy[2 * node + 1]]]),
  );
  return places;
}
