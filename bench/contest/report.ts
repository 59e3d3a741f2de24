// The contest's tables, and its headline for the README.

import type { Findings } from '../lib/benchmark.ts';
import { distinct, figure, median, paragraphs, table, whole } from '../lib/figures.ts';
import { VARIANTS } from './atoll.ts';
import { CONFIGURATIONS } from './peers.ts';
import { isRejected, lossAt, type Run } from './run.ts';
import { bestOfConfigurations, Standings, type Tally } from './standings.ts';

/** The first moment at which solvers are compared. */
const EARLY_SECONDS = 1;
const ATOLL = 'atoll';
const PEERS = distinct(Object.values(CONFIGURATIONS).map(({ peer }) => peer));

const configurationsOf = (peer: string) =>
  Object.keys(CONFIGURATIONS).filter((name) => CONFIGURATIONS[name].peer === peer);

/** `solver` is a variant of Atoll, a peer, or one of a peer's configurations. */
const labelOf = (solver: string) => VARIANTS[solver]?.label ?? CONFIGURATIONS[solver]?.peer ?? solver;
const score = ({ wins, ties, losses }: Tally) => `${wins} / ${ties} / ${losses}`;
const bullets = (lines: string[]) => lines.map((line) => `- ${line}`).join('\n');

function valueTable(standings: Standings, solvers: string[]) {
  const { files, runs } = standings;
  const rows = files.map((file) => {
    const maximizes = runs.some((run) => run.file === file && run.maximizes);
    const value = (loss: number) => (loss === Infinity ? '–' : whole(maximizes ? 0 - loss : loss));
    const present = solvers.filter((solver) => standings.runsOf(solver, file).length > 0);
    const best = Math.min(...present.map((solver) => standings.loss(solver, file)));
    const cell = (solver: string) => {
      if (!present.includes(solver)) return '';
      const loss = standings.loss(solver, file);
      if (loss === Infinity) return value(loss);
      const text = value(loss) + (standings.medianRun(solver, file).isProved ? '\\*' : '');
      return loss === best ? `**${text}**` : text;
    };
    return [file, maximizes ? 'max' : 'min', ...solvers.map(cell)];
  });
  return table(['File', 'Goal', ...solvers.map(labelOf)], rows, 'll');
}

function matchTable(standings: Standings, rivals: string[]) {
  const rows = rivals.map((rival) => {
    const files = standings.filesOf(ATOLL, rival);
    const started = files.filter((file) => standings.loss(rival, file, EARLY_SECONDS) < Infinity);
    return [
      labelOf(rival),
      score(standings.tally(ATOLL, rival)),
      score(standings.tally(ATOLL, rival, EARLY_SECONDS)),
      score(standings.tally(ATOLL, rival, EARLY_SECONDS, started)),
      `${figure(standings.primalIntegral(ATOLL, files))} against ${figure(standings.primalIntegral(rival, files))}`,
    ];
  });
  const early = `At ${EARLY_SECONDS} s`;
  const header = [
    'Atoll against',
    `At ${standings.limit} s`,
    early,
    `${early}, where it has a solution`,
    'Primal integral',
  ];
  return table(header, rows);
}

function startUp(standings: Standings, peer: string) {
  const runs = standings.runsOf(peer).filter((run) => lossAt(run, run.limit) < Infinity);
  const firsts = runs.map(({ improvements }) => improvements[0][0]);
  const late = firsts.filter((seconds) => seconds > EARLY_SECONDS).length;
  if (late === 0) return [];
  const { startsLate } = CONFIGURATIONS[configurationsOf(peer)[0]];
  const cause = startsLate ? 'presolving' : 'starting, reading';
  return (
    `${peer} has no solution yet at ${EARLY_SECONDS} s on ${late} of the ${runs.length} files that it solves. ` +
    `There its result is its start-up (${cause} and the search for a first solution), not its optimising. ` +
    `Its first solution takes ${figure(median(firsts))} s at the median.`
  );
}

