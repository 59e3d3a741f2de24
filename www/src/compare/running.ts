// The comparison that is under way or was made last. It goes on while other pages are shown, and outlasts a reload.

import { signal } from '@preact/signals';
import { type Comparison, compare, load, type Problem, type Report } from 'atoll-csp';
import { read } from '../session/loader';
import { session } from '../session/session';
import { recallInTab, rememberInTab } from '../ui/storage';
import { files, finishedPlan, isOnWorkbench, takePlan, takePlanOf } from './draft';

export const report = signal(recallInTab<Report>('comparison'));
rememberInTab('comparison', () => [report.value]);
/** Set while a comparison is under way; it cancels it. */
export const controller = signal<AbortController>();
/** When the latest report came, on the clock of `performance.now()`. */
export const reportedAt = signal(0);

session.layout.savedComparison.subscribe((saved) => {
  if (!saved) return;
  controller.value?.abort();
  controller.value = session.layout.savedComparison.value = undefined;
  report.value = saved;
  takePlanOf(saved);
});

/** A copy of the open problem, so that opening another does not end the comparison. */
async function copyOfProblem(signal: AbortSignal) {
  await session.loader.whenLoaded();
  const [from, fault] = [session.origin.peek(), session.text.openFault.peek()];
  if (fault) throw new Error(`The text in the editor has an error: ${fault.message}`);
  return from && read(from, { signal });
}

const readFile = (file: File, signal: AbortSignal) =>
  load(file, { signal }).catch((error: Error) => {
    throw new Error(`${file.name}: ${error.message}`);
  });

/** Runs the draft. A comparison that is refused leaves the one before. */
export async function runComparison() {
  const [control, earlier] = [new AbortController(), report.peek()];
  const { signal } = control;
  const isCurrent = () => controller.peek() === control;
  controller.value = control;
  session.errors.clear();
  const onProgress = (latest: Comparison) => {
    if (!isCurrent()) return;
    report.value = latest.report;
    reportedAt.value = performance.now();
  };

  const problems: Problem[] = [];
  try {
    const open = isOnWorkbench() && (await copyOfProblem(signal));
    if (open) problems.push(open);
    const planned = finishedPlan();
    for (const file of files.peek() ?? []) problems.push(await readFile(file, signal));
    // A run on the workbench would take cores from the contenders.
    await session.run.pause();
    await compare(planned, { problems, signal, onProgress });
  } catch (error) {
    if (!signal.aborted) session.errors.report('Could not finish the comparison', error);
  } finally {
    for (const problem of problems) problem.dispose();
  }
  if (!isCurrent()) return;
  if (earlier && report.peek()?.runs.length === 0) report.value = earlier;
  controller.value = undefined;
}

session.layout.comparison.subscribe((plan) => {
  if (!plan) return;
  takePlan(plan);
  session.layout.comparison.value = undefined;
  if (!session.layout.runsComparison) return;
  session.layout.runsComparison = false;
  controller.value?.abort();
  runComparison();
});
