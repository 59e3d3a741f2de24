// Tasks on one resource, stacked by their demands.

export interface Block {
  start: number;
  end: number;
  height: number;
}

/** A stretch of a task. A task drops when one beneath it ends, so it may take several. */
export interface Piece extends Block {
  task: number;
  floor: number;
}

const takesRoom = ({ start, end, height }: Block) => end > start && height > 0;

/** The total demand, from each time at which a task starts or ends to the next. */
export function profileOf(tasks: readonly Block[]): Block[] {
  const changes = new Map<number, number>();
  for (const { start, end, height } of tasks.filter(takesRoom)) {
    changes.set(start, (changes.get(start) ?? 0) + height);
    changes.set(end, (changes.get(end) ?? 0) - height);
  }
  const times = [...changes.keys()].sort((a, b) => a - b);
  let height = 0;
  return times.slice(1).map((end, at) => {
    height += changes.get(times[at]) ?? 0;
    return { start: times[at], end, height };
  });
}

/** Each task lies on those that started before it, so the pile is always exactly as high as the profile. */
export function piecesOf(tasks: readonly Block[]): Piece[] {
  const waiting = [...tasks.keys()].filter((task) => takesRoom(tasks[task]));
  waiting.sort((a, b) => tasks[b].start - tasks[a].start || tasks[a].end - tasks[b].end);
  const [pieces, latest] = [[] as Piece[], new Map<number, Piece>()];
  let running: number[] = [];
  for (const { start, end } of profileOf(tasks)) {
    running = running.filter((task) => tasks[task].end > start);
    while (tasks[waiting[waiting.length - 1]]?.start === start) running.push(...waiting.splice(-1));
    let floor = 0;
    for (const task of running) {
      const [{ height }, before] = [tasks[task], latest.get(task)];
      if (before?.floor === floor) before.end = end;
      else {
        const piece = { task, start, end, floor, height };
        pieces.push(piece);
        latest.set(task, piece);
      }
      floor += height;
    }
  }
  return pieces;
}
