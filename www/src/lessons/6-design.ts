// Lesson 6: a crossover of one's own.

import type { Options } from 'atoll-csp';
import { session } from '../session/session';
import {
  againstBaseline,
  baseline,
  bestCost,
  figure,
  runBaseline,
  sharesFirstPopulation,
  solveToEnd,
  stepTo,
} from './actions';
import type { Lesson } from './lesson';
import { network } from './problems';

const [small, large] = [network(10, 0.45), network(60, 0.45)];
const plain: Options = { method: 'ga', population: 20, mutation_rate: 0 };
const race: Options = { ...plain, population: 100, generations: 30 };

const [TURNS, BLIND] = ['gene mod 2 = 0', 'random < 50'];
const ruleInUse = () => session.run.settings.value?.crossover_rule;

function openDesigner() {
  session.layout.drawer.value = 'designer';
}

export const DESIGN: Lesson = {
  title: 'Design a crossover',
  about: "Write a crossover as one rule, and race it against the paper's.",
  pages: [
    {
      problem: small,
      settings: { ...plain, crossover_rule: TURNS },
      view: 'operator',
      act: () => stepTo('crossover'),
      text: () =>
        `A crossover answers one question for each gene: from which parent? A rule is that question as a test. ${ruleInUse() === TURNS ? `Under “${TURNS}” the parents take turns, and this` : 'This'} child costs ${figure(session.stepper.stepOf('crossover')?.child.cost)}.`,
      task: 'Click a variable’s name to see what the rule made of that gene.',
    },
    {
      problem: large,
      settings: { ...race, crossover_rule: BLIND },
      view: 'graph',
      async act() {
        openDesigner();
        await Promise.all([solveToEnd(), runBaseline(race)]);
      },
      text: () =>
        `${ruleInUse() === BLIND ? 'A rule that never looks at the parents can only shuffle them. This' : `With ${ruleInUse() ? 'your rule' : 'no rule'}, this`} run has reached cost ${bestCost()}; ${sharesFirstPopulation() ? 'from the same first population' : 'with the lesson’s settings'}, PSC reaches ${figure(baseline.value?.outcome.cost)}. ${againstBaseline({ better: 'So this run is ahead.', equal: 'So they are level.', worse: 'So PSC is ahead.' })}`,
      task: 'Write a rule that uses conflicts_a and conflicts_b, and press Solve.',
      control: 'solve',
    },
    {
      problem: large,
      settings: { ...race, crossover_rule: 'cost_a <= cost_b' },
      view: 'graph',
      act: async () => openDesigner(),
      text: () =>
        'One run proves little, so a race gives both crossovers the same seeds. Always taking the fitter parent sounds wise, but makes only copies. PSC itself gives every tie to one parent, and there may be room in that.',
      task: 'Race this rule. Then change it until you beat PSC.',
      control: 'race',
    },
  ],
};
