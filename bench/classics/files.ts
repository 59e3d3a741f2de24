// The classic files: each in its own format for the peers, and as a user would state it for Atoll.

import { readdirSync, readFileSync } from 'node:fs';
import { inCorpus } from '../lib/paths.ts';

export const KINDS = {
  tsp: { label: 'tours', peer: 'LKH' },
  qap: { label: 'assignments', peer: undefined },
  jobshop: { label: 'job shops', peer: 'CP-SAT' },
  flexible: { label: 'flexible shops', peer: 'CP-SAT' },
  project: { label: 'projects', peer: 'CP-SAT' },
  cvrp: { label: 'routes', peer: 'PyVRP' },
} as const;

export type Kind = keyof typeof KINDS;

export interface ClassicFile {
  name: string;
  kind: Kind;
  /** The best known value. */
  best: number;
  original: string;
  model: string;
}

export function classicFiles(): ClassicFile[] {
  const models = readdirSync(inCorpus('classics/models'));
  const rows = readFileSync(inCorpus('classics/best.tsv'), 'utf8').trim().split('\n').slice(1);
  return rows.map((row) => {
    const [path, kind, best] = row.split('\t');
    const name = path.replace(/\..*/, '');
    const model = inCorpus(`classics/models/${models.find((file) => file.startsWith(`${name}.`))}`);
    return { name, kind: kind as Kind, best: Number(best), original: inCorpus(`classics/${path}`), model };
  });
}
