// What ACE makes of the XCSP3 export of a file.

import { writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { atoll } from '../lib/native.ts';
import { cached } from '../lib/paths.ts';
import { INSTALL } from '../peers/install.ts';

export const LIMIT_SECONDS = 60;

/** What ACE prints about the export of a file. */
async function askAce(file: string, reading: string[], flags: string[]): Promise<string> {
  const exported = cached('language', 'exported.xml');
  writeFileSync(exported, await atoll(['export', file, ...reading]));
  const args = ['-jar', await INSTALL.ace(), exported, '-npc', `-t=${LIMIT_SECONDS}s`, ...flags];
  const { stdout } = await execa('java', args, { reject: false, cwd: cached('language', '.') });
  // ACE writes 1,000.
  return stdout.replace(/(?<=\d),(?=\d{3})/g, '');
}

/** The number of solutions, without the objective. */
export async function aceCount(file: string): Promise<string> {
  // ACE would add variables of its own to a noOverlap, and count a solution once for each of their values.
  const printed = await askAce(file, ['--ignore-objective'], ['-s=all', '-g_noa=false']);
  return (/^d COMPLETE EXPLORATION/m.test(printed) && printed.match(/^d FOUND SOLUTIONS +(\d+)/m)?.[1]) || 'no answer';
}

export async function aceOptimum(file: string): Promise<string> {
  const printed = await askAce(file, [], []);
  return (/^s OPTIMUM FOUND/m.test(printed) && printed.match(/^d BOUND +(-?\d+)/m)?.[1]) || 'no answer';
}
