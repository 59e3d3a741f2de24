// CP-SAT's model of a file. Making it is not timed and can take minutes, so it is made once.

import { existsSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { execa } from 'execa';
import { cached, place } from '../lib/paths.ts';
import { INSTALL } from '../peers/install.ts';

const CPU_SECONDS = 180;

/** The path of the model for a plain XCSP3 file. If CPMpy fails or takes too long, the file at that path says so. */
export async function cpSatModel(file: string): Promise<string> {
  const model = cached('cp-sat', `${basename(file)}.json`);
  if (existsSync(model)) return model;
  const args = [place('bench', 'contest', 'cp_sat_model.py'), file, model, `${CPU_SECONDS}`];
  const { signal, exitCode, stderr } = await execa(await INSTALL.cpmpy(), args, { cwd: cached('.'), reject: false });
  if (existsSync(model)) return model;
  // Any other signal came from outside, and says nothing about the file.
  if (signal && signal !== 'SIGXCPU') throw new Error(`CPMpy was ended by ${signal}`);
  if (exitCode) console.error(stderr);
  const fault = signal ? `CPMpy made no model in ${CPU_SECONDS} s` : 'CPMpy cannot make a model of it';
  writeFileSync(model, JSON.stringify({ fault }));
  return model;
}
