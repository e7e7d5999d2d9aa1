import { ValueArray } from '../../../../kernel/heap.ts';
import { anyRank, type Communicator } from '../../../../parallel/communicator.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../../../parallel/copy-plan.ts';

/** A node of some rank. */
export interface Address {
  readonly rank: number;
  readonly node: number;
}

/** Gives each node of a group the sum of the group's values, the same on every rank. Collective. */
export class GroupTotals {
  /** Group g has the members from `starts[g]` on. Another rank's is -1 less its place in a buffer. */
  private readonly starts: Int32Array;
  private readonly members: Int32Array;
  private readonly plan?: CopyPlan;
  private readonly buffers: ValueArray[] = [];
  private remoteCount = 0;

  /** Each rank has the whole of each group that it has a part in, in the same order. */
  constructor(communicator: Communicator, given: readonly (readonly Address[])[]) {
    // Loops of one length follow each other, so that the processor can foresee their ends.
    const groups = given.toSorted((a, b) => a.length - b.length);
    const plan = new CopyPlanBuilder(communicator);
    this.members = Int32Array.from(groups.flat(), ({ rank, node }) => {
      if (rank === communicator.rank) return node;
      plan.want({ rank, name: node }, this.remoteCount);
      return -1 - this.remoteCount++;
    });
    if (anyRank(communicator, this.remoteCount > 0)) this.plan = plan.build((node) => node);
    this.starts = new Int32Array(groups.length + 1);
    groups.forEach(({ length }, group) => (this.starts[group + 1] = this.starts[group] + length));
  }

  apply(values: ValueArray): void {
    const { starts, members, remoteCount } = this;
    const { components, entries, stride } = values;
    const buffer = (this.buffers[components] ??= new ValueArray(
      new Float64Array(remoteCount * components),
      remoteCount,
      components,
    ));
    this.plan?.apply(values, buffer);
    for (let component = 0; component < components; component++) {
      const first = component * stride;
      for (let group = 0; group + 1 < starts.length; group++) {
        const end = starts[group + 1];
        let sum = 0;
        for (let place = starts[group]; place < end; place++) {
          const member = members[place];
          sum += member >= 0 ? entries[first + member] : buffer.get(-1 - member, component);
        }
        for (let place = starts[group]; place < end; place++) {
          if (members[place] >= 0) entries[first + members[place]] = sum;
        }
      }
    }
  }
}
