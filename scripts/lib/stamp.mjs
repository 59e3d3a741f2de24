// Skips a step whose inputs are what they were when it last succeeded.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { path } from './shell.mjs';

function filesUnder(input) {
  if (!existsSync(path(input))) return [];
  if (!statSync(path(input)).isDirectory()) return [input];
  return readdirSync(path(input))
    .sort()
    .flatMap((name) => filesUnder(`${input}/${name}`));
}

function digestOf({ inputs, settings = [], except = () => false }) {
  const hash = createHash('sha256').update(JSON.stringify(settings));
  for (const file of inputs.flatMap(filesUnder)) {
    if (!except(file)) hash.update(`${file}\0`).update(readFileSync(path(file)));
  }
  return hash.digest('hex');
}

/** Whether the file `stamp` holds the hash of `inputs` (files and folders) and `settings`, and `output` exists. */
export function isFresh(freshness, digest = digestOf(freshness)) {
  const { stamp, output = stamp } = freshness;
  return existsSync(path(output)) && existsSync(path(stamp)) && readFileSync(path(stamp), 'utf8') === digest;
}

export async function unlessFresh(freshness, step) {
  const digest = digestOf(freshness);
  if (isFresh(freshness, digest)) return;
  rmSync(path(freshness.stamp), { force: true });
  await step();
  writeFileSync(path(freshness.stamp), digest);
}
