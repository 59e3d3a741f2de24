// Every public instance: does it load, is it settled in time, and is the answer right?

import { writeFileSync } from 'node:fs';
import type { Outcome } from 'atoll-csp';
import type { Page } from 'playwright-core';
import { benchmark } from '../lib/benchmark.ts';
import { loadInTab, openTab, solveInTab } from '../lib/browser.ts';
import { type Choices, chosenSolvers } from '../lib/choices.ts';
import { figure } from '../lib/figures.ts';
import { atoll, faultOf, GRACE_SECONDS, solveNatively, tryAtoll } from '../lib/native.ts';
import { cached, inCorpus } from '../lib/paths.ts';
import { instantiation, officialVerdict } from '../peers/checker.ts';
import { aceCount } from '../peers/peers.ts';
import { contradiction, type Instance, instances, settledAfter, target } from './expected.ts';
import { LARGEST_COUNT, type Row, report } from './report.ts';

/** With no known answer there is nothing to reach, so a short run shows all that can be checked. */
const LIMIT_WITHOUT_ANSWER = 1;

type Finding = Omit<Row, keyof Instance | 'solver' | 'limit' | 'seed'>;
type Attempt = (instance: Instance, limit: number, seed: number, choices: Choices) => Promise<Finding>;

const readingFlags = ({ kind }: Instance) => (kind === 'objective' ? ['--ignore-objective'] : []);

async function judge(instance: Instance, outcome: Outcome, limit: number): Promise<Finding> {
  const file = inCorpus(instance.path);
  const isXcsp3Solution = instance.path.startsWith('xcsp3/') && outcome.status === 'solved';
  const checker = isXcsp3Solution ? await officialVerdict(file, instantiation(outcome.assignment)) : undefined;
  const fault =
    contradiction(instance, outcome) ??
    (await faultOf(file, outcome, readingFlags(instance))) ??
    (checker?.startsWith('INVALID') ? checker : undefined);
  const settled = settledAfter(instance, outcome) ?? Infinity;
  const best = outcome.colors ? `${outcome.colors} colours` : `cost ${outcome.cost}`;
  const detail = `${outcome.status}, ${best}, by ${outcome.found_by}`;
  if (fault) return { verdict: 'wrong', detail: fault, checker };
  return {
    verdict: settled <= limit ? 'settled' : 'open',
    seconds: Math.min(settled, outcome.seconds),
    detail,
    checker,
  };
}

/** Runs a command on an instance, and hands its output to `read`. */
async function command(
  name: string,
  instance: Instance,
  limit: number,
  flags: (string | number)[],
  read: (output: string) => Promise<Finding>,
): Promise<Finding> {
  const file = inCorpus(instance.path);
  const args = [name, file, '--json', '--time-limit', limit, ...readingFlags(instance), ...flags];
  const { stdout, exitCode, complaint } = await tryAtoll(args, { timeout: (limit + GRACE_SECONDS) * 1000 });
  if (exitCode === 0) return read(stdout);
  return { verdict: exitCode === 2 ? 'refused' : 'failed', detail: complaint.replace(`${file}: `, '').slice(0, 200) };
}

const native: Attempt = (instance, limit, seed, choices) => {
  const enough = target(instance);
  const flags = ['--seed', seed, ...(enough === undefined ? [] : ['--target', enough]), ...choices.flags];
  return command('solve', instance, limit, flags, (output) => judge(instance, JSON.parse(output), limit));
};

/** One tab opens file after file, as a user's does, until something fails in it. */
let tab: Page | undefined;

const chromium: Attempt = async (instance, limit, seed) => {
  const options = { seed, time_limit: limit };
  if (!tab || tab.isClosed()) tab = await openTab('harness');
  try {
    await loadInTab(tab, inCorpus(instance.path), options);
    return judge(instance, (await solveInTab(tab, options, target(instance))).outcome, limit);
  } catch (error) {
    await tab.close();
    return { verdict: 'failed', detail: String(error).split('\n')[0] };
  }
};

