// Writing safely to a terminal, and hearing Ctrl-C.

import process from 'node:process';
import type { Problem, Subject } from 'atoll-csp';

/** Characters that could steer a terminal, start a line or reverse one. */
const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Writes them as JSON escapes, so JSON keeps its value. */
const harmless = (text: string) =>
  text.replace(UNSAFE, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const say = (line: string): void => void process.stdout.write(`${harmless(line)}\n`);

export const warn = (line: string): void => void process.stderr.write(`atoll-csp: ${harmless(line)}\n`);

/** Prints what the native command would. */
export async function print(problem: Problem, subject: Subject, json?: unknown) {
  const printout = await problem.report(subject, Boolean(json));
  printout.lines.forEach(say);
  return printout;
}

/** npm and `timeout` send their one request twice: to the process, and to its group. */
const REPEAT_MILLISECONDS = 1000;

/** From now on, Ctrl-C or a request to terminate only aborts the signal that this gives. A later one ends the process. */
export function catchInterrupts(): AbortSignal {
  const stop = new AbortController();
  let first: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      first ??= performance.now();
      if (performance.now() - first >= REPEAT_MILLISECONDS) process.exit(130);
      stop.abort();
    });
  }
  return stop.signal;
}
