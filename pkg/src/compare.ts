// Makes the runs of a comparison one after another. The plan of runs and the statistics are those of src/compare.

import { load } from './problem.ts';
import { callWasm } from './spares.ts';
import type { CompareOptions, Comparison, Plan, Preset, Report } from './types/comparison.ts';
import { AtollError } from './types/error.ts';
import type { Options } from './types/options.ts';
import type { Problem } from './types/problem.ts';
import type { Generator } from './types/source.ts';

const REPORT_EVERY_MS = 300;

interface PlannedRun {
  generator: Generator | null;
  options: Options;
}

/** The paper's experiments. */
export async function presets(): Promise<Preset[]> {
  const withoutNull = (_: string, value: unknown) => value ?? undefined;
  return JSON.parse(await callWasm('compare_presets'), withoutNull);
}

async function summarise(plan: string, measured: string[]): Promise<Comparison> {
  const measurements = `[${measured}]`;
  const write = (format: string) => callWasm('compare_report', plan, measurements, format);
  return { report: JSON.parse(await write('json')), csv: write };
}

/** The comparison of a report that was saved, with its figures worked out again from its runs. */
export async function reopenComparison({ plan, runs, summaries, objective_sense }: Report): Promise<Comparison> {
  const measured = runs.map((run) => {
    const summary = summaries.find(({ contender, at }) => contender === run.contender && at === run.at);
    const improvements = run.objective_curve?.map(([seconds, objective]) => ({ seconds, objective }));
    return JSON.stringify({
      ...run,
      settings: { ...summary?.settings, seed: run.seed },
      objective_sense,
      improvements,
    });
  });
  return summarise(JSON.stringify(plan), measured);
}

/** Runs a plan. If a run fails, the call rejects, after `onProgress` has had all the runs before it. */
export async function compare(plan: Plan, { problem, signal, onProgress }: CompareOptions = {}): Promise<Comparison> {
  const planned = JSON.stringify(plan);
  const onGraph = (plan.generator?.family ?? problem?.goal) === 'coloring';
  const runs: PlannedRun[] = JSON.parse(await callWasm('compare_runs', planned, onGraph));
  const measured: string[] = [];
  let generated: { key: string; problem: Problem } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let reporting: Promise<unknown> = Promise.resolve();

  /** Reports reach the caller in the order in which they were asked for. */
  function report(): Promise<Comparison> {
    clearTimeout(timer);
    timer = undefined;
    const reported = reporting.then(async () => {
      const comparison = await summarise(planned, measured);
      onProgress?.(comparison);
      return comparison;
    });
    // The last report is awaited, and would fail in the same way.
    reporting = reported.catch(() => {});
    return reported;
  }

  async function problemFrom(generator: Generator | null) {
    const key = JSON.stringify(generator);
    if (generator && generated?.key !== key) {
      generated?.problem.dispose();
      generated = { key, problem: await load(generator, { signal }) };
    }
    const chosen = generated?.problem ?? problem;
    if (!chosen) throw new AtollError({ kind: 'setting', message: 'a comparison needs a generator or a problem' });
    return chosen;
  }

  await report();
  try {
    for (const { generator, options } of runs) {
      const outcome = await (await problemFrom(generator)).solve({ ...options, signal });
      // A run that was cut short says nothing about its contender.
      signal?.throwIfAborted();
      const { assignment, violations, improvements, ...kept } = outcome;
      const solutions = improvements.filter(({ objective }) => objective !== null);
      measured.push(JSON.stringify({ ...kept, improvements: solutions }));
      timer ??= setTimeout(report, REPORT_EVERY_MS);
    }
  } catch (error) {
    if (!signal?.aborted) {
      await report();
      throw error;
    }
  } finally {
    generated?.problem.dispose();
  }
  return report();
}
