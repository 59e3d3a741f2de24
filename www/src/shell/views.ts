// Every view of the page, and where it stands. A view is the default export of its module, fetched when first shown.

import { computed } from '@preact/signals';
import type { Figure } from 'atoll-csp';
import type { ComponentType } from 'preact';
import { hasArrays, hasNames, hasTable, isGraphUnreadable } from '../arrays/suits';
import { METHODS } from '../parts/setting-fields';
import { pictureOf } from '../pictures/recognise';
import { session } from '../session/session';
import { lazy } from '../ui/lazy';

export interface View {
  id: string;
  label: string;
  Content: ComponentType;
  /** Whether it suits the problem that is open. It may read signals. */
  when?: () => boolean;
}

type Load = () => Promise<{ default: ComponentType }>;

const view = (id: string, label: string, load: Load, when?: () => boolean): View => ({
  id,
  label,
  Content: lazy(load),
  when,
});

const picture = computed(
  () => session.problem.value && pictureOf(session.problem.value, session.origin.value?.title ?? ''),
);

const isNamed = computed(() => session.problem.value !== undefined && hasNames(session.problem.value));
const offersArrays = computed(
  () => session.problem.value !== undefined && !isNamed.value && hasArrays(session.problem.value),
);
const offersTable = computed(() => session.problem.value !== undefined && hasTable(session.problem.value));

/** Beside a picture, a graph with more variables is a tangle that adds nothing. */
const MOST_BESIDE_PICTURE = 24;
const PICTURES = ['tour', 'boxes', 'resource', 'knapsack', 'board', 'grid', 'map'];

/** Another view has the graph's place, so the graph moves to its side. */
function isGraphDisplaced(): boolean {
  const chosen = STAGE_VIEWS.find(({ id }) => id === session.layout.stageView.value);
  const isLarge = (session.problem.value?.variables.length ?? 0) > MOST_BESIDE_PICTURE;
  if (chosen && PICTURES.includes(chosen.id) && isLarge) return false;
  return (
    chosen !== undefined && !['graph', 'timeline', 'arrays', 'table'].includes(chosen.id) && (chosen.when?.() ?? true)
  );
}

/** A search that is stepped through has none. */
const hasPopulation = () => session.run.hasStarted.value && !session.stepper.walk.value;

const pictureView = (id: string, label: string, load: Load) => view(id, label, load, () => picture.value === id);

/** A picture of the constraints of one kind, whose name is its id. */
const figureView = (kind: Figure['kind'], label: string, load: Load) =>
  view(kind, label, load, () => session.problem.value?.figures.some((figure) => figure.kind === kind) ?? false);

export const Curve = lazy(() => import('../curve/curve'));
export const SearchTree = lazy(() => import('../search/tree'));

/** Whole pages, beside the workbench. */
export const PAGES: View[] = [
  // Each is listed in the header.
  view('compare', 'Compare', () => import('./compare-page')),
  view('manual', 'Manual', () => import('../manual/manual')),
];

/** Tabs of the large card. */
export const STAGE_VIEWS: View[] = [
  view('graph', 'Graph', () => import('../graph/graph-view')),
  figureView('tour', 'Tour', () => import('../pictures/tour')),
  figureView('boxes', 'Packing', () => import('../pictures/packing')),
  figureView('resource', 'Gantt chart', () => import('../pictures/gantt')),
  figureView('knapsack', 'Knapsack', () => import('../pictures/knapsack')),
  view(
    'timeline',
    'Timeline',
    () => import('../timeline/timeline'),
    () => session.loader.hasEvents.value,
  ),
  pictureView('board', 'Chessboard', () => import('../pictures/board')),
  pictureView('grid', 'Grid', () => import('../pictures/grid')),
  pictureView('map', 'Map', () => import('../pictures/map')),
  view(
    'arrays',
    'Arrays',
    () => import('../arrays/arrays-view'),
    () => offersArrays.value,
  ),
  view(
    'table',
    'Table',
    () => import('../arrays/table-view'),
    () => offersTable.value,
  ),
  view(
    'operator',
    'Operator',
    () => import('../operators/operator-view'),
    () => session.layout.isStepping.value && !session.stepper.hasOwnSteps.value,
  ),
  view('population', 'Population', () => import('../population/population-view'), hasPopulation),
  view('islands', 'Islands', () => import('../population/islands-view'), hasPopulation),
];

/** A new problem opens on its graph, unless it has names, that cannot be read or a file has a figure. A picture that suits it too stays. */
export function followProblem() {
  const { stageView } = session.layout;
  session.problem.subscribe((problem) => {
    if (!problem) return;
    const suitable = STAGE_VIEWS.filter(({ when }) => when?.() ?? true).map(({ id }) => id);
    if (suitable.includes(stageView.value) && !['graph', 'arrays', 'table'].includes(stageView.value)) return;
    const hasFigure =
      (problem.figures.length > 0 || problem.read_as?.format === 'sudoku') && !session.origin.peek()?.draft;
    const plain = isNamed.value ? 'table' : 'graph';
    const other =
      hasFigure || isGraphUnreadable(problem) ? suitable.find((id) => id !== 'graph' && id !== 'table') : undefined;
    stageView.value = other ?? plain;
  });
}

/** Tabs of the card under the curve. */
export const SIDE_VIEWS: View[] = [
  view(
    'domains',
    'Values left',
    () => import('../search/domains'),
    () => session.display.remaining.value !== undefined,
  ),
  view('graph', 'Graph', () => import('../graph/graph-view'), isGraphDisplaced),
  view(
    'stops',
    'Stops',
    () => import('../lists/stops'),
    () => session.problem.value?.figures.some((figure) => figure.kind === 'tour' && figure.names) ?? false,
  ),
  view('assignment', 'Assignment', () => import('../lists/assignment')),
  view('violated', 'Violated', () => import('../lists/violated')),
  view(
    'wishes',
    'Wishes',
    () => import('../lists/wishes'),
    () => Boolean(session.problem.value?.wishes.length),
  ),
  view(
    'contradiction',
    'Contradiction',
    () => import('../lists/contradiction'),
    () => Boolean(session.answers.contradiction.value?.length),
  ),
  view('credit', 'Credit', () => import('../lists/credit')),
];

/** Columns that open on the left, one at a time. */
export const DRAWERS: View[] = [
  view('settings', 'Settings', () => import('../settings/settings')),
  view('editor', 'Editor', () => import('../editor/editor')),
  view('designer', 'Design a crossover', () => import('../designer/designer')),
  {
    ...view('algorithm', '', () => import('../stepping/algorithm')),
    // The paper calls its own so.
    get label() {
      const method = session.run.settings.value?.method;
      return method && ['backtrack', 'min-conflicts', 'local'].includes(method) ? METHODS[method].label : 'Algorithm 1';
    },
  },
];

export const DIALOGS: View[] = [
  view('examples', 'Examples', () => import('../examples/gallery')),
  view('lessons', 'Lessons', () => import('../lessons/lesson-list')),
  view('generate', 'Generate a problem', () => import('../open/generate')),
  view('encode', 'Make the problem binary', () => import('../open/encode')),
  view('syntax', 'Writing a problem', () => import('../editor/syntax')),
  view('relations', "Allen's relations", () => import('../timeline/relations')),
  view('about', 'About Atoll', () => import('../manual/about')),
];
