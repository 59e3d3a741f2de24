// A coordinator worker: reads one problem, answers questions about it, and coordinates its runs.

import { transfer } from 'comlink';
import type { Problem } from '../../wasm/plain/atoll.js';
import { memory, readInput, wasm } from './instance.ts';
import type { Checkpoint, Command, Input } from './messages.ts';
import * as queries from './queries.ts';
import { scope } from './scope.ts';
import { Session } from './session.ts';

const READING_PROGRESS_MILLISECONDS = 50;

let problem: Problem;
let hasProblem = false;
/** By the number of the island's worker. */
const ports = new Map<number, MessagePort>();
const sessions = new Map<number, Session>();

export function read(input: Input) {
  let lastReport = performance.now();
  problem = readInput(input, (share) => {
    if (performance.now() - lastReport < READING_PROGRESS_MILLISECONDS) return;
    lastReport = performance.now();
    scope.post({ event: 'reading', share });
  });
  hasProblem = true;
  const scopes = problem.scopes();
  return transfer({ summary: problem.summary(), scopes, bytes: memory.buffer.byteLength }, [scopes.buffer]);
}

/** Gives the size of the memory, which never shrinks. */
export function forget(): number {
  queries.closeAll();
  if (hasProblem) problem.free();
  hasProblem = false;
  for (const island of ports.keys()) unlink(island);
  return memory.buffer.byteLength;
}

export const score = (genes: string, colors?: number) => problem.score(genes, colors);
export const constraints = (positions: string) => problem.constraints(positions);
export const report = (subject: string, isJson: boolean) => problem.report(subject, isJson);
export const sheets = () => problem.sheets();
export const toCsv = (assignment: string, colors?: number) => problem.to_csv(assignment, colors);
export const toAtoll = () => problem.to_atoll();
export const toXcsp3 = (colors?: number, encoding?: string) =>
  new TextDecoder().decode(problem.to_xcsp3(colors, encoding));
export const stepQuery = (id: number, kind: queries.QueryKind, options: string) =>
  queries.step(problem, id, kind, options);
export const closeQuery = queries.close;

export function plan(options: string, cores: number) {
  const made = problem.plan(options, cores);
  const { settings, pool_size } = made;
  made.free();
  return { settings, pool_size };
}

export function link(island: number, port: MessagePort): void {
  ports.set(island, port);
}

export function unlink(island: number): void {
  ports.get(island)?.close();
  ports.delete(island);
}

export function open(run: number, options: string, cores: number, commands: Command[]) {
  const planned = plan(options, cores);
  const session = new Session(run, planned.settings, new wasm.Coordinator(problem, planned.settings));
  try {
    for (const command of commands) session.command(command);
  } catch (thrown) {
    session.coordinator.free();
    throw thrown;
  }
  sessions.set(run, session);
  return { ...planned, controls: session.controls };
}

/** Opens a run whose workers crashed. It repeats itself up to the checkpoint, and goes on from there. */
export function reopen(run: number, checkpoint: Checkpoint): void {
  const { settings } = checkpoint.controls;
  const session = new Session(run, settings, new wasm.Coordinator(problem, settings));
  session.replay(checkpoint);
  sessions.set(run, session);
}

/** The caller names a run only between `open` and `close`, and its calls arrive in order. */
const session = (run: number) => sessions.get(run) as Session;

export const begin = (run: number, islands: number[]) =>
  session(run).begin(islands.map((island) => ports.get(island) as MessagePort));
export const outcome = (run: number) => session(run).outcome();
export const observation = (run: number) => session(run).observation;
export const ask = (run: number, island: number, question: string) => session(run).ask(island, question);

/** Without a command, this only waits. */
export async function command(run: number, given: Command | undefined, untilAtRest: boolean): Promise<void> {
  const steered = session(run);
  if (steered.isReplaying) await steered.reach('running', 'paused', 'ended');
  if (given) steered.command(given);
  if (untilAtRest) await steered.reach('paused', 'ended');
}

export async function result(run: number): Promise<string> {
  const awaited = session(run);
  await awaited.reach('ended');
  return awaited.outcome();
}

export function close(run: number) {
  const closed = session(run).close();
  sessions.delete(run);
  return closed;
}
