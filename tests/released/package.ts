// The calls that the manual of release 3b25214 shows. `npm run lint` compiles them; none may change to suit the package.

import {
  AtollError,
  CROSSOVER_RULES,
  checkCrossoverRule,
  compare,
  coolDown,
  load,
  mode,
  presets,
  SETTINGS,
  warmUp,
} from 'atoll-csp';

declare const show: (...values: unknown[]) => void;
declare const file: File;
declare const signal: AbortSignal;

export async function loading() {
  await load(file, { signal, onProgress: (share: number) => show(share), format: 'cnf', ignore_objective: true });
  await load(new Uint8Array(await file.arrayBuffer()));
  await load({ family: 'rb', variables: 100, tightness: 0.6 });
  const tasks = ['talk', { start: 'x', length: 2 }];
  const problem = await load({
    variables: {
      x: { min: 1, max: 4 },
      y: [2, 3, 7],
      flag: ['red', 'green'],
      talk: { earliest_start: 0, latest_end: 30, duration: 10, step: 5 },
      lunch: { earliest_start: 25, latest_end: 45, duration: 20 },
    },
    constraints: [
      { expression: ['eq', ['add', 'x', 'y'], 6], label: 'sum' },
      { expression: ['eq', ['element', 'x', 5, 7, 9], 'y'] },
      { all_different: ['x', 'y'] },
      { scope: ['x', 'flag'], allowed: [[4, 'green']], weight: 2 },
      { scope: ['talk', 'lunch'], relations: ['before', 'meets'] },
      { circuit: ['x', 'y'] },
      { no_overlap: tasks },
      { cumulative: { tasks, demands: [2, 1], capacity: 2 } },
    ],
    minimize: 'x',
  });
  show(problem.variables, problem.scopes, problem.figures, problem.wishes);
  show(await problem.score([0, 0, 0, 0, 0]), await problem.toXcsp3(3, 'dual'));
  problem.dispose();
}

export async function solving(text: string) {
  const problem = await load(text);
  const result = await problem.solve({ time_limit: 5, signal, onProgress: ({ cost }) => show(cost) });
  show(result.status === 'optimal', result.assignment, result.objective, result.objective_bound, result.notices);
  const changed = await load(text, { changes: { off: [2], pins: { x: 4 } } });
  show((await changed.solve({ from: result })).moved);

  for await (const { assignment } of problem.list({ colors: 3 })) show(assignment);
  const { solutions, complete } = await problem.count({ signal, onProgress: show });
  const { constraints, minimal } = await problem.explain();
  show(solutions satisfies bigint, complete, minimal, constraints && (await problem.constraints(constraints)));
}

export async function steering(text: string) {
  const problem = await load(text);
  await Promise.all([warmUp(), problem.warmUp({ islands: 2 })]);
  show(mode() === 'fallback', await problem.settings({ method: 'hpga' }), SETTINGS);
  show(await checkCrossoverRule('gene < cut'), CROSSOVER_RULES);
  const run = await problem.start({ time_limit: 2 });
  await Promise.all([run.pause(), run.resume(), run.step(), run.holdAt(3)]);
  await run.extend({ seconds: 10, generations: 5, minimize: true });
  show((await run.result()).status === 'unknown', await run.outcome(), run.inspect, run.memory, await run.stop());
  show(await compare((await presets())[0].classroom, { problem, signal, onProgress: show }));
  await coolDown();
}

export function failing(error: unknown) {
  if (!(error instanceof AtollError)) return;
  const input: AtollError['kind'][] = ['syntax', 'unsupported', 'limit', 'objective', 'setting'];
  const running: AtollError['kind'][] = ['startup', 'memory', 'failure', 'disposed'];
  show([...input, ...running].includes(error.kind), error.line, error.column, error.length, error.outcome);
}
