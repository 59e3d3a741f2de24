// The speed suite's tables and plot.

import type { Findings } from '../lib/benchmark.ts';
import { distinct, figure, geometricMean, median, paragraphs, table } from '../lib/figures.ts';
import type { Instance } from '../lib/instance.ts';
import type { Plot } from '../lib/svg.ts';
import { medianSeconds, runsOf, SUITE, secondsOf, type Timing, title } from './suite.ts';

const PEERS = { ace: 'ACE', 'cp-sat': 'CP-SAT', toulbar2: 'toulbar2', minizinc: 'MiniZinc wasm' };
const NAMES = { chromium: 'Atoll in Chromium', native: 'Atoll, native', ...PEERS };

/** One figure from the runs of a solver on an instance. */
type Clock = (runs: Timing[]) => number;
const typical =
  (read: (run: Timing) => number): Clock =>
  (runs) =>
    median(runs.map((run) => secondsOf(run, read(run))));
const click = typical((run) => run.answerSeconds ?? Number.NaN);
const fromFile = typical((run) => (run.answerSeconds ?? Number.NaN) + (run.loadSeconds ?? Number.NaN));
const inNewTab: Clock = (runs) => fromFile(runs.slice(0, 1));

class Times {
  readonly rows: Timing[];
  readonly instances: Instance[];
  /** The peers' limit, at which every time-out is counted. */
  readonly limit: number;

  constructor(rows: Timing[]) {
    this.rows = rows;
    this.instances = SUITE.filter(({ name }) => rows.some((row) => row.instance === name));
    this.limit = Math.min(...rows.map(({ limit }) => limit));
  }

  of(instance: Instance, name: string, clock: Clock = medianSeconds) {
    return clock(runsOf(this.rows, instance, name));
  }

  cell(instance: Instance, name: string) {
    return runsOf(this.rows, instance, name).some(({ fault }) => fault) ? 'fault' : figure(this.of(instance, name));
  }

  loading(instance: Instance) {
    return median(runsOf(this.rows, instance, 'chromium').map((run) => run.loadSeconds ?? Number.NaN));
  }

  /** How many times as fast Chromium is as the best of these peers. Not a number without runs on both sides. */
  lead(instance: Instance, clock: Clock = medianSeconds, peers = Object.keys(PEERS)) {
    const theirs = peers.map((peer) => this.of(instance, peer)).filter((seconds) => !Number.isNaN(seconds));
    if (theirs.length === 0) return Number.NaN;
    return Math.min(...theirs, this.limit) / Math.min(this.of(instance, 'chromium', clock), this.limit);
  }
}

function suiteTable(times: Times) {
  const header = [
    'Instance',
    'Chromium',
    'Click to answer',
    'Loading',
    'Native',
    ...Object.values(PEERS),
    'Best peer ÷ Chromium',
  ];
  const rows = times.instances.map((instance) => [
    title(instance),
    times.cell(instance, 'chromium'),
    figure(times.of(instance, 'chromium', click)),
    figure(times.loading(instance)),
    ...['native', ...Object.keys(PEERS)].map((name) => times.cell(instance, name)),
    figure(times.lead(instance)),
  ]);
  return table(header, rows);
}

function leads(times: Times) {
  const raced = times.instances.filter((instance) => !Number.isNaN(times.lead(instance)));
  const clocks = {
    'Loading and click to answer': fromFile,
    'The same, first seed in a new tab': inNewTab,
    'Click to answer alone': click,
    "Chromium's solver time alone": medianSeconds,
  };
  const rows = Object.entries(clocks).map(([label, clock]) => {
    const wins = (peers?: string[]) => {
      const ratios = raced.map((each) => times.lead(each, clock, peers)).filter((ratio) => !Number.isNaN(ratio));
      return `${ratios.filter((ratio) => ratio > 1).length} of ${ratios.length}`;
    };
    const mean = geometricMean(raced.map((each) => times.lead(each, clock)));
    return [label, `${figure(mean)}×`, wins(), wins(['ace']), wins(['minizinc'])];
  });
  const header = [
    'Atoll timed by',
    'Lead over the best peer, geometric mean',
    'Faster than the best peer',
    'than ACE',
    'than MiniZinc',
  ];
  return raced.length > 0 && table(header, rows);
}

/** Leads with the clock that counts reading the file, as it is counted for ACE and toulbar2. */
function headline(times: Times) {
  const raced = times.instances.filter((instance) => !Number.isNaN(times.lead(instance)));
  const lead = (clock: Clock) => figure(geometricMean(raced.map((each) => times.lead(each, clock))));
  const peers = Object.entries(PEERS).filter(([name]) => times.rows.some((row) => row.solver === name));
  if (raced.length === 0) return undefined;
  return (
    `On ${raced.length} satisfaction problems, from the file to the answer, Atoll in Chromium is ${lead(fromFile)}× as fast ` +
    `as the best of ${peers.map(([, label]) => label).join(', ')} on each (geometric mean), and ${lead(inNewTab)}× in a new tab.`
  );
}

function plot(times: Times): Plot {
  const values = times.instances.flatMap((instance) =>
    Object.entries(NAMES).flatMap(([name, label]) => {
      const runs = runsOf(times.rows, instance, name);
      const seconds = medianSeconds(runs);
      const timedOut = seconds === Infinity;
      return runs.length > 0
        ? { instance: title(instance), label, timedOut, seconds: timedOut ? runs[0].limit : seconds }
        : [];
    }),
  );
  const bySolver = { field: 'label', type: 'nominal' as const, title: null, sort: Object.values(NAMES) };
  return {
    title: 'Seconds to the answer; faint marks are time-outs',
    width: 480,
    height: { step: 26 },
    data: { values },
    mark: { type: 'point', filled: true, size: 70 },
    encoding: {
      x: { field: 'seconds', type: 'quantitative', scale: { type: 'log' }, axis: { format: '~r', tickCount: 6 } },
      y: { field: 'instance', title: null, sort: null, axis: { grid: true } },
      color: bySolver,
      shape: bySolver,
      opacity: { condition: { test: 'datum.timedOut', value: 0.25 }, value: 1 },
    },
  };
}

export function report(rows: Timing[]): Findings {
  const times = new Times(rows);
  const faults = rows.filter(({ fault }) => fault);
  const seeds = Math.max(
    ...times.instances.map((each) => runsOf(rows, each, 'chromium').length || runsOf(rows, each, 'native').length),
    1,
  );
  const longer = distinct(
    rows.filter((row) => row.limit > times.limit).map((row) => ` Atoll has ${row.limit} s for ${row.instance}.`),
  );
  const settled = times.instances.filter((instance) => Number.isFinite(times.of(instance, 'chromium')));
  const versions = distinct(rows.flatMap(({ version }) => version ?? []));
  const text = paragraphs(
    `Seconds, with a limit of ${times.limit} s. A dash is a time-out, which ratios count at that limit.${longer.join('')} ` +
      `Atoll's figures are medians of ${seeds} seeds. Versions: ${versions.join(', ')}.`,
    times.instances.length > 0 && suiteTable(times),
    `In Chromium, the median run settles ${settled.length} of these ${times.instances.length}.`,
    leads(times),
    '![Seconds for each solver on each instance](plots/speed.svg)',
    faults.map((row) => `- Fault of ${row.solver} on ${row.instance}, counted as a time-out: ${row.fault}`).join('\n'),
  );
  return {
    text,
    headline: headline(times),
    plots: { speed: plot(times) },
    wrong: faults.some((row) => !(row.solver in PEERS)),
  };
}
