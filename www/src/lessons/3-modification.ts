// Lesson 3: genetic modification, and the weights that order its variables.

import type { Options } from 'atoll-csp';
import { wipeOuts, wipesOut } from '../parts/wipe-outs';
import { session } from '../session/session';
import { counted } from '../ui/format';
import { figure, stepTo } from './actions';
import type { Lesson } from './lesson';
import { example, network } from './problems';

const [queens, loose, tight] = [example('eight-queens'), network(60, 0.43), network(24, 0.54)];
const settings: Options = { method: 'hpga', islands: 1, slaves: 1, population: 12 };

const toWipeOut = () => stepTo('modification', (step) => wipeOuts(step) > 0);
const heavy = () => Array.from(session.display.weights.value ?? []).filter((weight) => weight > 1).length;

export const MODIFICATION: Lesson = {
  title: 'Genetic modification',
  about: 'Building good individuals by looking ahead, and learning which variables should go first.',
  pages: [
    {
      problem: queens,
      settings,
      view: 'operator',
      act: toWipeOut,
      text: () =>
        'Breeding can only mix what the population has. Genetic modification builds new individuals beside it, one variable at a time. After each, forward checking strikes out the values that would now conflict: here, the squares that the new queen attacks.',
      task: 'Move the slider through the placements, and watch the rows shrink.',
    },
    {
      problem: queens,
      settings,
      view: 'operator',
      async act() {
        await toWipeOut();
        const trace = session.stepper.stepOf('modification');
        if (trace) session.stepper.placing.value = { trace, place: Math.max(0, trace.placements.findIndex(wipesOut)) };
      },
      text: () =>
        `A variable that loses its last value is wiped out. A complete search would go back; modification just gives it a random value, and leaves the repair to breeding. This individual costs ${figure(session.stepper.stepOf('modification')?.individual.cost)}.`,
      task: 'Press Step to build another. Do the same rows run out?',
      control: 'step',
    },
    {
      problem: loose,
      settings: { ...settings, slaves: 2, population: 30 },
      view: 'operator',
      act: () => stepTo('handout'),
      text: () =>
        `In the next generation the master deals the new individuals out to its slaves. The best in this hand-out costs ${figure(session.stepper.stepOf('handout')?.best)}, where the random first population averaged ${figure(session.reports.samples.value[0]?.islands[0].mean.toFixed(0))}.`,
      task: 'Go on with Next operator, and follow the algorithm line by line.',
      control: 'operator',
    },
    {
      problem: tight,
      settings,
      view: 'operator',
      async act() {
        session.stepper.chooseOperator('weights');
        await session.stepper.begin(30);
      },
      text: () =>
        `Late variables are the ones that get wiped out, so hard ones should go first. Now and then the master climbs from its best individual, and what it cannot repair gains weight. The graph draws weight as width: so far on ${counted(heavy(), 'constraint')}.`,
      task: 'Press Resume, and see where the weight gathers.',
      control: 'play',
      pace: 'watch',
    },
  ],
};
