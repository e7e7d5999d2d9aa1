import { ValueArray } from '../kernel/heap.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { type CopyPlan, CopyPlanBuilder } from '../parallel/copy-plan.ts';

/** The nodes that follow a rank's own: copies of other ranks' nodes. */
export interface Copies {
  /** How many nodes are the rank's own. */
  readonly first: number;
  readonly ranks: Int32Array;
  /** The number that each has on its own rank. */
  readonly originals: Int32Array;
}

export const noCopies = (first: number): Copies => ({
  first,
  ranks: new Int32Array(),
  originals: new Int32Array(),
});

/** Keeps copies of other ranks' nodes up to date. Making it and using it are collective. */
export class Halo {
  private readonly plan?: CopyPlan;

  /** `isWanted` may leave out the copies that are never read. */
  constructor(
    communicator: Communicator,
    { first, ranks, originals }: Copies,
    isWanted: (node: number) => boolean = () => true,
  ) {
    if (communicator.size === 1) return;
    const plan = new CopyPlanBuilder(communicator);
    for (let copy = 0, length = 1; copy < ranks.length; copy += length, length = 1) {
      if (!isWanted(first + copy)) continue;
      const follows = (next: number): boolean =>
        ranks[next] === ranks[copy] &&
        originals[next] === originals[next - 1] + 1 &&
        isWanted(first + next);
      while (follows(copy + length)) length++;
      plan.want({ rank: ranks[copy], name: originals[copy], length }, first + copy);
    }
    this.plan = plan.build((node) => node);
  }

  fill(values: ValueArray): void {
    this.plan?.apply(values);
  }

  /** For an array outside the heap, with `width` entries side by side for each node. */
  fillTable(table: Float64Array | Int32Array, width = 1): void {
    if (!this.plan) return;
    const nodes = table.length / width;
    const column = new ValueArray(new Float64Array(nodes), nodes, 1);
    for (let entry = 0; entry < width; entry++) {
      for (let node = 0; node < nodes; node++) column.entries[node] = table[width * node + entry];
      this.fill(column);
      for (let node = 0; node < nodes; node++) table[width * node + entry] = column.entries[node];
    }
  }
}
