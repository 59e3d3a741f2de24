// Lesson 10: how hard selection favours the fit, and what too little or too much of that does.

import type { Options } from 'atoll-csp';
import { TEXTBOOK } from '../examples/examples';
import { session } from '../session/session';
import {
  againstBaseline,
  baseline,
  bestObjective,
  diversity,
  figure,
  generationNow,
  runBaseline,
  solveToEnd,
  stepTo,
} from './actions';
import type { Lesson } from './lesson';
import { example } from './problems';

const [oneMax, trap] = [example('one-max'), example('trap')];
const brief: Options = { ...TEXTBOOK, generations: 30 };
/** Enough for the first population to have every block of four ones several times. */
const onTrap: Options = { ...TEXTBOOK, population: 200, generations: 100 };

const used = () => session.run.settings.value;
const other = () => figure(baseline.value?.outcome.objective ?? undefined);
const times = (ratio: number) => `${Number(ratio.toPrecision(2))} times`;

function advantage(): string {
  const step = session.stepper.stepOf('selection');
  return step
    ? `Here the fittest can expect ${times(step.chances[0] * step.population)} its even share of the children.`
    : '';
}

const beside = (options: Options) => () => {
  session.layout.showsDiversity.value = true;
  return Promise.all([solveToEnd(), runBaseline(options)]);
};

export const SELECTION: Lesson = {
  title: 'Selection pressure',
  about: 'Tournaments, the roulette wheel and elites, on OneMax and on a trap.',
  pages: [
    {
      problem: oneMax,
      settings: brief,
      view: 'operator',
      act: () => stepTo('selection'),
      text: () =>
        `Selection is the only step that looks at fitness, and its pressure is how much it favours the fit. In a tournament a few individuals are drawn at random, and the fittest becomes a parent. ${advantage()}`,
      task: 'Press Step, and read which ranks met. Can the least fit ever win?',
      control: 'step',
    },
    {
      problem: oneMax,
      settings: { ...brief, selection: 'roulette' },
      view: 'operator',
      act: async () => {
        await stepTo('selection');
        await session.stepper.goTo(10);
      },
      text: () =>
        `A roulette wheel gives chances in proportion to fitness. On OneMax all have about half their ones from the start, so the slices differ little. ${advantage()} Tournaments and ranks go by order alone.`,
      task: 'Under Settings, Breeding, set the parent selection to “rank”. Then press Stop, and Step twice.',
    },
    {
      problem: oneMax,
      settings: { ...brief, tournament_size: 1, elites: 0 },
      view: 'arrays',
      act: beside(brief),
      text: () =>
        `${used()?.tournament_size === 1 && used()?.elites === 0 ? 'A tournament of one has no pressure, and with no elites even the best is lost: the mean only drifts.' : 'Pressure and elites turn drift into a climb.'} This run has reached ${bestObjective()} in generation ${generationNow()}; tournaments of three with one elite reach ${other()}. ${againstBaseline({ better: 'So this run is ahead.', equal: 'So they are level.', worse: 'So those are ahead.' })}`,
      task: 'Under Settings, Breeding, give it one elite, and press Solve. Then try tournaments of two.',
      control: 'solve',
    },
    {
      problem: trap,
      settings: { ...onTrap, tournament_size: 40 },
      view: 'arrays',
      act: beside({ ...onTrap, tournament_size: 2 }),
      text: () =>
        `In this trap a row scores most with four ones, but mutation climbs towards four zeros. Only crossover can collect the good rows, and only while some individual still has them. With this pressure diversity has gone from ${diversity(0)} to ${diversity(-1)}, and the score is ${bestObjective()} of 48; tournaments of two reach ${other()}. ${againstBaseline({ better: '', equal: '', worse: 'Converging too soon has cost the difference.' })}`,
      task: 'One run proves little. Under Compare, add the workbench’s settings and sweep the tournament size.',
    },
  ],
};
