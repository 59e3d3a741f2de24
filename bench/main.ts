// Runs one benchmark: `npm run bench -- NAME`.

import { Failure } from '../scripts/lib/shell.mjs';
import { ablation } from './ablation.ts';
import { bounds } from './bounds/bounds.ts';
import { builds } from './builds/builds.ts';
import { checker } from './checker/checker.ts';
import { classics } from './classics/classics.ts';
import { contest } from './contest/contest.ts';
import { corpus } from './corpus/corpus.ts';
import { experiments } from './experiments/experiments.ts';
import { exportedFiles } from './language/exports.ts';
import { language } from './language/language.ts';
import type { Benchmark } from './lib/benchmark.ts';
import { closeBrowser } from './lib/browser.ts';
import { FLAGS, readChoices } from './lib/choices.ts';
import { closeChecker } from './peers/checker.ts';
import { prepare } from './prepare.ts';
import { speed } from './speed/speed.ts';

const BENCHMARKS: Benchmark[] = [
  prepare,
  classics,
  contest,
  bounds,
  speed,
  builds,
  corpus,
  checker,
  ablation,
  language,
  exportedFiles,
  experiments,
];

try {
  const choices = readChoices(process.argv.slice(2));
  const benchmark = BENCHMARKS.find(({ name }) => name === choices.benchmark);
  if (benchmark) await benchmark.run(choices);
  else {
    const list = BENCHMARKS.map(({ name, about }) => `  ${name.padEnd(13)}${about}`);
    console.log(['Usage: npm run bench -- NAME [FLAGS]', '', ...list, FLAGS].join('\n'));
    process.exitCode = choices.benchmark ? 2 : 0;
  }
} catch (error) {
  console.error(error instanceof Failure ? error.message : error);
  process.exitCode = 1;
} finally {
  closeChecker();
  await closeBrowser();
}
