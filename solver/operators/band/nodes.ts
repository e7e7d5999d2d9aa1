import { type CopyPlan, CopyPlanBuilder } from '../../parallel/copy-plan.ts';
import type { Block } from '../layout.ts';
import { mirrorKey } from './group.ts';
import type { Groups } from './groups.ts';
import type { BandCells, Outline } from './plain-cells.ts';

/** Slope stencils are padded to one of these. A group with more links uses its widest. */
const WIDTHS = [4, 6, 10, 16];
const WIDEST = 16;

/** A stretch of consecutive nodes. */
export interface Stretch {
  readonly first: number;
  readonly count: number;
}

const countBits = (bits: number): number => (bits === 0 ? 0 : 1 + countBits(bits & (bits - 1)));

/** No group has more links, since each member after the first joined across a face. */
function mostLinks(groups: Groups, root: number): number {
  let count = 2;
  for (const { cut, row } of groups.membersOf(root)) {
    count += cut.volumes.firstFace[row + 1] - cut.volumes.firstFace[row] - 2;
  }
  return count;
}

/**
 * The band's groups on one rank, numbered. First come the irregular ones, by their number of links,
 * and then, block by block, the plain cells of the rim. Those are the rank's own. After them come the
 * groups of the coarser level along the edge, and last the copies of other ranks' nodes.
 */
export class Nodes {
  /** The key of each own node's root. */
  readonly roots: number[] = [];
  readonly irregularCount: number;
  readonly byWidth: (Stretch & { readonly width: number })[] = [];
  readonly rims = new Map<Block, Stretch & Outline>();
  /** The keys that the coarser nodes have on their own level. */
  readonly coarseRoots: number[] = [];
  /** No fewer than the own nodes have together. */
  readonly linkCount: number;
  private readonly numbers = new Map<number, number>();
  private readonly groups: Groups;
  private readonly halo: CopyPlanBuilder;

  /** Collective. */
  constructor(groups: Groups, { irregular, rims }: BandCells) {
    const counts = irregular.map((root) => mostLinks(groups, root));
    const widths = counts.map((count) => WIDTHS.find((width) => width >= count) ?? WIDEST);
    this.groups = groups;
    this.halo = new CopyPlanBuilder(groups.communicator);
    for (const width of WIDTHS) {
      const alike = irregular.filter((_, row) => widths[row] === width);
      if (alike.length > 0) this.byWidth.push({ ...this.addOwn(alike), width });
    }
    this.irregularCount = irregular.length;
    for (const [block, rim] of rims) {
      this.rims.set(block, { ...this.addOwn(rim.keys), ...rim });
      for (const sides of rim.sides) counts.push(countBits(sides));
    }
    this.linkCount = counts.reduce((sum, count) => sum + count, 0);
    groups.lookAround(this.roots);
    for (const root of groups.coarserRoots) {
      this.numbers.set(root, this.count);
      this.coarseRoots.push(mirrorKey(root));
    }
  }

  get count(): number {
    return this.numbers.size;
  }

  /** The number of a group's node, if it has one. */
  find(root: number): number | undefined {
    return this.numbers.get(root);
  }

  /** The number of a neighbour's node. Another rank's gets one when it is first asked for. */
  numberOf(root: number): number {
    const known = this.numbers.get(root);
    if (known !== undefined) return known;
    const number = this.count;
    this.halo.want({ rank: this.groups.directory.rankOf(root), name: root }, number);
    this.numbers.set(root, number);
    return number;
  }

  /** What fills the copies of other ranks' nodes. Collective. */
  haloPlan(): CopyPlan {
    return this.halo.build((root) => this.numbers.get(root)!);
  }

  private addOwn(roots: readonly number[]): Stretch {
    const first = this.roots.length;
    for (const root of roots) this.numbers.set(root, this.roots.push(root) - 1);
    return { first, count: roots.length };
  }
}