function againstTheBest(standings: Standings, peers: string[]) {
  const files = standings.filesOf(ATOLL, ...peers);
  if (files.length === 0) return undefined;
  const bestPeer = (file: string) => Math.min(...peers.map((peer) => standings.loss(peer, file)));
  const isSolved = (file: string) => standings.loss(ATOLL, file) < Infinity;
  const reached = files.filter((file) => isSolved(file) && standings.loss(ATOLL, file) <= bestPeer(file));
  const missed = files.filter((file) => !isSolved(file) && bestPeer(file) < Infinity);
  return [
    `In ${standings.limit} s Atoll is as good as the best of these peers on ${reached.length} of ${files.length} files.`,
    missed.length > 0 && `It finds no solution on ${missed.length} where a peer does.`,
    ...peers.map((peer) => {
      const refused = standings.notGiven.filter((run) => labelOf(run.solver) === peer);
      const count = distinct(refused.map(({ file }) => file)).length;
      return count > 0 && `${peer} could not be given ${count} of the files. Those count neither here nor in its row.`;
    }),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Such as "3", or "1 to 2". */
function runsOfAFile(standings: Standings, solver: string) {
  const parts = PEERS.includes(solver) ? configurationsOf(solver) : [solver];
  const counts = standings.filesOf(solver).map((file) => parts.flatMap((part) => standings.runsOf(part, file)).length);
  return distinct([Math.min(...counts), Math.max(...counts)]).join(' to ');
}

function whatWasRun(standings: Standings, allFiles: number) {
  const rows = [...Object.keys(VARIANTS), ...Object.keys(CONFIGURATIONS)].map((solver) => {
    const runs = standings.runsOf(solver);
    const about = CONFIGURATIONS[solver]?.about;
    const name = labelOf(solver) + (about ? `, ${about}` : '');
    if (runs.length === 0) return [name, 'not run', '', ''];
    const integral = figure(standings.primalIntegral(solver));
    const files = `${standings.filesOf(solver).length} of ${allFiles}`;
    return [name, files, runsOfAFile(standings, solver), integral];
  });
  return table(['Solver', 'Files', 'Runs a file', 'Primal integral'], rows);
}

/** A proof or a refutation that another run's checked solution contradicts. */
function isRefuted(run: Run, runs: Run[]) {
  const claim = run.fault?.includes('no solution') ? Infinity : run.isProved ? lossAt(run, Infinity) : -Infinity;
  return runs.some((other) => other.file === run.file && other.verdict === 'OK' && lossAt(other, Infinity) < claim);
}

function checks({ runs, notGiven }: Standings, refuted: Run[]) {
  const ours = runs.filter((run) => run.solver in VARIANTS && run.verdict);
  const confirmed = ours.filter((run) => run.verdict === 'OK').length;
  const where = (run: Run) => `${run.solver} on ${run.file}`;
  const remarks = [
    ...runs.filter(isRejected).map((run) => `${where(run)}: the checker rejects its solution`),
    ...ours.filter((run) => run.verdict?.startsWith('ERROR')).map((run) => `The checker cannot read ${run.file}.`),
    ...refuted.map((run) => `${where(run)}: its proof is false, since another run has a better solution`),
    ...runs.filter((run) => run.fault).map((run) => `${where(run)} gave up: ${run.fault}`),
    ...notGiven.map((run) => `${where(run)} has no result: ${run.fault}`),
  ];
  return paragraphs(
    ours.length > 0 &&
      `The official checker confirms the last solution and its objective in ${confirmed} of Atoll's ${ours.length} runs that have one.`,
    bullets(distinct(remarks)),
  );
}

function headline(standings: Standings, rivals: string[]) {
  const nameOf = (rival: string) => (rival in VARIANTS ? `its own ${VARIANTS[rival].part}` : rival);
  const rows = rivals.map((rival) => [
    `against ${nameOf(rival)}`,
    ...Object.values(standings.tally(ATOLL, rival)).map(String),
    runsOfAFile(standings, rival),
  ]);
  const seeds = runsOfAFile(standings, ATOLL);
  return paragraphs(
    `On ${standings.filesOf(ATOLL).length} optimisation files of the XCSP3 competitions, Atoll in Chromium beside native ` +
      `solvers, ${standings.limit} s each. Atoll's value is ${seeds === '1' ? 'that of one run' : `the median of ${seeds} seeds`}, ` +
      "and a peer's the best of its configurations.",
    table(["Atoll's objective is", 'better', 'the same', 'worse', "Rival's runs a file"], rows),
  );
}

export function report(all: Run[], limit: number, allFiles: number): Findings {
  const runsOf = (peer: string) => all.filter((run) => run.limit === limit && labelOf(run.solver) === peer);
  const standings = new Standings(
    [...all, ...PEERS.flatMap((peer) => bestOfConfigurations(peer, runsOf(peer)))],
    limit,
  );
  const { runs } = standings;
  const peers = PEERS.filter((peer) => standings.runsOf(peer).length > 0);
  const variants = Object.keys(VARIANTS).filter((variant) => standings.runsOf(variant).length > 0);
  const rivals = [...peers, ...variants].filter((each) => each !== ATOLL && standings.filesOf(ATOLL, each).length > 0);
  const metPeers = peers.filter((peer) => rivals.includes(peer));
  const refuted = runs.filter((run) => !isRejected(run) && isRefuted(run, runs));
  const summary = metPeers.length > 0 && againstTheBest(standings, metPeers);

  const text = paragraphs(
    rivals.length > 0 && 'Wins / ties / losses by the objective, and the primal integral, where less is better:',
    rivals.length > 0 && matchTable(standings, rivals),
    summary,
    bullets(peers.flatMap((peer) => startUp(standings, peer))),
    `The objective after ${limit} s. The best is bold, a star is a proof that it is optimal, a dash is no solution, and an empty cell no result.`,
    valueTable(standings, [...variants, ...peers]),
    checks(standings, refuted),
    `What was run, with ${distinct(runs.map(({ version }) => version)).join(', ')}:`,
    whatWasRun(standings, allFiles),
  );
  const wrong = runs.some((run) => run.solver in VARIANTS && (isRejected(run) || refuted.includes(run)));
  return { text, headline: summary ? paragraphs(headline(standings, rivals), summary) : undefined, wrong };
}
