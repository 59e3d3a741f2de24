// The page's state: the problem, the settings, the run, and what is shown of them. Features meet only here.

import { AtollError, reopenComparison } from 'atoll-csp';
import { Answers } from './answers';
import { Display } from './display';
import { Dynamics } from './dynamics';
import { Errors, type Remedy } from './errors';
import { Layout } from './layout';
import { Loader, type Origin } from './loader';
import { Player } from './player';
import { Reports } from './reports';
import { RunControl } from './run';
import { readSavedJson } from './saved-json';
import { Settings } from './settings';
import { Stepper } from './stepper';
import { Text } from './text';
import { type Snapshot, Undo } from './undo';

class Session {
  readonly errors = new Errors();
  readonly layout = new Layout();
  readonly loader = new Loader(this.errors);
  readonly problem = this.loader.problem;
  readonly origin = this.loader.origin;
  readonly text = new Text(this.loader);
  readonly settings = new Settings();
  readonly reports = new Reports();
  readonly run: RunControl = new RunControl(this, {
    onSearch: () => {
      this.stepper.leaveWalk();
      this.display.showResult();
      this.answers.clear();
    },
    onUse: () => this.dynamics.keepResult(),
  });
  readonly undo: Undo = new Undo(this);
  readonly display: Display = new Display(this);
  readonly answers: Answers = new Answers(this);
  readonly dynamics: Dynamics = new Dynamics(this);
  readonly stepper: Stepper = new Stepper(this);
  readonly player: Player = new Player(this);

  /** Tried on a source that the solver refuses. Resolves to whether it was a saved run, which is the page's own format. */
  openSavedRun: (source: Origin['source']) => Promise<boolean> = async () => false;

  constructor() {
    this.problem.subscribe(() => {
      this.display.clear();
      this.answers.clear();
      this.layout.isSharing.value = false;
    });
    this.layout.lesson.subscribe((place) => place || this.settings.endLesson());
  }

  /**
   * Puts another problem in the place of the open one, and offers that back if it has a result. `onOpen` is part of
   * the same step. Resolves to whether it is now open; if not, nothing has changed.
   */
  replace(from: Origin, onError: (error: unknown) => void, onOpen?: () => void): Promise<boolean> {
    return this.loader.load(from, {
      onError,
      accept: (earlier) => {
        const snapshot = earlier && this.undo.snapshot(earlier.origin);
        this.dynamics.keepResult();
        this.settings.withdrawSuggestion();
        this.run.reset();
        onOpen?.();
        this.undo.offer(snapshot);
        return false;
      },
    });
  }

  /** The same. If it fails, the user has been told why by the time it resolves. */
  async open(from: Origin, onOpen?: () => void): Promise<boolean> {
    this.layout.closeDialog();
    this.errors.clear();
    this.text.awaitingTables = undefined;
    let told: Promise<void> | undefined;
    const isOpen = await this.replace(from, (refusal) => (told = this.openOwnFile(from, refusal)), onOpen);
    await told;
    return isOpen;
  }

  /** Of several files, a result goes with the problem. Any further problem is offered. */
  async openFiles(files: File[]) {
    const open = (file: File) => this.open({ title: file.name, source: file, data: this.tablesAtHand() });
    const saved = files.length > 1 ? await Promise.all(files.map(readSavedJson)) : [];
    const result = saved.findIndex(({ isResult }) => isResult);
    const [first, ...others] = files.filter((_, at) => at !== result);
    if (!first || !(await open(first))) return;
    if (result >= 0) await this.run.solve({ from: saved[result].start });
    if (others.length === 0) return;
    const remedies = others.map((file) => ({ label: `Open ${file.name}`, act: () => open(file) }));
    const title = `Did not open ${others.map(({ name }) => name).join(', ')}`;
    this.errors.report(title, 'The page holds one problem at a time.', { remedies, isAboutOpening: true });
  }

  /** Those of the open problem, and any that have been handed over since. */
  tablesAtHand() {
    return { ...this.origin.peek()?.data, ...this.text.tables.peek() };
  }

  /** A new run from a saved result. */
  async goOnFrom(file: File) {
    const { start, refusal } = await readSavedJson(file);
    const advice = 'It is not a result. Choose a file that Download result or “atoll solve --json” has written.';
    if (start) await this.run.solve({ from: start });
    else this.errors.report(`Could not go on from ${file.name}`, refusal ?? advice);
  }

  /** Shows a problem and its result again as they were. */
  async restore(snapshot: Snapshot, onOpen?: () => void): Promise<boolean> {
    const isOpen = await this.open(snapshot.origin, () => {
      if (this.undo.earlier.peek() === snapshot) this.undo.earlier.value = undefined;
      this.settings.restore(snapshot.suggestion);
      this.run.reset(snapshot.result);
      onOpen?.();
    });
    if (isOpen) this.layout.stageView.value = snapshot.view;
    return isOpen;
  }

  /** What the solver refuses may be a run, a comparison or a result that Atoll has saved. */
  private async openOwnFile(from: Origin, refusal: unknown) {
    const refuse = (error: unknown, remedies = this.remedies(from, error)) =>
      this.errors.report(`Could not open ${from.title}`, error, { remedies, isAboutOpening: true });
    if (refusal instanceof AtollError && refusal.missing_tables.length > 0) {
      this.text.awaitingTables = { origin: from, names: refusal.missing_tables };
      const advice = `Drop or open ${refusal.missing_tables.length > 1 ? 'them, or paste the cells of the first' : 'it, or paste its cells'}.`;
      return this.errors.report(`${from.title} needs ${refusal.missing_tables.join(', ')}`, advice, { isNotice: true });
    }
    try {
      if (await this.openSavedRun(from.source)) return;
      const saved = await readSavedJson(from.source);
      if (saved.report) {
        const reopened = await reopenComparison(saved.report).catch(() => undefined);
        if (!reopened) return refuse('It is a saved comparison, but incomplete or damaged.');
        this.layout.savedComparison.value = reopened.report;
        this.layout.page.value = 'compare';
      } else if (saved.isResult) {
        const act = () => {
          this.errors.clear();
          this.run.solve({ from: saved.start });
        };
        refuse('It is a saved result, and holds no problem. Open its problem first.', [
          { label: 'Go on from it', act },
        ]);
      } else refuse(saved.refusal ?? refusal);
    } catch (error) {
      refuse(error);
    }
  }

  private remedies(from: Origin, error: unknown): Remedy[] {
    if (!(error instanceof AtollError)) return [];
    const { kind, readings } = error;
    if (kind === 'startup' || kind === 'failure') return [{ label: 'Try again', act: () => this.open(from) }];
    if (error.is_cut_short) return [{ label: 'Take it as it is', act: () => this.open({ ...from, as_is: true }) }];
    if (kind === 'objective') {
      const act = async () => (await this.open({ ...from, ignore_objective: true })) && this.run.solve();
      return [{ label: 'Use its constraints alone', act }];
    }
    return readings.map(({ format, title }) => ({
      label: `Read as ${title}`,
      act: () => this.open({ ...from, format }),
    }));
  }
}

export const session = new Session();
