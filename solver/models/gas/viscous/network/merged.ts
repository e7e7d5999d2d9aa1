import type { Vector } from '../../../../common/vector.ts';
import type { Composite } from '../../../../composite/composite.ts';
import { vectorAt } from '../../../../geometry/volumes.ts';
import { ValueArray } from '../../../../kernel/heap.ts';
import { deliver } from '../../../../parallel/messages.ts';
import type { GasLevel } from '../../gas-level.ts';
import { type Address, GroupTotals } from './group-totals.ts';
import { type Membership, membershipsOf } from './memberships.ts';

/** A node that shares its state with others. */
interface Member extends Omit<Membership, 'centroid'>, Address {
  /** Its own centroid, which orders the members alike on any number of ranks. */
  readonly place: Vector;
}

const byPlace = ({ place: a }: Member, { place: b }: Member): number =>
  a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/** The whole groups that this rank has members of, each in the same order on every rank. */
function gatherGroups({ communicator }: Composite, own: readonly Member[]): Member[][] {
  const collected = deliver(communicator, own, ({ home }) => home);
  const notices = [...Map.groupBy(collected, ({ group }) => group).values()].flatMap((members) =>
    Array.from(new Set(members.map(({ rank }) => rank)), (rank) => ({ rank, members })),
  );
  return deliver(communicator, notices, ({ rank }) => rank).map(({ members }) =>
    members.sort(byPlace),
  );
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
  private readonly totals: GroupTotals;

  /** `sites` has each node's site in its level. Collective. */
  constructor(composite: Composite, levels: readonly GasLevel[], sites: Int32Array) {
    const { communicator, nodes, halo } = composite;
    this.composite = composite;
    this.centroids = nodes.centroids.slice();
    this.isMember = new Uint8Array(nodes.count);
    const groups = gatherGroups(composite, this.placeMembers(levels, sites));
    halo.fillTable(this.centroids, 3);
    this.totals = new GroupTotals(communicator, groups);
    this.volumes = nodes.volumes.slice(0, nodes.count);
    this.total(new ValueArray(this.volumes, nodes.count, 1));
  }

  /** Gives each member of a group the sum of the group's values. Collective. */
  total(values: ValueArray): void {
    this.totals.apply(values);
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
        place: vectorAt(nodes.centroids, node),
      });
    }
    return members;
  }
}
