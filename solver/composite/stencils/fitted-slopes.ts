import { IntegerList, NumberList } from '../../common/number-lists.ts';
import { alongAxis, length, type Vector } from '../../common/vector.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { linkOfEnd, nodeBeyond } from '../../linear/graph.ts';
import { Combination } from '../../linear/sparse-rows.ts';
import type { Composite } from '../composite.ts';
import { offsetToFace, PlaneFitter } from './surroundings.ts';

/** Over a cell's width. A slope that needs more rests on points that nearly coincide, and is left out. */
const MOST_AMPLIFICATION = 20;

const OBLIQUE = -1;
/** A way is straight if its other parts are below this share of it. */
const STRAIGHT = 1e-12;

/** The axis along which a way lies, or `OBLIQUE`. */
function straightAxisOf(way: Vector): number {
  const size = length(way);
  return way.findIndex(
    (_, axis) => Math.abs(way[(axis + 1) % 3]) + Math.abs(way[(axis + 2) % 3]) < STRAIGHT * size,
  );
}

/** For each face of each node in turn: the neighbour, its three weights, and the way to the face. */
function tabulate(composite: Composite, nodes: Int32Array) {
  const { faces, dimension } = composite;
  const { starts: firstEnds, ends } = faces.adjacency;
  const [starts, neighbours, straightAxes] = [0, 1, 2].map(() => new IntegerList());
  const [weights, offsets] = [new NumberList(), new NumberList()];
  const fitter = new PlaneFitter(composite);
  const slopes = [0, 1, 2].map(() => new Combination());
  starts.push(0);
  for (const node of nodes) {
    const ownEnds = ends.subarray(firstEnds[node], firstEnds[node + 1]);
    const beyond = ownEnds.map((end) => nodeBeyond(faces, end));
    const isHemmedIn = ownEnds.some((end) => composite.isNarrowFace(linkOfEnd(end)));
    const addSlope = isHemmedIn ? undefined : fitter.at(node);
    for (let axis = 0; axis < dimension; axis++) {
      addSlope?.(alongAxis(axis, 1), slopes[axis].clear());
      const amplification = slopes[axis].amplification * composite.gridOf(node).spacing[axis];
      if (isHemmedIn || amplification > MOST_AMPLIFICATION) slopes[axis].clear();
    }
    beyond.forEach((neighbour, entry) => {
      const isRepeated = beyond.indexOf(neighbour) < entry;
      neighbours.push(neighbour);
      for (const slope of slopes) weights.push(isRepeated ? 0 : slope.weightOf(neighbour));
      const way = offsetToFace(composite, ownEnds[entry]);
      for (const offset of way) offsets.push(offset);
      straightAxes.push(straightAxisOf(way));
    });
    starts.push(neighbours.length);
  }
  return {
    starts: starts.toArray(),
    neighbours: neighbours.toArray(),
    weights: weights.toArray(),
    offsets: offsets.toArray(),
    straightAxes: straightAxes.toArray(),
  };
}

/** A field's gradient in some nodes, by least squares. Beside narrows it is zero. */
export class FittedSlopes {
  private readonly nodes: Int32Array;
  private readonly table: ReturnType<typeof tabulate>;
  private readonly dimension: number;
  private readonly slope = new Float64Array(3);
  /** The least and the greatest difference from the node to a neighbour, or zero. */
  private readonly room = new Float64Array(2);

  constructor(composite: Composite, nodes: Int32Array) {
    this.nodes = nodes;
    this.table = tabulate(composite, nodes);
    this.dimension = composite.dimension;
  }

  find(values: Float64Array, { entries, stride }: ValueArray, isLimited: boolean): void {
    const { nodes, slope, dimension } = this;
    for (let row = 0; row < nodes.length; row++) {
      this.fit(row, values);
      if (isLimited) this.limit(row);
      for (let axis = 0; axis < dimension; axis++)
        entries[axis * stride + nodes[row]] = slope[axis];
    }
  }

  private fit(row: number, values: Float64Array): void {
    const { starts, neighbours, weights } = this.table;
    const { slope, room } = this;
    const own = values[this.nodes[row]];
    slope[0] = slope[1] = slope[2] = room[0] = room[1] = 0;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const difference = values[neighbours[entry]] - own;
      slope[0] += weights[3 * entry] * difference;
      slope[1] += weights[3 * entry + 1] * difference;
      slope[2] += weights[3 * entry + 2] * difference;
      if (difference < room[0]) room[0] = difference;
      if (difference > room[1]) room[1] = difference;
    }
  }

  /**
   * Barth and Jespersen's limiter. A face that lies straight along an axis limits only that axis's
   * slope, or else round-off across a flat front would limit the slope along it.
   */
  private limit(row: number): void {
    const { starts, offsets, straightAxes } = this.table;
    const { slope } = this;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const axis = straightAxes[entry];
      if (axis !== OBLIQUE) slope[axis] *= this.shareOf(slope[axis] * offsets[3 * entry + axis]);
    }
    let share = 1;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (straightAxes[entry] !== OBLIQUE) continue;
      const change =
        slope[0] * offsets[3 * entry] +
        slope[1] * offsets[3 * entry + 1] +
        slope[2] * offsets[3 * entry + 2];
      share = Math.min(share, this.shareOf(change));
    }
    for (let axis = 0; axis < 3; axis++) slope[axis] *= share;
  }

  /** How much of a change towards a face keeps within the neighbours' values. */
  private shareOf(change: number): number {
    const { room } = this;
    if (change < room[0]) return room[0] / change;
    return change > room[1] ? room[1] / change : 1;
  }
}
