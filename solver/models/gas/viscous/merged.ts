import type { Composite } from '../../../composite/composite.ts';
import { ValueArray } from '../../../kernel/heap.ts';
import { type CopyPlan, CopyPlanBuilder } from '../../../parallel/copy-plan.ts';
import { deliver } from '../../../parallel/messages.ts';
import type { GasLevel } from '../gas-level.ts';
import { type Membership, membershipsOf } from './memberships.ts';

/** A node that shares its state with others. */
interface Member extends Omit<Membership, 'centroid'> {
  readonly rank: number;
  readonly node: number;
}

/** The whole groups that this rank has members of, each in the same order on every rank. */
function gatherGroups({ communicator }: Composite, own: readonly Member[]): Member[][] {
  const collected = deliver(communicator, own, ({ home }) => home);
  const notices = [...Map.groupBy(collected, ({ group }) => group).values()].flatMap((members) =>
    Array.from(new Set(members.map(({ rank }) => rank)), (rank) => ({ rank, members })),
  );
  return deliver(communicator, notices, ({ rank }) => rank).map(({ members }) => members);
}

/**
 * The gas's merged groups, on the composite mesh. A group is one unknown: each of its nodes holds the
 * same values, at the group's centroid, and sums over faces are totalled over its nodes.
 */
export class Merged {
  readonly composite: Composite;
  /** Those of each node's group. Copies have centroids too, three entries each. */
  readonly centroids: Float64Array;
  readonly volumes: Float64Array;
  readonly isMember: Uint8Array;
  /** Copies the members into `buffer`, where group g lies from `starts[g]` on. */
  private readonly plan: CopyPlan;
  private readonly starts: Int32Array;
  /** The node at each place of the buffer, or -1 for another rank's. */
  private readonly nodes: Int32Array;
  private readonly buffers: ValueArray[] = [];

  /** `sites` has each node's site in its level. Collective. */
  constructor(composite: Composite, levels: readonly GasLevel[], sites: Int32Array) {
    const { communicator, nodes, halo } = composite;
    this.composite = composite;
    this.centroids = nodes.centroids.slice();
    this.isMember = new Uint8Array(nodes.count);
    const groups = gatherGroups(composite, this.placeMembers(levels, sites));
    halo.fillTable(this.centroids, 3);
    const members = groups.flat();
    const plan = new CopyPlanBuilder(communicator);
    members.forEach(({ rank, node }, place) => plan.want({ rank, name: node }, place));
    this.plan = plan.build((node) => node);
    this.nodes = Int32Array.from(members, ({ rank, node }) =>
      rank === communicator.rank ? node : -1,
    );
    this.starts = new Int32Array(groups.length + 1);
    groups.forEach(({ length }, group) => (this.starts[group + 1] = this.starts[group] + length));
    this.volumes = nodes.volumes.slice(0, nodes.count);
    this.total(new ValueArray(this.volumes, nodes.count, 1));
  }

  /** Gives each member of a group the sum of the group's values. Collective. */
  total(values: ValueArray): void {
    const { starts, nodes } = this;
    const { components, entries, stride } = values;
    const { length } = nodes;
    const buffer = (this.buffers[components] ??= new ValueArray(
      new Float64Array(length * components),
      length,
      components,
    ));
    this.plan.apply(values, buffer);
    for (let component = 0; component < components; component++) {
      for (let group = 0; group + 1 < starts.length; group++) {
        const end = starts[group + 1];
        let sum = 0;
        for (let place = starts[group]; place < end; place++)
          sum += buffer.entries[component * length + place];
        for (let place = starts[group]; place < end; place++) {
          if (nodes[place] >= 0) entries[component * stride + nodes[place]] = sum;
        }
      }
    }
  }

  private placeMembers(levels: readonly GasLevel[], sites: Int32Array): Member[] {
    const { nodes, communicator } = this.composite;
    const bySite = membershipsOf(levels).map((memberships, depth) => {
      const { siteOf } = levels[depth].space.directory;
      return new Map(Array.from(memberships, ([key, membership]) => [siteOf(key), membership]));
    });
    const members: Member[] = [];
    for (let node = 0; node < nodes.count; node++) {
      const membership = bySite[nodes.levels[node]].get(sites[node]);
      if (!membership) continue;
      this.isMember[node] = 1;
      this.centroids.set(membership.centroid, 3 * node);
      members.push({
        group: membership.group,
        home: membership.home,
        rank: communicator.rank,
        node,
      });
    }
    return members;
  }
}
