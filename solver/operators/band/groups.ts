import { subtract, type Vector, ZERO } from '../../common/vector.ts';
import { vectorAt } from '../../geometry/volumes.ts';
import type { Communicator } from '../../parallel/communicator.ts';
import { ask, deliver } from '../../parallel/messages.ts';
import type { VolumeDirectory } from '../volume-directory.ts';
import { type Group, isCoarser, type Placement, wholePlacement } from './group.ts';
import { type Member, memberAt, portable, shifted } from './member.ts';
import { bulkOf, readGroup } from './read-group.ts';

export interface Merger {
  readonly host: number;
  readonly guest: number;
  /** The cell of the guest's root, counted from the host's. */
  readonly shift: Vector;
}

/** A guest on its way to its host's rank. */
interface Arrival {
  readonly host: number;
  readonly members: readonly Member[];
  /** What it borders on the coarser level, where that rank may not know. */
  readonly coarser: readonly (readonly [number, Placement])[];
}

/** How a level's control volumes are grouped. A group is held by the rank that owns its root. */
export class Groups {
  readonly directory: VolumeDirectory;
  readonly communicator: Communicator;
  /**
   * This rank's volumes that share a group with others. One that is tied to a coarser group is its
   * own root here, with that group's centroid.
   */
  readonly placements = new Map<number, Placement>();
  /** The members of this rank's merged groups, by their root. */
  readonly merged = new Map<number, readonly Member[]>();
  /** The `Placement.root` of each coarser group that has volumes at or beyond the level's edge. */
  readonly coarserRoots = new Set<number>();
  private nearby?: Map<number, Placement>;

  constructor(directory: VolumeDirectory, communicator: Communicator) {
    this.directory = directory;
    this.communicator = communicator;
  }

  /** For a root on this rank. */
  membersOf(root: number): readonly Member[] {
    return this.merged.get(root) ?? [memberAt(this.directory, root)];
  }

  /** For a root on this rank. Its links to other ranks are those of the last `lookAround`. */
  groupAt(root: number): Group {
    return readGroup(this, this.membersOf(root));
  }

  /** For a volume that is on this rank, or next to a group that has looked round. */
  nearbyPlacement(key: number): Placement {
    return this.known.get(key) ?? wholePlacement(key);
  }

  /** Whether a volume of this rank only carries the state of a coarser group. */
  isOnCoarser(key: number): boolean {
    return isCoarser(this.nearbyPlacement(key).root);
  }

  /** For a volume on this rank. */
  readonly placementOf = (key: number): Placement =>
    this.placements.get(key) ?? this.nearbyPlacement(key);

  /** For volumes on any rank. Collective. */
  placementsOf(keys: readonly number[]): Placement[] {
    if (this.communicator.size === 1) return keys.map(this.placementOf);
    const placements = this.ask(keys, this.placementOf);
    return keys.map((key) => placements.get(key)!);
  }

  placeOnCoarser(key: number, placement: Placement): void {
    this.coarserRoots.add(placement.root);
    this.known.set(key, placement);
  }

  /** Collective. */
  ask<Answer>(keys: Iterable<number>, answer: (key: number) => Answer): Map<number, Answer> {
    return ask(this.communicator, keys, this.directory.rankOf, answer);
  }

  /** Learns how other ranks have grouped the neighbours of some groups. Collective. */
  lookAround(roots: readonly number[]): void {
    const { communicator, directory, known } = this;
    if (communicator.size === 1) return;
    const { owners } = directory.layout.level;
    const isRemote = (key: number): boolean => {
      const box = directory.boxOf(directory.cellOf(key));
      return box !== undefined && owners[box] !== communicator.rank;
    };
    const keys = roots
      .filter((root) => !this.membersOf(root).every(({ isInland }) => isInland))
      .flatMap((root) => this.groupAt(root).links.map(({ to }) => to))
      .filter(isRemote);
    for (const [key, placement] of this.ask(keys, (asked) => known.get(asked))) {
      if (placement && isCoarser(placement.root)) this.placeOnCoarser(key, placement);
      else if (placement) known.set(key, placement);
    }
  }

  /** Returns the roots of this rank's groups that have grown. No host may be a guest. Collective. */
  merge(mergers: readonly Merger[]): number[] {
    const { communicator, directory, merged } = this;
    const leaving = mergers.map((merger) => this.evict(merger));
    const arrivals = deliver(communicator, leaving, ({ host }) => directory.rankOf(host));
    arrivals.sort((a, b) => a.members[0].key - b.members[0].key);
    for (const { host, members, coarser } of arrivals) {
      merged.set(host, this.membersOf(host).concat(members));
      for (const [key, placement] of coarser) this.placeOnCoarser(key, placement);
    }
    const grown = [...new Set(arrivals.map(({ host }) => host))];
    this.announce(grown);
    return grown;
  }

  /** Every volume nearby that is not a whole cell on its own. */
  private get known(): Map<number, Placement> {
    if (this.nearby) return this.nearby;
    const nearby = new Map<number, Placement>();
    for (const block of this.directory.layout.blocks.values()) {
      const { centroid } = block.cut.volumes;
      this.directory.cutKeys(block).forEach((root, row) => {
        nearby.set(root, { root, shift: ZERO, centroid: vectorAt(centroid, row) });
      });
    }
    return (this.nearby = nearby);
  }

  private evict({ host, guest, shift }: Merger): Arrival {
    const members = this.membersOf(guest).map((member) => shifted(member, shift));
    const isNear = this.directory.rankOf(host) === this.communicator.rank;
    const links = isNear ? [] : this.groupAt(guest).links;
    this.merged.delete(guest);
    return {
      host,
      members: isNear ? members : members.map(portable),
      coarser: links.flatMap(({ to, beyond }) => (isCoarser(beyond.root) ? [[to, beyond]] : [])),
    };
  }

  /** Tells the owners of some groups' members where those now belong. */
  private announce(roots: readonly number[]): void {
    const { communicator, directory, known } = this;
    const notices: { key: number; placement: Placement }[] = [];
    for (const root of roots) {
      const members = this.membersOf(root);
      const { centroid } = bulkOf(directory.layout.grid, members);
      for (const { key, shift } of members) {
        const placement = { root, shift, centroid: subtract(centroid, shift) };
        known.set(key, placement);
        notices.push({ key, placement });
      }
    }
    for (const { key, placement } of deliver(communicator, notices, (notice) =>
      directory.rankOf(notice.key),
    )) {
      this.placements.set(key, placement);
      known.set(key, placement);
    }
  }
}
