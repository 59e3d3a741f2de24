// Browsers first run wasm unoptimised, and optimise the functions that turn out to be busy, for all workers at once.
// Until then a short run takes many times as long. So an idle worker solves a few generated problems ahead of time.

import type { Problem } from '../../wasm/plain/atoll.js';
import type { Options } from '../types/options.ts';
import type { Generator } from '../types/source.ts';
import { wasm } from './instance.ts';

const SAMPLE_MILLISECONDS = 40;

/** `x[a]` and `x[b]` for pairs that look random. */
const onPairs = (count: number, rule: (a: string, b: string, index: number) => string) =>
  Array.from({ length: count }, (_, index) => {
    const first = index % 41;
    return rule(`x[${first}]`, `x[${(first + 1 + ((index * index) % 37)) % 41}]`, index);
  }).join('\n');

/** One for each way in which the kernel stores constraints, and one for the paper's method. */
const SAMPLES: [source: Generator | string, options?: Options][] = [
  [{ family: 'rb', variables: 40, tightness: 0.8 }],
  [{ family: 'rb', variables: 100, tightness: 0.7 }],
  [{ family: 'rb', variables: 40, tightness: 0.8 }, { method: 'hpga' }],
  [{ family: 'queens', size: 40 }],
  [{ family: 'coloring', vertices: 100, density: 0.5 }],
  [`var x[41] in 1..70\n${onPairs(300, (a, b, index) => `abs(${a} - ${b}) > ${4 + (index % 17)}`)}`],
  [`var x[41] in 1..50\nalldifferent(x)\n${onPairs(25, (a, b, index) => `x[40] + ${a} + ${b} = ${60 + index}`)}`],
];

const read = (bytes: Uint8Array) => wasm.Problem.read(bytes, undefined, '{}', [], [], () => {});

/** A whole run, with one island in this very worker. */
function solve(problem: Problem, options: Options): void {
  const plan = problem.plan(JSON.stringify({ ...options, islands: 1 }), 2);
  const coordinator = new wasm.Coordinator(problem, plan.settings);
  const island = new wasm.Island(problem, plan.settings, 0, false);
  const start = performance.now();
  const seconds = () => (performance.now() - start) / 1000;
  while (coordinator.state() === 'running') {
    for (const [, order] of coordinator.orders(seconds())) coordinator.accept(island.run(order), seconds());
  }
  coordinator.progress(seconds());
  coordinator.outcome(seconds());
  for (const used of [plan, coordinator, island]) used.free();
}

export function warmUp(): void {
  for (const [source, options] of SAMPLES) {
    const problem =
      typeof source === 'string'
        ? read(new TextEncoder().encode(source))
        : wasm.Problem.generate(JSON.stringify(source));
    const end = performance.now() + SAMPLE_MILLISECONDS;
    for (let seed = 1, left = SAMPLE_MILLISECONDS; left > 0; seed++, left = end - performance.now()) {
      solve(problem, { ...options, seed, time_limit: left / 1000 });
    }
    problem.free();
  }
}
