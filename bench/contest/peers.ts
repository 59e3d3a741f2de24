// The peers' runs in the contest. Each prints as the XCSP3 competitions ask, and is timed by when its lines arrive.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';
import { cached, place } from '../lib/paths.ts';
import { officialVerdict, unpacked } from '../peers/checker.ts';
import { INSTALL, VERSIONS } from '../peers/install.ts';
import { cpSatModel } from './cp-sat-model.ts';
import type { ContestFile, Course } from './run.ts';

/** After the signal to stop, for printing the solution. */
const PRINTING_SECONDS = 10;
/** For reading CP-SAT's model, which is not timed. */
const READING_SECONDS = 60;
/** CP-SAT runs its neighbourhood searches only when it has about this many. */
export const CP_SAT_WORKERS = Math.max(8, availableParallelism());

type Command = [program: string, ...args: string[]];

interface Configuration {
  peer: string;
  about: string;
  /** Several run side by side. */
  commands(file: string, limit: number): Promise<Command[]>;
  /** The clock starts at the line `c solving`, and the program keeps the limit itself. */
  startsLate?: boolean;
}

const cores = availableParallelism();

const ace = (processes: number): Configuration => ({
  peer: 'ACE',
  about: processes === 1 ? 'one process' : `the best of ${processes} processes with different seeds`,
  async commands(file) {
    const jar = await INSTALL.ace();
    return Array.from({ length: processes }, (_, seed) => ['java', '-jar', jar, file, '-npc', `-seed=${seed}`]);
  },
});

const cosoco = (threads: number): Configuration => ({
  peer: 'cosoco',
  about: `\`-nbcores=${threads}\``,
  commands: async (file) => [[await INSTALL.cosoco(), file, `-nbcores=${threads}`, '-model=2', '-colors=0', '-verb=0']],
});

const choco = (threads: number): Configuration => ({
  peer: 'Choco',
  about: `\`-f -p ${threads}\``,
  commands: async (file) => [
    [
      'java',
      '-Xss64m',
      '-cp',
      await INSTALL.choco(),
      'org.chocosolver.parser.xcsp.ChocoXCSP',
      file,
      '-f',
      '-p',
      `${threads}`,
    ],
  ],
});

export const CONFIGURATIONS: Record<string, Configuration> = {
  'ace-single': ace(1),
  'ace-parallel': ace(cores),
  'cosoco-single': cosoco(1),
  'cosoco-parallel': cosoco(cores),
  'choco-single': choco(1),
  'choco-parallel': choco(cores),
  'cp-sat': {
    peer: 'CP-SAT',
    about: `${CP_SAT_WORKERS} workers`,
    startsLate: true,
    async commands(file, limit) {
      const script = place('bench', 'contest', 'cp_sat.py');
      return [[await INSTALL.cpSat(), script, await cpSatModel(file), `${limit}`, `${CP_SAT_WORKERS}`]];
    },
  },
};

export async function follow([program, ...args]: Command, limit: number, startsLate = false) {
  const child = spawn(program, args, { cwd: cached('.'), stdio: ['ignore', 'pipe', 'pipe'] });
  // Most peers are given no limit of their own, and would outlive a benchmark that is interrupted.
  const abandon = () => child.kill('SIGKILL');
  process.on('exit', abandon);
  child.on('close', () => process.off('exit', abandon));
  const signalAfter = (seconds: number, signal: NodeJS.Signals) => setTimeout(() => child.kill(signal), seconds * 1000);
  let timers = startsLate
    ? [signalAfter(READING_SECONDS, 'SIGKILL')]
    : [signalAfter(limit, 'SIGTERM'), signalAfter(limit + PRINTING_SECONDS, 'SIGKILL')];
  let start = performance.now();
  let hasStarted = !startsLate;
  const seconds = () => (performance.now() - start) / 1000;

  const improvements: Course['improvements'] = [];
  let [status, solution, complaint] = ['', '', ''];
  createInterface(child.stderr).on('line', (line) => {
    if (/^\S/.test(line)) complaint = line;
  });
  createInterface(child.stdout).on('line', (line) => {
    const objective = line.match(/^o +(-?[\d,]+)/)?.[1];
    if (objective) improvements.push([seconds(), Number(objective.replaceAll(',', ''))]);
    else if (line.startsWith('s ')) status = line.slice(2).trim();
    else if (line.startsWith('v '))
      solution = line.includes('<instantiation') ? line.slice(2) : solution + line.slice(1);
    else if (startsLate && line === 'c solving') {
      hasStarted = true;
      start = performance.now();
      timers.forEach(clearTimeout);
      timers = [signalAfter(limit + PRINTING_SECONDS, 'SIGKILL')];
    }
  });
  const [exitCode] = await once(child, 'close').finally(() => timers.forEach(clearTimeout));

  const stated = solution.match(/cost=['"](-?\d+)/)?.[1];
  if (stated && !improvements.some(([, objective]) => objective === Number(stated))) {
    throw new Error(`its solution has the objective ${stated}, which none of its o lines has`);
  }
  if (!hasStarted) {
    const fault = child.killed ? `its model was not read in ${READING_SECONDS} s` : complaint || 'ended before solving';
    return { improvements, isProved: false, solution, fault, isNotGiven: true };
  }
  const isProved = status === 'OPTIMUM FOUND';
  const hasGivenUp = !isProved && (seconds() < 0.9 * limit || (startsLate && exitCode !== 0));
  const cause = status && status !== 'UNKNOWN' ? `says ${status}` : complaint || 'ended early';
  return { improvements, isProved, solution, fault: hasGivenUp ? cause.slice(0, 120) : undefined };
}

export async function runPeer(file: ContestFile, name: string, limit: number, maximizes: boolean): Promise<Course> {
  const { peer, commands, startsLate } = CONFIGURATIONS[name];
  const plain = await unpacked(file.path);
  const all = await Promise.all((await commands(plain, limit)).map((command) => follow(command, limit, startsLate)));
  const lastLoss = ({ improvements }: (typeof all)[0]) => {
    const objective = improvements.at(-1)?.[1];
    return objective === undefined ? Number.MAX_VALUE : maximizes ? -objective : objective;
  };
  const { solution, fault, isNotGiven } = all.reduce((best, each) => (lastLoss(each) < lastLoss(best) ? each : best));
  return {
    improvements: all.flatMap(({ improvements }) => improvements).sort(([a], [b]) => a - b),
    isProved: all.some(({ isProved }) => isProved),
    verdict: solution.includes('</instantiation>') ? await officialVerdict(plain, solution) : undefined,
    fault,
    isNotGiven,
    version: `${peer} ${VERSIONS[peer]}`,
  };
}
