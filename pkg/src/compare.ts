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
  problem: number;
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
export async function reopenComparison(report: Report): Promise<Comparison> {
  const { plan, runs, summaries, atoll_version } = report;
  const measured = runs.map((run) => {
    const summary = summaries.find(
      ({ problem, contender, at }) => problem === run.problem && contender === run.contender && at === run.at,
    );
    // Earlier releases had one problem, and its sense stood only in the report.
    const objective_sense = (run.problem === undefined ? report : summary)?.objective_sense;
    return JSON.stringify({
      ...run,
      settings: { ...summary?.settings, seed: run.seed },
      objective_sense,
      atoll_version,
    });
  });
  return summarise(JSON.stringify(plan), measured);
}

/** Runs a plan. If a run fails, the call rejects, after `onProgress` has had all the runs before it. */
export async function compare(plan: Plan, options: CompareOptions = {}): Promise<Comparison> {
  const { problem, problems = problem ? [problem] : [], signal, onProgress } = options;
  const names = problems.map((each, at) => plan.problems?.[at] ?? (each.name || `Problem ${at + 1}`));
  const planned = JSON.stringify({ ...plan, problems: names.length > 1 ? names : [] });
  const isGraph = ({ goal }: Problem) => goal === 'coloring';
  const onGraph = plan.generator ? plan.generator.family === 'coloring' : problems.some(isGraph);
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

  async function problemOf({ generator, problem }: PlannedRun) {
    const key = JSON.stringify(generator);
    if (generator && generated?.key !== key) {
      generated?.problem.dispose();
      generated = { key, problem: await load(generator, { signal }) };
    }
    const chosen = generated?.problem ?? problems[problem];
    if (!chosen) throw new AtollError({ kind: 'setting', message: 'a comparison needs a generator or a problem' });
    return chosen;
  }

  await report();
  try {
    for (const run of runs) {
      const solved = await problemOf(run);
      // Among several problems, only the graphs take colours.
      const colors = onGraph && !isGraph(solved) ? undefined : run.options.colors;
      const outcome = await solved.solve({ ...run.options, colors, signal });
      // A run that was cut short says nothing about its contender.
      signal?.throwIfAborted();
      const { assignment, violations, ...kept } = outcome;
      measured.push(JSON.stringify(kept));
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
