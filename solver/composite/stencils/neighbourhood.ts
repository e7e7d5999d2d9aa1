import type { Vector } from '../../common/vector.ts';
import { isLowEnd, linkOfEnd, nodeBeyond } from '../../linear/graph.ts';
import type { Composite } from '../composite.ts';
import { SIGHT } from '../tiles.ts';

/**
 * The nodes within some steps across open faces, so none lies behind a thin wall. A node appears
 * again for each periodic image of it. The ranks that own a face's two ends find the same members.
 * One neighbourhood is used over and over.
 */
export class Neighbourhood {
  length = 0;
  readonly nodes: number[] = [];
  /** What moves each node to the image that was reached. Three entries. */
  readonly shifts: number[] = [];
  private readonly composite: Composite;
  private rimStart = 0;
  private starters = 0;
  /** On one level, a few steps cannot lead out of sight. */
  private isOnOneLevel = true;

  constructor(composite: Composite) {
    this.composite = composite;
  }

  around(node: number): this {
    this.length = 0;
    this.rimStart = 0;
    this.starters = 0;
    this.isOnOneLevel = true;
    this.add(node, 0, 0, 0);
    this.starters = 1;
    return this;
  }

  /** Starts from a face's low end, as member 0, and its high end. */
  aroundFace(face: number): this {
    const { composite } = this;
    this.around(composite.faces.low[face]);
    this.add(composite.faces.high[face], 0, composite.axisOf(face), composite.seamOf(face));
    this.starters = this.length;
    return this;
  }

  /** Takes in what lies one step further. */
  grow(): this {
    const { composite, length } = this;
    const { starts, ends } = composite.faces.adjacency;
    for (let member = this.rimStart; member < length; member++) {
      const node = this.nodes[member];
      for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
        const face = linkOfEnd(ends[entry]);
        const seam = isLowEnd(ends[entry]) ? composite.seamOf(face) : -composite.seamOf(face);
        this.add(nodeBeyond(composite.faces, ends[entry]), member, composite.axisOf(face), seam);
      }
    }
    this.rimStart = length;
    return this;
  }

  some(holds: (node: number) => boolean): boolean {
    for (let member = 0; member < this.length; member++) if (holds(this.nodes[member])) return true;
    return false;
  }

  /** For values that lie off their usual places. It cannot grow after this. */
  move(offsetOf: (node: number) => Vector): this {
    for (let member = 0; member < this.length; member++) {
      const offset = offsetOf(this.nodes[member]);
      for (let axis = 0; axis < 3; axis++) this.shifts[3 * member + axis] += offset[axis];
    }
    return this;
  }

  /** One coordinate of the place of a member's values. */
  position(member: number, axis: number): number {
    return this.composite.position(this.nodes[member], axis) + this.shifts[3 * member + axis];
  }

  pointOf(member: number): Vector {
    return [this.position(member, 0), this.position(member, 1), this.position(member, 2)];
  }

  fractionOf(member: number): number {
    return this.composite.nodes.fractions[this.nodes[member]];
  }

  /** How many members nearly fill their cells. Few do in a gap or a pore that the grid does not resolve. */
  get wholeCells(): number {
    let count = 0;
    for (let member = 0; member < this.length; member++)
      count += Number(this.fractionOf(member) > 0.9);
    return count;
  }

  private add(node: number, from: number, axis: number, seam: number): void {
    const { nodes, shifts, length } = this;
    const at = 3 * length;
    for (let index = 0; index < 3; index++) {
      shifts[at + index] =
        (length > 0 ? shifts[3 * from + index] : 0) + (index === axis ? seam : 0);
    }
    for (let member = 0; member < length; member++) {
      if (nodes[member] !== node || shifts[3 * member] !== shifts[at]) continue;
      if (shifts[3 * member + 1] === shifts[at + 1] && shifts[3 * member + 2] === shifts[at + 2])
        return;
    }
    const { levels } = this.composite.nodes;
    nodes[length] = node;
    this.isOnOneLevel &&= levels[node] === levels[nodes[0]];
    if (this.isOnOneLevel || this.isInSight(length)) this.length++;
  }

  private isInSight(member: number): boolean {
    const { composite, nodes, shifts } = this;
    const { levels } = composite.nodes;
    for (let starter = 0; starter < this.starters; starter++) {
      const [level, own] = [levels[nodes[member]], levels[nodes[starter]]];
      if (Math.abs(level - own) > 1) return false;
      const { spacing } = composite.grids[Math.min(level, own)];
      for (let axis = 0; axis < composite.dimension; axis++) {
        const shift = shifts[3 * member + axis] - shifts[3 * starter + axis];
        const apart =
          composite.centre(nodes[member], axis) - composite.centre(nodes[starter], axis);
        if (Math.abs(apart + shift) > SIGHT * spacing[axis]) return false;
      }
    }
    return true;
  }
}
