// The benchmarks' side within the browser: the package, called as the page calls it, with a clock around it.

import { load, mode, type Options, type Problem, type Progress, warmUp } from 'atoll-csp';
import { once } from '../lib/once.ts';

const since = (start: number) => (performance.now() - start) / 1000;

const letOptimise = () => new Promise((resolve) => setTimeout(resolve, 1000));

/** The page warms the solver up as it opens, and the browser optimises that code while the user finds a file. */
const opened = once(() => warmUp().then(letOptimise));

let problem: Problem | undefined;

function loaded(): Problem {
  if (!problem) throw new Error('no problem is loaded');
  return problem;
}

const harness = {
  /** Seconds until the chosen file is read and its islands are ready for these options. */
  async load(options: Options) {
    if (mode() !== 'threads') throw new Error('this browser gives the package no threads');
    problem?.dispose();
    await opened();
    const start = performance.now();
    problem = await load(document.querySelector('input')?.files?.[0] ?? '');
    await problem.warmUp(options);
    return since(start);
  },

  /** `target` is a number of colours at which to stop. */
  async solve(options: Options, target = 0) {
    const enough = new AbortController();
    const onProgress = ({ colors }: Progress) => colors !== null && colors <= target && enough.abort();
    const start = performance.now();
    const run = await loaded().start({ ...options, onProgress, signal: enough.signal });
    const outcome = await run.result();
    const answerSeconds = since(start);
    await run.stop();
    return { outcome, answerSeconds };
  },

  /** CP-SAT's wasm build, on a serialised model. Gives the seconds and the objective of each better solution. */
  async orTools(model: number[], parameters: object, limit: number) {
    if (!crossOriginIsolated) throw new Error('this browser gives or-tools-wasm no threads');
    const url = new URL('or-tools/browser/cp-sat.js', location.href).href;
    const { CpSat } = await import(/* @vite-ignore */ url);
    async function solve(maxTimeInSeconds: number) {
      const improvements: [seconds: number, objective: number][] = [];
      // The package holds its callbacks back until the end, so the times are those of the solver's own clock.
      const onSolution = (found: { wallTime: number; objectiveValue: number }) =>
        improvements.push([found.wallTime, found.objectiveValue]);
      const { response } = await CpSat.solve(
        Uint8Array.from(model),
        { ...parameters, maxTimeInSeconds },
        { onSolution },
      );
      if (response.status === 'MODEL_INVALID') throw new Error(response.solutionInfo);
      return improvements;
    }
    // It is warmed up as Atoll is: a short run, and time for the browser to optimise that code.
    await solve(2).then(letOptimise);
    return solve(limit);
  },

  /** MiniZinc's wasm build with Gecode, timed from `solve()` to the answer. */
  async minizinc(text: string, limit: number) {
    const url = new URL('minizinc/minizinc.mjs', location.href).href;
    const MiniZinc = await import(/* @vite-ignore */ url);
    await MiniZinc.init();
    const model = new MiniZinc.Model();
    model.addFile('model.mzn', text);
    const start = performance.now();
    const timeOut = new Promise((resolve) => setTimeout(resolve, limit * 1000, { status: 'UNKNOWN' }));
    const { status, solution } = await Promise.race([model.solve({ options: { solver: 'gecode' } }), timeOut]);
    return { status: status as string, values: solution?.output.json as Record<string, number>, seconds: since(start) };
  },
};

declare global {
  interface Window {
    harness: typeof harness;
  }
}

window.harness = harness;
