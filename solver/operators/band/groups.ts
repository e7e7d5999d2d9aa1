import { alongSide, axisOfSide, subtract, type Vector, ZERO } from '../../common/vector.ts';
import { vectorAt } from '../../geometry/volumes.ts';
import type { Communicator } from '../../parallel/communicator.ts';
import { ask, deliver } from '../../parallel/messages.ts';
import type { VolumeDirectory } from '../volume-directory.ts';
import { type Face, type Group, joinGroups, planarGroup } from './group.ts';
import { revolve } from './revolution.ts';

/** The group that a control volume belongs to. */
export interface Placement {
  readonly root: number;
  /** The volume's cell, counted from the root's. */
  readonly shift: Vector;
  /** The group's centroid, in cells from the centre of the volume's cell. */
  readonly centroid: Vector;
}

/** A face of a group, with what lies beyond it. */
export interface Link {
  readonly face: Face;
  readonly beyond: Placement;
  /** The face's centroid, in cells from this group's centroid and from the other's. */
  readonly offset: Vector;
  readonly offsetBeyond: Vector;
}

export interface Merger {
  readonly host: number;
  readonly guest: Group;
  /** The cell of the guest's root, counted from the host's. */
  readonly shift: Vector;
}

function linkOf(group: Group, face: Face, beyond: Placement): Link {
  // Both neighbours go through the same arithmetic, so that they agree to the last bit.
  const own = subtract(group.centroid, face.from.shift);
  const centroidBeyond = subtract(face.centroid, alongSide(face.side, 1));
  return {
    face,
    beyond,
    offset: subtract(face.centroid, own),
    offsetBeyond: subtract(centroidBeyond, beyond.centroid),
  };
}

export const axisOfLink = ({ face }: Link): number => axisOfSide(face.side);

/** How a level's control volumes are grouped. A group is held by the rank that owns its root. */
export class Groups {
  readonly directory: VolumeDirectory;
  readonly communicator: Communicator;
  /** This rank's volumes that share a group with others. */
  readonly placements = new Map<number, Placement>();
  private readonly merged = new Map<number, Group>();

  constructor(directory: VolumeDirectory, communicator: Communicator) {
    this.directory = directory;
    this.communicator = communicator;
  }

  /** For a root on this rank. */
  groupAt(root: number): Group {
    const merged = this.merged.get(root);
    if (merged) return merged;
    const { grid } = this.directory.layout;
    const planar = planarGroup(this.directory, root);
    return grid.axisymmetric ? revolve(grid, planar) : planar;
  }

  /** For a volume on this rank. */
  readonly placementOf = (key: number): Placement => {
    const placement = this.placements.get(key);
    if (placement) return placement;
    const { block, volume } = this.directory.find(key);
    const centroid = volume === undefined ? ZERO : vectorAt(block.cut.volumes.centroid, volume);
    return { root: key, shift: ZERO, centroid };
  };

  /** Collective. */
  ask<Answer>(keys: Iterable<number>, answer: (key: number) => Answer): Map<number, Answer> {
    return ask(this.communicator, keys, this.directory.rankOf, answer);
  }

  /** The links of each group. Collective. */
  linksOf(groups: readonly Group[]): Link[][] {
    const isRemote = (key: number): boolean =>
      this.directory.rankOf(key) !== this.communicator.rank;
    const keys = groups.flatMap(({ faces }) => faces.map(({ to }) => to).filter(isRemote));
    const remote = this.ask(keys, this.placementOf);
    return groups.map((group) =>
      group.faces.map((face) =>
        linkOf(group, face, remote.get(face.to) ?? this.placementOf(face.to)),
      ),
    );
  }

  /** Returns this rank's groups that have grown. No host may also be a guest. Collective. */
  merge(mergers: readonly Merger[]): Group[] {
    const { communicator, directory } = this;
    for (const { guest } of mergers) this.merged.delete(guest.key);
    const arrivals = deliver(communicator, mergers, ({ host }) => directory.rankOf(host));
    for (const { host, guest, shift } of arrivals.sort((a, b) => a.guest.key - b.guest.key)) {
      this.merged.set(host, joinGroups(this.groupAt(host), guest, shift));
    }
    const grown = Array.from(new Set(arrivals.map(({ host }) => host)), (key) => this.groupAt(key));
    const notices = grown.flatMap(({ key: root, members, centroid }) =>
      members.map(({ key, shift }) => ({
        key,
        placement: { root, shift, centroid: subtract(centroid, shift) },
      })),
    );
    for (const notice of deliver(communicator, notices, ({ key }) => directory.rankOf(key))) {
      this.placements.set(notice.key, notice.placement);
    }
    return grown;
  }
}
