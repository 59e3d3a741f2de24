// The pseudocode of backtracking, of the learning engine and of min-conflicts, with the steps that each line stands for.

import type { SearchStep, Settings } from 'atoll-csp';

export interface SearchLine {
  text: string;
  depth: 0 | 1 | 2;
  /** A heading has no steps. */
  has?: (step: SearchStep) => boolean;
}

type Kind = SearchStep['kind'];

const line = (depth: SearchLine['depth'], text: string, ...kinds: Kind[]): SearchLine => ({
  text,
  depth,
  has: kinds.length > 0 ? ({ kind }) => kinds.includes(kind) : undefined,
});

const ORDERINGS: Partial<Record<Settings['ordering'], string>> = {
  lex: 'the first open variable',
  dom: 'the variable with the fewest values (MRV)',
  deg: 'the variable of highest degree',
  ddeg: 'the variable of highest degree',
};

const choosing = ({ ordering, value_ordering }: Settings) =>
  `Choose ${ORDERINGS[ordering] ?? 'a variable'}, and try ${value_ordering === 'lcv' ? 'its least constraining' : 'a'} value`;

function inference({ propagation }: Settings): SearchLine[] {
  if (propagation === 'none') return [line(1, 'Check it against the variables that have a value', 'check')];
  if (propagation === 'fc')
    return [
      line(1, 'For each neighbour without a value'),
      line(2, 'Remove the values that conflict', 'revise', 'check'),
    ];
  return [
    line(1, 'AC-3: while an arc X → Y is in the queue'),
    line(2, 'Pass over it if Y has too many values to matter', 'skip'),
    line(2, 'Revise X against Y; if X shrinks, queue the arcs to X', 'revise', 'check'),
  ];
}

function backtracking(settings: Settings): (SearchLine | false)[] {
  const [isMac, restarts] = [settings.propagation === 'mac', settings.restarts || /ndi$/.test(settings.ordering)];
  const decide = line(1, choosing(settings), 'decide');
  const failure = settings.propagation === 'none' ? 'At a conflict' : 'At an empty domain';
  return [
    line(0, isMac ? 'Begin with every arc in the queue' : 'Begin with no variable assigned', 'start'),
    line(0, 'Repeat'),
    !isMac && decide,
    ...inference(settings),
    line(1, `${failure}, take the last value back`, 'backtrack'),
    isMac && { ...decide, text: decide.text.replace('Choose', 'Else choose') },
    restarts && line(1, 'Now and then restart, and avoid what has failed', 'restart', 'propagate'),
    line(0, 'Until all have a value, or nothing is left to try', 'solution', 'exhausted', 'end'),
  ];
}

/** The default ordering learns clauses, and the textbook's do so only if asked. */
function engine({ learning, ordering, restarts }: Settings, hasObjective: boolean): (SearchLine | false)[] {
  const learns = learning ?? ordering === 'refined';
  return [
    line(0, 'Begin with what the constraints leave', 'start_engine'),
    line(0, 'Repeat'),
    line(1, 'Decide a value, a bound or an order', 'decide'),
    line(1, 'Propagate each constraint until nothing changes', 'propagate'),
    learns
      ? line(1, 'At a conflict, learn a clause and jump back', 'learn', 'backtrack')
      : line(1, 'At a conflict, take the last decision back', 'backtrack'),
    hasObjective && line(1, 'At a solution, ask for a better one', 'solution'),
    (restarts || hasObjective) && line(1, 'Now and then restart', 'restart'),
    hasObjective
      ? line(0, 'Until nothing is left to try', 'exhausted', 'end')
      : line(0, 'Until all have a value, or nothing is left to try', 'solution', 'exhausted', 'end'),
  ];
}

const minConflicts = ({ restarts }: Settings, hasObjective: boolean) => [
  line(0, 'Give every variable a random value', 'start_moves'),
  line(0, 'Repeat'),
  line(1, 'Draw a variable in conflict, and give it the value with the fewest conflicts', 'move'),
  (restarts || hasObjective) && line(1, 'When stuck, restart with random values', 'restart'),
  line(0, 'Until no variable is in conflict', 'solution', 'end'),
];

/** `start` is the search's first step, once that is known. */
export function searchLines(settings: Settings, hasObjective: boolean, start?: SearchStep): SearchLine[] {
  const isEngine = start ? start.kind === 'start_engine' : hasObjective;
  const lines = settings.method === 'min-conflicts' ? minConflicts : isEngine ? engine : backtracking;
  return lines(settings, hasObjective).filter((each) => each !== false);
}
