import type { ValueArray } from '../../kernel/heap.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import type { Space } from '../space.ts';
import { bulkOf, volumeOf } from './read-group.ts';

/** Gives the members of merged groups their mean. A group whose members agree keeps its last bit. */
export class GroupMeans {
  /** For each member that is not a root: the site of its root, and its share of the group. */
  private readonly roots: number[] = [];
  private readonly shares: number[] = [];
  private readonly gathered: ValueArray;
  private readonly gathering: CopyPlan;
  private readonly members: CopyPlan;

  /** `members` copies each root to the other members. Collective. */
  constructor(space: Space, members: CopyPlan, components: number) {
    const { groups, directory, layout, engine } = space;
    const plan = new CopyPlanBuilder(space.communicator);
    for (const group of groups.merged.values()) {
      const { volume } = bulkOf(layout.grid, group);
      for (const member of group.slice(1)) {
        plan.want({ rank: directory.rankOf(member.key), name: member.key }, this.roots.length);
        this.roots.push(group[0].site);
        this.shares.push(volumeOf(layout.grid, member) / volume);
      }
    }
    this.gathered = engine.heap.values(this.roots.length, components);
    this.gathering = plan.build(directory.siteOf);
    this.members = members;
  }

  /** Collective. */
  apply(values: ValueArray): void {
    const { roots, shares, gathered } = this;
    this.gathering.apply(values, gathered);
    for (let component = 0; component < values.components; component++) {
      for (let row = 0; row < roots.length;) {
        const root = roots[row];
        const own = values.get(root, component);
        let change = 0;
        for (; roots[row] === root; row++)
          change += shares[row] * (gathered.get(row, component) - own);
        values.set(root, component, own + change);
      }
    }
    this.members.apply(values);
  }
}
