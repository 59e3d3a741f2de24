// Loading a problem, and the problem as its caller sees it.

import { Host } from './host.ts';
import { countProblem } from './idle.ts';
import { toInput, toJson } from './input.ts';
import { acquireIslands, forgetOnIslands, readAhead, releaseIslands } from './islands.ts';
import { platform } from './platform.ts';
import * as query from './query.ts';
import { startRun } from './run.ts';
import { AtollError } from './types/error.ts';
import type { Quantity } from './types/figure.ts';
import type { Options, Settings } from './types/options.ts';
import type { Outcome, Value } from './types/outcome.ts';
import type { PackedProblem } from './types/packed.ts';
import type { Encoding, Problem, ProblemInfo, Variable } from './types/problem.ts';
import type { Subject } from './types/report.ts';
import type { Run, SolveOptions, StartOptions } from './types/run.ts';
import type { LoadOptions, Source } from './types/source.ts';
import type { Constraint, Printout, Score, Sheet } from './types/views.ts';

/** A cancelled load may go on for this long, which spares an editor a new worker at each keystroke. */
const CANCEL_GRACE_MILLISECONDS = 100;

/** Reads a problem in a worker. A failed or cancelled load leaves all other problems as they are. */
export async function load(source: Source, options: LoadOptions = {}): Promise<Problem> {
  const { signal } = options;
  signal?.throwIfAborted();
  const onProgress = (share: number) => signal?.aborted || options.onProgress?.(share);
  const input = { ...(await toInput(source, options)), changes: options.changes && toJson(options.changes) };
  signal?.throwIfAborted();
  const host = new Host(input);
  const loading = read(host, onProgress);
  const problem = await new Promise<Problem>((resolve, reject) => {
    const cancel = () => {
      reject(signal?.reason);
      const timer = setTimeout(() => host.worker.end(), CANCEL_GRACE_MILLISECONDS);
      loading
        .then((unwanted) => unwanted.dispose())
        .catch(() => {})
        .finally(() => clearTimeout(timer));
    };
    signal?.addEventListener('abort', cancel);
    loading.finally(() => signal?.removeEventListener('abort', cancel)).then(resolve, reject);
  });
  onProgress(1);
  return problem;
}

async function read(host: Host, onProgress: (share: number) => void) {
  countProblem(1);
  try {
    const [{ summary, scopes, bytes }] = await Promise.all([host.read(onProgress), readAhead(host)]);
    const problem = new LoadedProblem(host, JSON.parse(summary), scopes);
    host.size = { bytes, variables: problem.variables.length };
    return problem;
  } catch (error) {
    unload(host);
    throw error;
  }
}

async function unload(host: Host): Promise<void> {
  await Promise.all([host.release(), forgetOnIslands(host)]);
  countProblem(-1);
}

class LoadedProblem implements Problem {
  readonly name: string;
  readonly goal: ProblemInfo['goal'];
  readonly read_as: ProblemInfo['read_as'];
  readonly instances: number;
  readonly model_bytes: ProblemInfo['model_bytes'];
  readonly colors: ProblemInfo['colors'];
  readonly objective: ProblemInfo['objective'];
  readonly notices: string[];
  readonly tables: string[];
  readonly variables: readonly Variable[];
  readonly constraint_count: number;
  readonly scopes: ProblemInfo['scopes'];
  readonly figures: ProblemInfo['figures'];
  readonly wishes: ProblemInfo['wishes'];
  readonly uncertain: ProblemInfo['uncertain'];

  readonly #host: Host;
  #isDisposed = false;
  /** Calls that must settle before the worker can go to another problem. */
  readonly #uses = new Set<Promise<unknown>>();

  constructor(host: Host, { facts, ...packed }: PackedProblem, scopes: Uint32Array) {
    this.#host = host;
    this.name = facts.name;
    this.goal = facts.goal;
    this.read_as = facts.read_as;
    this.instances = facts.instances;
    this.model_bytes = facts.model_bytes;
    this.colors = facts.colors;
    this.objective = facts.objective;
    this.notices = facts.notices;
    this.tables = facts.tables;
    this.variables = packed.variables.map(([name, domain]) => ({ name, domain: packed.domains[domain] }));
    for (const [variable, computed_by] of packed.computed) Object.assign(this.variables[variable], { computed_by });
    for (const [variable, duration] of packed.durations) Object.assign(this.variables[variable], { duration });
    this.constraint_count = facts.constraint_count;
    this.figures = facts.figures;
    this.wishes = facts.wishes;
    this.uncertain = facts.uncertain;
    const header = facts.constraint_count + 1;
    this.scopes = { starts: scopes.subarray(0, header), variables: scopes.subarray(header) };
  }

