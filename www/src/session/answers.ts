// More than one answer about the open problem: its other solutions, their number, or why there is none.

import { batch, computed, signal } from '@preact/signals';
import type { Count, Explanation, Outcome, Problem, QueryOptions, Solution } from 'atoll-csp';
import { powerAt } from '../ui/probability';
import type { Display } from './display';
import type { Errors } from './errors';
import type { Loader } from './loader';
import { movedSince, named } from './named';
import type { Reports } from './reports';

const EXPLAIN_MS = 60_000;

/** What is known so far about the latest question. */
export type Answer =
  /** So many solutions have been shown, the run's own among them. */
  | { kind: 'another'; shown: number; isLast: boolean }
  | ({ kind: 'count' } & Count)
  | ({ kind: 'explain' } & Explanation);

interface Parts {
  errors: Errors;
  loader: Loader;
  reports: Reports;
  display: Display;
}

export class Answers {
  readonly latest = signal<Answer>();
  readonly isSearching = signal(false);
  /** The positions of the constraints that contradict each other; none unless that was asked and has been proved. */
  readonly contradiction = computed(() => {
    const answer = this.latest.value;
    return (answer?.kind === 'explain' && answer.constraints) || undefined;
  });
  readonly contradictionVariables = computed(
    () =>
      new Set(this.contradiction.value?.flatMap((each) => [...(this.parts.loader.problem.value?.scope(each) ?? [])])),
  );

  /** The latest question's own. Aborting it leaves the answer as far as it has come. */
  private controller?: AbortController;
  private listing?: { solutions: AsyncGenerator<Solution, void>; shown: number };

  constructor(private readonly parts: Parts) {}

  /** Shows the next solution that is not the run's own. After the last it begins again. */
  async showAnother() {
    const problem = this.parts.loader.problem.peek();
    if (!problem || (this.listing && this.isSearching.peek())) return;
    if (!this.listing) {
      const options = this.begin();
      this.listing = { solutions: problem.list(options), shown: 1 };
    }
    const [listing, own] = [this.listing, this.parts.reports.best.peek()?.genes];
    await this.search('Could not list the solutions', async (report) => {
      report({ kind: 'another', shown: listing.shown, isLast: false });
      let next = await listing.solutions.next();
      if (next.value?.genes.every((gene, at) => gene === own?.[at])) next = await listing.solutions.next();
      if (listing !== this.listing) return;
      if (next.done) this.listing = undefined;
      else await this.showSolution(next.value.genes, ++listing.shown);
      report({ kind: 'another', shown: listing.shown, isLast: Boolean(next.done) });
    });
  }

  /** Makes a solution the result, in place of the run's own. */
  async showSolution(genes: number[], number: number) {
    const { display, loader, reports } = this.parts;
    const [problem, result] = [loader.problem.peek(), reports.result.peek()];
    const [score, own] = [await problem?.score(genes, display.allowedColors()), reports.runOutcome.peek()];
    if (!problem || !own || score?.cost !== 0 || result !== reports.result.peek()) return;
    const [objective, earlier] = [score.objective ?? null, own.settings.from?.assignment];
    const [power, worseBy] = [own.log10_probability, (objective ?? 0) - (own.objective ?? 0)];
    const outcome: Partial<Outcome> = {
      status: objective !== null && objective === own.objective_bound ? 'optimal' : 'solved',
      assignment: named(problem, genes),
      objective,
      probability: score.probability ?? undefined,
      log10_probability: power === undefined ? undefined : powerAt(worseBy, power),
      arrays: undefined,
      tour: undefined,
      routes: undefined,
      wishes_given_up: own.wishes_given_up && score.wishes_given_up,
      colors: own.colors && new Set(genes).size,
      moved: earlier && movedSince(earlier, problem, genes).length,
      found_by: 'complete_search',
    };
    batch(() => {
      result?.update({ other: { number, genes, outcome } });
      display.showResult();
    });
  }

  count() {
    const options = this.begin();
    return this.search('Could not count the solutions', async (report, problem) => {
      const onProgress = (soFar: Count) => report({ kind: 'count', ...soFar });
      onProgress({ solutions: 0n, complete: false });
      onProgress(await problem.count({ ...options, onProgress }));
    });
  }

  explain() {
    const options = this.begin();
    const { controller } = this;
    const timer = setTimeout(() => controller?.abort(), EXPLAIN_MS);
    return this.search('Could not explain', async (report, problem) => {
      const onProgress = (soFar: Explanation) => report({ kind: 'explain', ...soFar });
      onProgress({ constraints: null, minimal: false });
      onProgress(await problem.explain({ ...options, onProgress }));
    }).finally(() => clearTimeout(timer));
  }

  stop() {
    this.controller?.abort();
    this.listing?.solutions.return();
    this.listing = undefined;
  }

  clear() {
    this.stop();
    this.controller = this.latest.value = undefined;
    this.isSearching.value = false;
  }

  /** Ends the question before, and gives the options of the next. A graph keeps to the colours of its run. */
  private begin(): QueryOptions {
    this.stop();
    this.controller = new AbortController();
    const { display, reports } = this.parts;
    return { colors: display.allowedColors() ?? reports.runOutcome.peek()?.colors, signal: this.controller.signal };
  }

  /** What `work` reports counts only until another question is asked. */
  private async search(failure: string, work: (report: (answer: Answer) => void, problem: Problem) => Promise<void>) {
    const [controller, problem] = [this.controller, this.parts.loader.problem.peek()];
    const isCurrent = () => controller === this.controller;
    if (!problem) return;
    this.isSearching.value = true;
    try {
      await work((answer) => {
        if (isCurrent()) this.latest.value = answer;
      }, problem);
    } catch (error) {
      if (!isCurrent()) return;
      this.clear();
      this.parts.errors.report(failure, error);
    }
    if (isCurrent()) this.isSearching.value = false;
  }
}
