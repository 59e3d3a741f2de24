// Lesson 1: a constraint satisfaction problem, and the fitness of an assignment.

import { session } from '../session/session';
import { counted } from '../ui/format';
import { bestCost, generationNow } from './actions';
import type { Lesson } from './lesson';
import { example } from './problems';

const [australia, four, eight] = ['australia', 'four-queens', 'eight-queens'].map(example);
const settings = { method: 'ga', population: 16, mutation_rate: 0.5 } as const;

const violated = () => session.display.shown.value?.violated.length ?? 0;
const solution = () => (session.display.shown.value && violated() === 0 ? ' That is a solution.' : '');

export const FITNESS: Lesson = {
  title: 'A problem and its fitness',
  about: 'Variables, constraints, and how to tell a better guess from a worse one.',
  pages: [
    {
      problem: australia,
      settings,
      view: 'map',
      act: () => session.display.showGenes(Array(7).fill(2), 'All blue'),
      text: () =>
        `A constraint satisfaction problem has variables (here, regions), values for them (three colours) and constraints (neighbours differ). The graph draws each constraint as a line. This colouring violates ${counted(violated(), 'constraint')}.${solution()}`,
      task: 'Recolour the regions until no orange line is left.',
    },
    {
      problem: four,
      settings,
      view: 'board',
      act: () => session.display.showGenes([0, 1, 2, 3], 'A diagonal'),
      text: () =>
        `A genetic algorithm calls a full assignment an individual, and each value a gene: here, one column for each row's queen. Its fitness, or cost, is the number of violated constraints, so lower is fitter. This one has cost ${violated()}.${solution()}`,
      task: 'Move one queen at a time. Can every move lower the cost?',
    },
    {
      problem: eight,
      settings,
      view: 'population',
      async act() {
        session.layout.shading.value = 'conflicts';
        await session.stepper.begin(0);
        await session.display.showIndividual(0, 0, 0);
      },
      text: () =>
        `The algorithm starts from a population of random individuals. Each row is one, with its genes in conflict in orange. The best so far has cost ${bestCost()}.`,
      task: 'Pick the top row and then the bottom one, and compare them on the graph.',
    },
    {
      problem: eight,
      settings,
      view: 'board',
      act: () => session.stepper.begin(0),
      text: () =>
        `In each generation the fitter half breeds, and its children replace the rest. In generation ${generationNow()} the best has cost ${bestCost()}${session.reports.progress.value?.cost === 0 ? ': a solution' : ''}.`,
      task: 'Press Step a few times, or Resume, and watch the attacks go.',
      control: 'step',
      pace: 'watch',
    },
  ],
};