  async solve(options: SolveOptions = {}): Promise<Outcome> {
    const run = await this.start(options);
    // A failure has reached the caller through `result`.
    return run.result().finally(() => void run.stop().catch(() => {}));
  }

  start(options: StartOptions = {}): Promise<Run> {
    return this.#use((host) => startRun(host, options));
  }

  list: Problem['list'] = (options = {}) => query.list((task) => this.#use(task), options);
  steps: Problem['steps'] = (options = {}) => query.steps((task) => this.#use(task), options);
  count: Problem['count'] = (options = {}) => query.count((task) => this.#use(task), options);
  explain: Problem['explain'] = (options = {}) => query.explain((task) => this.#use(task), options);

  async settings(options: Options = {}): Promise<Settings> {
    return JSON.parse(
      (await this.#use(({ worker }) => worker.call('plan', toJson(options), platform.cores()))).settings,
    );
  }

  async warmUp(options: Options = {}): Promise<void> {
    const islands = await this.#use(async (host) => {
      const { settings, pool_size } = await host.worker.call('plan', toJson(options), platform.cores());
      const taken = await acquireIslands(host, JSON.parse(settings), pool_size);
      // Given back at once, so that a run which starts meanwhile takes these very islands.
      releaseIslands(taken);
      return taken;
    });
    await Promise.all(islands.map((island) => island.ready));
    const failed = islands.find(({ worker }) => worker.error && worker.error.kind !== 'disposed')?.worker;
    if (failed?.isWorthRetrying) return this.warmUp(options);
    if (failed) throw failed.error;
  }

  async score(genes: ArrayLike<number>, colors?: number): Promise<Score> {
    return JSON.parse(await this.#use(({ worker }) => worker.call('score', JSON.stringify(Array.from(genes)), colors)));
  }

  scope(constraint: number): Uint32Array {
    return this.scopes.variables.subarray(this.scopes.starts[constraint], this.scopes.starts[constraint + 1]);
  }

  value(variable: number, gene: number, genes?: ArrayLike<number>): Value {
    const { domain, duration } = this.variables[variable];
    if (domain.kind === 'symbol') return domain.values[gene];
    const value = domain.first + gene * domain.step;
    if (domain.kind === 'integer') return domain.values?.[gene] ?? value;
    return [value, value + (duration && genes ? this.amount(duration, (each) => genes[each]) : domain.duration)];
  }

  amount(quantity: Quantity, geneOf: (variable: number) => number): number {
    if (typeof quantity === 'number') return quantity;
    if ('variables' in quantity) {
      const combine = (at: number, variable: number) => at * this.variables[variable].domain.size + geneOf(variable);
      return quantity.values[quantity.variables.reduce(combine, 0)];
    }
    const [variable, offset] = quantity;
    const [{ domain }, gene] = [this.variables[variable], geneOf(variable)];
    if (domain.kind === 'symbol') return domain.numbers[gene] + offset;
    return (
      ((domain.kind === 'integer' ? domain.values?.[gene] : undefined) ?? domain.first + gene * domain.step) + offset
    );
  }

  async sheets(): Promise<Sheet[]> {
    return JSON.parse(await this.#use(({ worker }) => worker.call('sheets')));
  }

  toCsv(assignment: Outcome['assignment'], colors?: number): Promise<string> {
    return this.#use(({ worker }) => worker.call('toCsv', toJson(assignment), colors));
  }

  async constraints(positions: ArrayLike<number>): Promise<Constraint[]> {
    return JSON.parse(
      await this.#use(({ worker }) => worker.call('constraints', JSON.stringify(Array.from(positions)))),
    );
  }

  toXcsp3(colors?: number, encoding?: Encoding): Promise<string> {
    return this.#use(({ worker }) => worker.call('toXcsp3', colors, encoding));
  }

  toAtoll(): Promise<string> {
    return this.#use(({ worker }) => worker.call('toAtoll'));
  }

  async report(subject: Subject, json = false): Promise<Printout> {
    return JSON.parse(await this.#use(({ worker }) => worker.call('report', toJson(subject), json)));
  }

  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    this.#free();
  }

  async #free(): Promise<void> {
    await Promise.allSettled(this.#uses);
    await Promise.all([...this.#host.runs.values()].map((run) => run.stop()));
    await unload(this.#host);
  }

  async #use<T>(task: (host: Host) => Promise<T>): Promise<T> {
    if (this.#isDisposed) throw new AtollError({ kind: 'disposed', message: 'The problem has been disposed.' });
    const use = this.#host.use(() => task(this.#host));
    this.#uses.add(use);
    return use.finally(() => this.#uses.delete(use));
  }
}
