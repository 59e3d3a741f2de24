// The genes of a run's improvements, as many as fit in a fixed amount of memory.

/** 16 MB. */
const MOST_GENES = 1 << 22;

export class Assignments {
  /** By the improvement's position in the run, in ascending order. */
  private readonly kept = new Map<number, Uint32Array>();

  constructor(private readonly mostGenes = MOST_GENES) {}

  /** Once it is full, the one whose neighbours are closest goes, so the rest stay spread over the run. */
  add(position: number, genes: ArrayLike<number>) {
    this.kept.set(position, Uint32Array.from(genes));
    if (this.kept.size <= 2 || this.kept.size * genes.length <= this.mostGenes) return;
    const positions = this.positions();
    const gap = (at: number) => positions[at + 1] - positions[at - 1];
    let closest = 1;
    for (let at = 2; at < positions.length - 1; at++) if (gap(at) < gap(closest)) closest = at;
    this.kept.delete(positions[closest]);
  }

  get(position: number): Uint32Array | undefined {
    return this.kept.get(position);
  }

  positions(): number[] {
    return [...this.kept.keys()];
  }
}
