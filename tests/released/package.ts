// A program written against version 0.1.0 of the package. `npm run lint` compiles it; nothing here may change to suit the package.

import type * as Now from 'atoll-csp';
import { AtollError, compare, coolDown, crossovers, load, mode, presets, warmUp } from 'atoll-csp';
import type * as Old from './0.1.0/types.ts';

type Within<Narrow extends Wide, Wide> = [Narrow, Wide];
/** The fields of any member of a union. Assignability alone would miss an optional field that is gone. */
type Fields<Type> = Type extends unknown ? keyof Type : never;

/** What a program could pass is still taken. */
export type Given = [
  Within<Old.Generator, Now.Generator>,
  Within<Old.Model, Now.Model>,
  Within<Old.ModelDomain, Now.ModelDomain>,
  Within<Old.ModelConstraint, Now.ModelConstraint>,
  Within<Old.Expression, Now.Expression>,
  Within<Old.Operator, Now.Operator>,
  Within<Old.Allen, Now.Allen>,
  Within<Old.Source, Now.Source>,
  Within<Old.LoadOptions, Now.LoadOptions>,
  Within<Old.Options, Now.Options>,
  Within<Old.SolveOptions, Now.SolveOptions>,
  Within<Old.Extension, Now.Extension>,
  Within<Old.Watch, Now.Watch>,
  Within<Old.PopulationWindow, Now.PopulationWindow>,
  Within<Old.Plan, Now.Plan>,
  Within<Old.Contender, Now.Contender>,
  Within<Old.Published, Now.Published>,
  Within<Omit<Old.StartOptions, 'onState'>, Now.StartOptions>,
  Within<Omit<Old.CompareOptions, 'problem'>, Now.CompareOptions>,
];

/** What a program gets has all that it had. */
export type Received = [
  Within<Now.Settings, Old.Settings>,
  Within<Now.Crossover, Old.Crossover>,
  Within<Now.Cost, Old.Cost>,
  Within<Now.Value, Old.Value>,
  Within<Now.Status, Old.Status>,
  Within<Now.Outcome, Old.Outcome>,
  Within<Now.Violation, Old.Violation>,
  Within<Now.Improvement, Old.Improvement>,
  Within<Now.Progress, Old.Progress>,
  Within<Now.Best, Old.Best>,
  Within<Now.Sample, Old.Sample>,
  Within<Now.Migration, Old.Migration>,
  Within<Now.Problem, Old.Problem>,
  Within<Now.ProblemInfo, Old.ProblemInfo>,
  Within<Now.Variable, Old.Variable>,
  Within<Now.Domain, Old.Domain>,
  Within<Now.Constraint, Old.Constraint>,
  Within<Now.Score, Old.Score>,
  Within<Now.RunState, Old.RunState>,
  Within<Now.Run, Old.Run>,
  Within<Now.Inspector, Old.Inspector>,
  Within<Now.Population, Old.Population>,
  Within<Now.Observation, Old.Observation>,
  Within<Now.Portrait, Old.Portrait>,
  Within<Now.CrossoverTrace, Old.CrossoverTrace>,
  Within<Now.MutationTrace, Old.MutationTrace>,
  Within<Now.ModificationTrace, Old.ModificationTrace>,
  Within<Now.Placement, Old.Placement>,
  Within<Now.Preset, Old.Preset>,
  Within<Now.Comparison, Old.Comparison>,
  Within<Now.Report, Old.Report>,
  Within<Now.FinishedRun, Old.FinishedRun>,
  Within<Now.Summary, Old.Summary>,
  Within<Now.Mode, Old.Mode>,
  Within<Now.ErrorKind, Old.ErrorKind>,
  Within<Now.AtollError, Old.AtollError>,
  Within<Now.Allen, Old.Allen>,
  Within<Now.Watch, Old.Watch>,
  Within<Now.Published, Old.Published>,
];

export type OptionalFields = [
  Within<Fields<Old.Generator>, Fields<Now.Generator>>,
  Within<Fields<Old.Model>, Fields<Now.Model>>,
  Within<Fields<Old.ModelConstraint>, Fields<Now.ModelConstraint>>,
  Within<Fields<Old.ModelDomain>, Fields<Now.ModelDomain>>,
  Within<Fields<Old.LoadOptions>, Fields<Now.LoadOptions>>,
  Within<Fields<Old.Options>, Fields<Now.Options>>,
  Within<Fields<Old.SolveOptions>, Fields<Now.SolveOptions>>,
  Within<Fields<Old.StartOptions>, Fields<Now.StartOptions>>,
  Within<Fields<Old.Extension>, Fields<Now.Extension>>,
  Within<Fields<Old.Plan>, Fields<Now.Plan>>,
  Within<Fields<Old.Contender>, Fields<Now.Contender>>,
  Within<Fields<Old.Published>, Fields<Now.Published>>,
  Within<Fields<Old.CompareOptions>, Fields<Now.CompareOptions>>,
  Within<Fields<Old.Outcome>, Fields<Now.Outcome>>,
  Within<Fields<Old.Improvement>, Fields<Now.Improvement>>,
  Within<Fields<Old.Domain>, Fields<Now.Domain>>,
  Within<Fields<Old.AtollError>, Fields<Now.AtollError>>,
];

/** No name is gone from a list. */
export type Names = [
  Within<Old.ReleasedFoundBy, Now.FoundBy>,
  Within<Old.ReleasedMethod, Now.Method>,
  Within<Old.ReleasedOrdering, Now.Ordering>,
  Within<Old.ReleasedPropagation, Now.Propagation>,
  Within<Old.ReleasedReason, Now.Reason>,
  Within<Old.ReleasedSwept, Now.Sweep['over']>,
  Within<Old.Status, Now.Status>,
  Within<Old.RunState, Now.RunState>,
  Within<Old.ErrorKind, Now.ErrorKind>,
  Within<Old.Mode, Now.Mode>,
  Within<Old.Cost, Now.Cost>,
  Within<Old.Value, Now.Value>,
  Within<Old.ReleasedStep['kind'], Now.Step['kind']>,
  Within<Extract<Now.Step, { kind: Old.ReleasedStep['kind'] }>, Old.ReleasedStep>,
];

export async function program(source: Old.Source, plan: Old.Plan, show: (value: unknown) => void): Promise<void> {
  show(mode() satisfies Old.Mode);
  await (warmUp() satisfies Promise<void>);
  show((await crossovers()) satisfies Old.Crossover[]);
  show((await presets()) satisfies Old.Preset[]);
  try {
    const problem = await load(source, { ignore_objective: true, onProgress: (share: number) => show(share) });
    const first: Old.Outcome = await problem.solve({ onProgress: (progress: Old.Progress) => show(progress) });
    const run = await problem.start({
      ...first.settings,
      onState: (state: Old.RunState, run: Old.Run) => show([state, run]),
    });
    show((await run.stop()) satisfies Old.Outcome);
    show((await compare(plan, { problem })) satisfies Old.Comparison);
    show(await compare((await presets())[0].classroom));
    (await load(source)).dispose();
  } catch (error) {
    if (error instanceof AtollError) show(error satisfies Old.AtollError);
    throw new AtollError({ kind: 'syntax', message: 'not read', line: 1, column: null });
  }
  await (coolDown() satisfies Promise<void>);
}
