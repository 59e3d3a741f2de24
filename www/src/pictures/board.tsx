// Queens on a chessboard: a variable is a row, and its gene the column. Lines join the queens that attack each other.

import { setGene, turnGene } from '../parts/by-hand';
import { nameOf, shortGene } from '../parts/genes';
import { session } from '../session/session';
import { clamp, range } from '../ui/small-controls';
import { clashingPairs, Label, Picture, select, selected, shownGene, squareAt } from './picture';
import { OpenSquares } from './remaining';

/** Larger boards have no room for labels. */
const LABELLED = 16;
const MOST_ATTACKS = 1000;
const CROWN = 'M-.24 .2L-.33-.16-.14 .01 0-.27 .14 .01 .33-.16 .24 .2zM-.24 .25h.48v.08h-.48z';
const JEWELS = [
  [-0.33, -0.18],
  [0, -0.29],
  [0.33, -0.18],
];

export default function Board() {
  const open = session.problem.value;
  if (!open) return null;
  const size = open.variables.length;
  const lines = range(0, size);
  const [remaining, row] = [session.display.remaining.value, selected()];
  const genes = lines.map((queen) => shownGene(queen) ?? -1);
  const attacks = clashingPairs(MOST_ATTACKS).filter(([a, b]) => genes[a] >= 0 && genes[b] >= 0);
  const isAttacked = (queen: number) =>
    remaining ? attacks.some((pair) => pair.includes(queen)) : session.display.conflicts.value[queen] > 0;
  const move = size <= LABELLED ? session.stepper.walk.value?.step.value : undefined;
  const letters = size / 23;
  const [left, top] = size <= LABELLED ? [3.2 * letters, 1.6 * letters] : [0, 0];

  function place(event: MouseEvent) {
    const [queen, column] = squareAt(event, size);
    select(queen);
    setGene(queen, column);
  }
  const go = (by: number) => () => select(row === undefined ? 0 : clamp(row + by, 0, size - 1));
  const slide = (by: number) => () => {
    select(row ?? 0);
    turnGene(row ?? 0, by);
  };

  return (
    <Picture
      label="Chessboard"
      viewBox={`${-left} ${-top} ${size + 2 * left} ${size + top}`}
      help="Click a square to move a queen, or use the arrow keys."
      keys={{ ArrowUp: go(-1), ArrowDown: go(1), ArrowLeft: slide(-1), ArrowRight: slide(1) }}
    >
      <rect class="light-squares" width={size} height={size} />
      <path class="dark-squares" d={lines.map((line) => `M${(line + 1) % 2} ${line + 0.5}H${size}`).join('')} />
      {size <= LABELLED &&
        lines.map((line) => (
          <g key={line} class="coordinates">
            <Label x={-left / 2} y={line + 0.5} size={letters}>
              {nameOf(line)}
            </Label>
            <Label x={line + 0.5} y={-top / 2} size={letters}>
              {shortGene(0, line)}
            </Label>
          </g>
        ))}
      {row !== undefined && <rect class="picked" y={row} width={size} height="1" />}
      {remaining && <OpenSquares remaining={remaining} size={size} />}
      {move?.kind === 'move' && <rect class="at-work" y={move.variable ?? 0} width={size} height="1" />}
      <path
        class="attacks"
        d={attacks.map(([a, b]) => `M${genes[a] + 0.5} ${a + 0.5}L${genes[b] + 0.5} ${b + 0.5}`).join('')}
        style={{ strokeWidth: size > LABELLED ? 1.5 : 3 }}
      />
      {lines
        .filter((queen) => genes[queen] >= 0)
        .map((queen) => (
          <g
            key={queen}
            class={
              isAttacked(queen) ? 'queen attacked' : remaining?.isDecided(queen) === false ? 'queen forced' : 'queen'
            }
            style={{ translate: `${genes[queen] + 0.5}px ${queen + 0.5}px` }}
          >
            {size > 2 * LABELLED ? (
              <circle r="0.48" />
            ) : (
              <>
                <circle class="halo" r="0.45" />
                <g transform="scale(.85)">
                  <path d={CROWN} />
                  {JEWELS.map(([x, y]) => (
                    <circle key={x} cx={x} cy={y} r="0.055" />
                  ))}
                </g>
              </>
            )}
          </g>
        ))}
      {move?.conflicts.map(([column, count]) => (
        <g key={column} class="conflict-count">
          <Label x={column + 0.82} y={(move.variable ?? 0) + 0.18} size={0.3}>
            {count}
          </Label>
        </g>
      ))}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the picture takes the keys */}
      <rect class="touch" width={size} height={size} onClick={place} />
    </Picture>
  );
}
