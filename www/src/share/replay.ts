// Opening a link or a saved file: the problem, its settings, and the run as far as it had come.

import { effect } from '@preact/signals';
import type { Options, Problem } from 'atoll-csp';
import { version } from '../../../package.json';
import { forgetAddress } from '../parts/address';
import { defaultsBeside } from '../parts/defaults';
import { session } from '../session/session';
import { DEFAULT_SETTINGS } from '../session/settings';
import { asFirstReleaseRead } from './first-release';
import { fromFile, fromToken, type Shared } from './format';
import { withNarrowText } from './wide-text';

/** Leaves out what this machine would choose anyway, so that the settings show what is special. */
async function unusual(opened: Problem, settings: Options): Promise<Options> {
  const { method, generations } = settings;
  const usual = await defaultsBeside(opened, { ...settings, ...DEFAULT_SETTINGS });
  const differing = Object.entries(settings).filter(([name, value]) => value !== Reflect.get(usual, name));
  const kept = [
    ...differing,
    ['method', method === 'auto' ? null : method],
    ['generations', generations],
    ['fewest_changes', settings.fewest_changes],
  ];
  return Object.fromEntries(kept.filter(([, value]) => value !== null && value !== undefined));
}

function showWhenAtRest({ genes, number }: NonNullable<Shared['solution']>) {
  const [linked, interruptions] = [session.problem.peek(), session.run.interruptions.peek()];
  const stop = effect(() => {
    const isWanted = session.problem.value === linked && session.run.interruptions.value === interruptions;
    if (isWanted && !session.reports.runOutcome.value) return;
    stop();
    const refuse = (error: unknown) => session.errors.report('Could not show the solution of the link', error);
    if (isWanted) session.answers.showSolution(genes, number).catch(refuse);
  });
}

/** Only the paper's methods, on a binary problem with no objective, make the same run in every release. */
function runsAlike({ objective, scopes: { starts } }: Problem, { method = 'auto' }: Options): boolean {
  const isBinary = starts.every((start, at) => at === 0 || start - starts[at - 1] <= 2);
  return ['hpga', 'ga', 'sawing'].includes(method) && isBinary && !objective;
}

async function replay({
  atoll_version,
  origin,
  settings,
  generation,
  replay_seconds,
  stepping,
  solution,
  comparison,
  pace = 'full',
  view = 'graph',
}: Shared) {
  session.layout.page.value = 'workbench';
  const suggest = (options: Options) => session.settings.suggest({ from: 'link', options, pace });
  const migrated = atoll_version ? origin : await withNarrowText(origin).then(asFirstReleaseRead);
  // Whoever made the link had the file open, whole or not.
  const from = { ...migrated, as_is: true };
  // In full at once, for a press on Solve that comes before they have been trimmed.
  const isOpen = await session.open(from, () => suggest(settings));
  const opened = isOpen && session.problem.peek();
  if (!opened) return false;
  session.layout.stageView.value = view;
  const trimmed = await unusual(opened, settings);
  if (opened !== session.problem.peek()) return false;
  suggest(trimmed);
  if (atoll_version !== version && generation !== undefined && !runsAlike(opened, settings)) {
    const cause = 'Its problem and settings are whole, but another version of Atoll made the link.';
    session.errors.report('This run may differ from the one that was shared', cause, {
      isAboutOpening: true,
      isNotice: true,
    });
  }
  if (comparison) {
    session.layout.runsComparison = !session.layout.isEmbedded.peek();
    session.layout.comparison.value = comparison;
    session.layout.page.value = 'compare';
  }
  if (generation === undefined || session.run.phase.peek() !== 'idle') return true;
  const patient = { ...settings, time_limit: replay_seconds };
  if (stepping) {
    session.stepper.watched.value = stepping.watch;
    session.stepper.chooseOperator(stepping.operator ?? 'evaluation');
    session.stepper.begin(stepping.step === undefined ? generation : 0, patient);
    if (stepping.step !== undefined) session.stepper.goToStep(stepping.step);
  } else if (!session.layout.isEmbedded.peek()) {
    // A course page may hold several frames, so those wait for Solve.
    session.run.repeat(patient, { hold_at: generation });
  }
  if (solution && session.run.hasStarted.peek()) showWhenAtRest(solution);
  return true;
}

/** Once another problem is open, a reload must not bring the link's back. */
function forgetAddressLater() {
  const [linked, address] = [session.problem.peek(), location.href];
  const stop = effect(() => {
    if (session.problem.value === linked) return;
    if (location.href === address) forgetAddress();
    stop();
  });
}

export async function openLink(token: string) {
  if (await replay(await fromToken(token))) forgetAddressLater();
}

export const openRunFile = async (file: Blob) => replay(await fromFile(file));
