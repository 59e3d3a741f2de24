// Lesson 7: a problem on which the paper's method fails, and why.

import type { Options } from 'atoll-csp';
import { session } from '../session/session';
import { CLASSROOM } from '../session/settings';
import { bestCost, diversity, figure, generationNow, solveToEnd } from './actions';
import type { Lesson } from './lesson';
import { example } from './problems';

const problem = example('stuck');
const small: Options = { ...CLASSROOM, generations: 1000 };
const large: Options = { method: 'hpga', generations: 100 };

const lastGain = () => figure(session.reports.improvements.value.at(-1)?.generation);
const isSolved = () => session.reports.outcome.value?.status === 'solved';

const PAPER_INDIVIDUALS = 4000;

function individuals() {
  const settings = session.run.settings.value;
  return settings && settings.islands * settings.slaves * settings.population;
}

export const LIMITS: Lesson = {
  title: 'Where the method fails',
  about: 'A small problem that breeding does not solve, and what does.',
  pages: [
    {
      problem,
      settings: small,
      view: 'graph',
      act: solveToEnd,
      text: () =>
        `This network is no larger than the first one, and also has a solution. But each variable is in many more constraints, so almost any change breaks as much as it mends. After ${generationNow()} generations the best costs ${bestCost()}, and its last gain came in generation ${lastGain()}.`,
      task: 'Drag along the curve to see how soon the gains ran out.',
    },
    {
      problem,
      settings: large,
      view: 'population',
      async act() {
        session.layout.shading.value = 'values';
        await solveToEnd();
      },
      text: () =>
        `${individuals() === PAPER_INDIVIDUALS ? "The paper's own" : 'These'} ${figure(individuals())} individuals reach cost ${bestCost()} in ${generationNow()} generations, while diversity goes from ${diversity(0)} to ${diversity(-1)}. ${isSolved() ? 'This run has found a solution.' : 'The slaves gather round good guesses, and here a good guess need have little in common with the solution.'}`,
      task: 'Try other seeds under Settings. How often does it get to 0?',
      control: 'solve',
    },
    {
      problem,
      settings: {},
      view: 'graph',
      act: solveToEnd,
      text: () =>
        `Auto adds searches that go back on a choice, or weigh what stays violated until they leave the trap. ${isSolved() ? `It solves the same problem in generation ${generationNow()}, though each of its generations does far more work.` : ''}`,
      task: 'Read on the curve which part found the solution.',
    },
  ],
};
