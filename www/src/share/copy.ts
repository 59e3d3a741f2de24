// Copy link: packs what is on the screen.

import { signal } from '@preact/signals';
import type { Options, Problem } from 'atoll-csp';
import { version } from '../../../package.json';
import { addressOf } from '../parts/address';
import type { Origin } from '../session/loader';
import type { Conditions } from '../session/result';
import { session } from '../session/session';
import { reserveClipboard, type WriteClipboard } from '../ui/clipboard';
import { pack, type Shared, toToken } from './format';

/** About 32,000 characters, which browsers take. */
export const MOST_LINK_BYTES = 24_000;
/** Some mail and chat programs cut links from about this length. */
export const SAFE_LINK_CHARACTERS = 11_000;

export interface PackedRun {
  shared: Shared;
  packed: Blob;
  /** None if it is too large for a link. */
  token?: string;
}

export const packedRun = signal<PackedRun>();
/** What was last put on the clipboard, or would have been if the browser had allowed it. */
export const clipboard = signal<{ kind: 'link' | 'embed'; text: string; isCopied: boolean }>();

/** Whether the next run would be the one on the screen. The clock and the threads have no say in that. */
async function areChosen(open: Problem, { asked, settings: { seed } }: Conditions): Promise<boolean> {
  const resolve = (options: Options) => open.settings({ seed, ...options, time_limit: 1, threads: 1 });
  const [now, then] = await Promise.all([session.settings.optionsFor(open), asked].map(resolve));
  return JSON.stringify(now) === JSON.stringify(then);
}

/** The run on the screen, unless the settings have been changed since it started. */
async function gather(open: Problem, from: Origin): Promise<Shared> {
  const [chosen, result] = [session.settings.optionsFor(open), session.reports.result.peek()];
  const isOnScreen = result && (await areChosen(open, result.conditions));
  const other = session.reports.other.peek();
  const replayed = isOnScreen ? session.run.replaySettings() : undefined;
  const resolved = replayed ?? (await open.settings(chosen));
  const settings: Options = { ...resolved, time_limit: chosen.time_limit, threads: undefined };
  const stepping = session.layout.isStepping.peek()
    ? {
        watch: session.stepper.watched.peek(),
        operator: session.stepper.currentStep.peek()?.kind,
        step: session.stepper.walk.peek()?.place.peek(),
      }
    : undefined;
  const position = replayed && {
    generation: session.reports.progress.peek()?.generation,
    replay_seconds: replayed.time_limit,
    stepping,
    solution: other && { number: other.number, genes: other.genes },
  };
  // A later release may know more formats that fit the file.
  const origin = { ...from, format: open.read_as?.format };
  const shown = { origin, settings, pace: session.settings.pace.peek(), view: session.layout.stageView.peek() };
  const comparison = session.layout.page.peek() === 'compare' ? session.layout.plannedComparison?.() : undefined;
  if (comparison?.problems)
    throw new Error('A link cannot hold the files of a comparison. Hand them on with its JSON.');
  return comparison ? { ...shown, comparison } : { ...shown, ...position };
}

export async function copy(kind: 'link' | 'embed', text: string, write = reserveClipboard()) {
  clipboard.value = { kind, text, isCopied: await write(text) };
}

export async function copyLink(write: WriteClipboard) {
  if (!(await session.loader.whenLoaded())) return;
  const [open, from] = [session.problem.peek(), session.origin.peek()];
  if (!open || !from) return;
  try {
    const shared = await gather(open, from);
    const packed = await pack({ ...shared, atoll_version: version });
    const token = packed.size <= MOST_LINK_BYTES ? await toToken(packed) : undefined;
    if (open !== session.problem.peek()) return;
    if (token) await copy('link', addressOf(`run=${token}`), write);
    session.dynamics.keepResult();
    packedRun.value = { shared, packed, token };
    session.layout.isSharing.value = true;
  } catch (error) {
    if (open === session.problem.peek()) session.errors.report('Could not make a link', error);
  }
}