const count: Attempt = (instance, limit) => {
  const start = performance.now();
  return command('count', instance, limit, [], async (output) => {
    const seconds = (performance.now() - start) / 1000;
    // JSON.parse would round a count above 2^53.
    const digits = output.match(/"solutions":(\d+)/)?.[1];
    if (!digits) return { verdict: 'open', seconds, detail: 'not finished' };
    const [file, solutions, published] = [inCorpus(instance.path), BigInt(digits), BigInt(instance.value)];
    if (solutions === published) return { verdict: 'settled', seconds, detail: `${solutions} solutions` };
    // Some sources count over only the variables that are in a constraint.
    const free: [string, number][] = JSON.parse(await atoll(['info', file, '--json'])).unconstrained;
    if (solutions === free.reduce((product, [, size]) => product * BigInt(size), published)) {
      return { verdict: 'settled', seconds, detail: `${published} times the values of ${free.length} free variables` };
    }
    const second = await aceCount(file);
    const detail = `${published} published, ${solutions} by Atoll, ${second ?? 'no count'} by ACE on Atoll's export`;
    return { verdict: second === solutions ? 'disputed' : 'wrong', seconds, detail };
  });
};

/** Solves a temporal problem, and has the checker read that schedule, and a spoilt one, against the exported XCSP3. */
const exportedTemporal: Attempt = async (_, limit, seed) => {
  const [text, xml] = [cached('temporal.atoll'), cached('temporal.xml')];
  writeFileSync(text, await atoll(['generate', 'temporal', '--events', 100, '--tightness', 0.35]));
  writeFileSync(xml, await atoll(['export', text]));
  const { status, seconds, assignment } = await solveNatively(text, limit, ['--seed', seed]);
  if (status !== 'solved') return { verdict: status === 'unknown' ? 'open' : 'wrong', detail: status };
  const checker = await officialVerdict(xml, instantiation(assignment));
  const random = await solveNatively(text, limit, [
    '--seed',
    seed,
    '--method',
    'ga',
    '--population',
    2,
    '--generations',
    0,
  ]);
  const control = await officialVerdict(xml, instantiation(random.assignment));
  const agrees = checker === 'OK' && control.startsWith('INVALID');
  const detail = `the checker says ${checker} of the solution, and ${control.split(' ')[0]} of a schedule of cost ${random.cost}`;
  return { verdict: agrees ? 'settled' : 'wrong', seconds, detail };
};

const TEMPORAL: Instance = { path: 'exported temporal problem', kind: 'temporal', known: 'SAT', value: 0 };

function attemptFor(solver: Row['solver'], { kind, known, value }: Instance, withChromium: boolean) {
  const goesToChromium = withChromium && (kind === 'binary' || kind === 'coloring');
  if (solver === 'count') return known === 'solutions' && value <= LARGEST_COUNT ? count : undefined;
  if (solver === 'chromium') return goesToChromium ? chromium : undefined;
  if (kind === 'temporal') return exportedTemporal;
  return goesToChromium ? undefined : native;
}

export const corpus = benchmark<Row>({
  name: 'corpus',
  about: 'every public instance, 10 s each. Solvers: chromium (binary, coloring), native (the rest, or all), count',
  page: 'correctness.md',
  async measure(choices, keep) {
    const selected = [...instances(), TEMPORAL].filter(({ kind, path }) => choices.selects(`${kind} ${path}`));
    const solvers = chosenSolvers(choices, ['chromium', 'native', 'count'] as const);
    for (const solver of solvers) {
      for (const instance of selected) {
        const attempt = attemptFor(solver, instance, solvers.includes('chromium'));
        const longest = instance.known === 'unknown' ? LIMIT_WITHOUT_ANSWER : Infinity;
        const limit = Math.min(choices.timeLimit ?? 10, longest);
        const seeds = solver === 'count' ? 1 : (choices.seeds ?? 1);
        for (let seed = 1; attempt && seed <= seeds; seed++) {
          await keep(`${solver} ${instance.path} ${seed}`, async () => {
            return { ...instance, solver, limit, seed, ...(await attempt(instance, limit, seed, choices)) };
          });
        }
      }
    }
  },
  line: ({ verdict, seconds, detail, checker }) =>
    `${verdict.toUpperCase()} ${seconds ? `${figure(seconds)} s ` : ''}${detail}${checker ? `; checker ${checker}` : ''}`,
  report,
});
