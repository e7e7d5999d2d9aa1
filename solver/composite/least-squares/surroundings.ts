import { isLowEnd, linkOfEnd, nodeBeyond } from '../../linear/graph.ts';
import type { Composite } from '../composite.ts';
import { SIGHT } from '../tiles.ts';
import type { Frame } from './basis.ts';

const NO_MEMBER = -1;

export const ANY_AXIS = -1;

/**
 * The nodes that open faces lead to from one node or the two ends of a face, within a box round a
 * frame's centre. All ranks that own one of those find the same. A node appears again for each of its
 * periodic images.
 */
export class Surroundings {
  length = 0;
  readonly nodes: number[] = [];
  /** The centre of each member's cell, in the frame's coordinates. Three entries. */
  readonly offsets: number[] = [];
  private readonly composite: Composite;
  private readonly isOpen: (face: number) => boolean;
  /** Each node's latest member, and each member's earlier one with the same node. */
  private readonly latest: Int32Array;
  private readonly earlier: number[] = [];
  private frame!: Frame;
  private radius = 0;
  private starters = 0;
  private rimStart = 0;

  constructor(composite: Composite, isOpen: (face: number) => boolean) {
    this.composite = composite;
    this.isOpen = isOpen;
    this.latest = new Int32Array(composite.nodes.total).fill(NO_MEMBER);
  }

  /** With a face, its low end must be the node. `radius` is in the frame's cells. */
  start(frame: Frame, radius: number, node: number, face?: number): this {
    const { composite, offsets } = this;
    for (let member = 0; member < this.length; member++)
      this.latest[this.nodes[member]] = NO_MEMBER;
    this.frame = frame;
    this.radius = radius;
    this.length = this.rimStart = this.starters = 0;
    for (let axis = 0; axis < 3; axis++)
      offsets[axis] = tidy(
        (composite.centre(node, axis) - frame.centre[axis]) / frame.spacing[axis],
      );
    this.accept(node);
    if (face !== undefined) this.accept(this.propose(0, 2 * face + 1));
    this.starters = this.length;
    return this;
  }

  /** Takes in what lies one step further, and returns whether there was any. */
  grow(axis = ANY_AXIS): boolean {
    const { composite, length } = this;
    const { starts, ends } = composite.faces.adjacency;
    for (let member = this.rimStart; member < length; member++) {
      const from = this.nodes[member];
      for (let entry = starts[from]; entry < starts[from + 1]; entry++) {
        const face = linkOfEnd(ends[entry]);
        if ((axis !== ANY_AXIS && composite.axisOf(face) !== axis) || !this.isOpen(face)) continue;
        const node = this.propose(member, ends[entry]);
        if (!this.isMember(node) && this.isNear(node)) this.accept(node);
      }
    }
    this.rimStart = length;
    return this.length > length;
  }

  /** How far a member's cell is from the frame's centre, in its cells. */
  distanceOf(member: number): number {
    const { offsets } = this;
    const at = 3 * member;
    return Math.sqrt(offsets[at] ** 2 + offsets[at + 1] ** 2 + offsets[at + 2] ** 2);
  }

  /** Returns the node beyond a member's face, and writes its offset after the last member's. */
  private propose(member: number, end: number): number {
    const { composite, offsets } = this;
    const face = linkOfEnd(end);
    const [from, node] = [this.nodes[member], nodeBeyond(composite.faces, end)];
    const seam = isLowEnd(end) ? composite.seamOf(face) : -composite.seamOf(face);
    for (let axis = 0; axis < 3; axis++) {
      const step = composite.centre(node, axis) - composite.centre(from, axis);
      const inCells =
        (step + (axis === composite.axisOf(face) ? seam : 0)) / this.frame.spacing[axis];
      offsets[3 * this.length + axis] = tidy(offsets[3 * member + axis] + inCells);
    }
    return node;
  }

  private isMember(node: number): boolean {
    const { offsets } = this;
    const at = 3 * this.length;
    for (let member = this.latest[node]; member !== NO_MEMBER; member = this.earlier[member]) {
      let apart = 0;
      for (let axis = 0; axis < 3; axis++)
        apart += Math.abs(offsets[at + axis] - offsets[3 * member + axis]);
      if (apart < 0.25) return true;
    }
    return false;
  }

  private isNear(node: number): boolean {
    const { composite, offsets, frame } = this;
    const { levels } = composite.nodes;
    for (let starter = 0; starter < this.starters; starter++) {
      const level = levels[this.nodes[starter]];
      if (Math.abs(level - levels[node]) > 1) return false;
      const { spacing } = composite.grids[Math.min(level, levels[node])];
      for (let axis = 0; axis < composite.dimension; axis++) {
        const offset = offsets[3 * this.length + axis];
        const apart = Math.abs(offset - offsets[3 * starter + axis]) * frame.spacing[axis];
        if (Math.abs(offset) > this.radius || apart > SIGHT * spacing[axis]) return false;
      }
    }
    return true;
  }

  private accept(node: number): void {
    this.earlier[this.length] = this.latest[node];
    this.latest[node] = this.length;
    this.nodes[this.length++] = node;
  }
}

/** Centres of cells lie on a binary lattice, and a domain far from the origin blurs that. */
const tidy = (offset: number): number => Math.round(offset * 1024) / 1024;
