import { alongAxis, subtract, type Vector } from '../common/vector.ts';
import type { Loop } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { axisOfDirection, isLowEnd, linkOfEnd, nodeBeyond } from '../linear/graph.ts';
import { IntegerList, NumberList } from '../common/number-lists.ts';
import { type RunTable, RunTableBuilder } from '../linear/run-table.ts';
import { Combination } from '../linear/sparse-rows.ts';
import type { Composite } from './composite.ts';
import { Fit } from './fit.ts';
import { Neighbourhood } from './neighbourhood.ts';
import { regularSlopes, type SlopeInputs } from './slopes.kernel.ts';

/** Over a cell's width. A slope that needs more rests on points that nearly coincide, and is left out. */
const MOST_AMPLIFICATION = 20;

/** Whether a node has one neighbour of its own level on each side, and all are at their centres. */
export function isSurrounded(composite: Composite, node: number): boolean {
  const { faces, nodes, dimension } = composite;
  const { starts, ends } = faces.adjacency;
  if (starts[node + 1] - starts[node] !== 2 * dimension || composite.isOffCentre(node))
    return false;
  for (let entry = 0; entry < 2 * dimension; entry++) {
    const end = ends[starts[node] + entry];
    const isInPlace =
      axisOfDirection(faces.direction[linkOfEnd(end)]) === entry % dimension &&
      isLowEnd(end) === entry >= dimension;
    const beyond = nodeBeyond(faces, end);
    if (!isInPlace || nodes.levels[beyond] !== nodes.levels[node] || composite.isOffCentre(beyond))
      return false;
  }
  return true;
}

/** From the place of a node's values to the centroid of the face at one of its ends. */
export function offsetToFace(composite: Composite, end: number): Vector {
  const face = linkOfEnd(end);
  const node = isLowEnd(end) ? composite.faces.low[face] : composite.faces.high[face];
  const centroid = subtract(
    composite.faceCentroid(face),
    alongAxis(composite.axisOf(face), isLowEnd(end) ? 0 : composite.seamOf(face)),
  );
  return subtract(centroid, composite.pointOf(node));
}

/** Fits a plane to a node's neighbours. Along an axis where it has none, the slope is zero. */
export class PlaneFitter {
  private readonly composite: Composite;
  private readonly members: Neighbourhood;
  private readonly fit: Fit;

  constructor(composite: Composite) {
    this.composite = composite;
    this.members = new Neighbourhood(composite);
    this.fit = new Fit(composite.dimension);
  }

  /** Gives a function that adds the node's gradient, dotted with a vector, to a combination. */
  at(node: number): (along: Vector, combination: Combination) => void {
    const { composite, members, fit } = this;
    const point = composite.pointOf(node);
    fit.prepare(
      members.around(node).grow(),
      { point, spacing: composite.gridOf(node).spacing },
      composite.dimension,
    );
    return (along, combination) => fit.wantSlope(point, along).addTo(combination);
  }
}

/** The nodes that are not surrounded, with three weights and an offset for each of their faces. */
function tabulateIrregular(composite: Composite, nodes: Int32Array) {
  const { faces, dimension } = composite;
  const { starts, ends } = faces.adjacency;
  const [weights, offsets] = [new NumberList(), new NumberList()];
  const fitter = new PlaneFitter(composite);
  const slopes = [0, 1, 2].map(() => new Combination());
  for (const node of nodes) {
    const isHemmedIn = ends
      .subarray(starts[node], starts[node + 1])
      .some((end) => composite.isNarrowFace(linkOfEnd(end)));
    const addSlope = isHemmedIn ? undefined : fitter.at(node);
    for (let axis = 0; axis < dimension; axis++) {
      slopes[axis].clear();
      addSlope?.(alongAxis(axis, 1), slopes[axis]);
      const amplification = slopes[axis].amplification * composite.gridOf(node).spacing[axis];
      if (amplification > MOST_AMPLIFICATION) slopes[axis].clear();
    }
    for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
      const beyond = nodeBeyond(faces, ends[entry]);
      const isRepeated = ends
        .subarray(starts[node], entry)
        .some((end) => nodeBeyond(faces, end) === beyond);
      for (const slope of slopes) weights.push(isRepeated ? 0 : slope.weightOf(beyond));
      for (const offset of offsetToFace(composite, ends[entry])) offsets.push(offset);
    }
  }
  return { nodes, weights: weights.toArray(), offsets: offsets.toArray() };
}

const givenNeighbours = ({ faces }: Composite): Set<number> =>
  new Set(
    faces.low
      .slice(faces.linkCount, faces.count)
      .map((low, face) => Math.max(low, faces.high[faces.linkCount + face])),
  );

/** A field's gradient in the own nodes and the given ones beside them: central differences, or least squares at walls and edges. By narrows it is zero. */
export class Slopes {
  private readonly composite: Composite;
  private readonly regular: RunTable;
  private readonly irregular: ReturnType<typeof tabulateIrregular>;
  private readonly loops = new Map<string, Loop<SlopeInputs>>();
  private readonly slope = new Float64Array(3);

  constructor(composite: Composite) {
    const { faces, nodes, dimension } = composite;
    const regular = new RunTableBuilder(2 * dimension, dimension);
    const irregular = new IntegerList();
    for (let node = 0; node < nodes.count; node++) {
      if (!isSurrounded(composite, node)) {
        irregular.push(node);
        continue;
      }
      const first = faces.adjacency.starts[node];
      const { spacing } = composite.gridOf(node);
      for (let entry = 0; entry < 2 * dimension; entry++)
        regular.links[entry] = nodeBeyond(faces, faces.adjacency.ends[first + entry]);
      for (let axis = 0; axis < dimension; axis++) regular.values[axis] = spacing[axis];
      regular.add(node);
    }
    for (const node of givenNeighbours(composite)) irregular.push(node);
    this.composite = composite;
    this.regular = regular.build(composite.engine.heap);
    this.irregular = tabulateIrregular(composite, irregular.toArray());
  }

  /** The field's halo must be filled. Limited slopes keep each face's value within the neighbours'. */
  find(values: ValueArray, slopes: ValueArray, isLimited: readonly boolean[]): void {
    const { runs, links, values: spacings } = this.regular;
    const key = isLimited.join();
    const loop = this.loops.get(key) ?? this.composite.engine.loop(regularSlopes, isLimited);
    this.loops.set(key, loop);
    loop(runs, { links, spacings, values, slopes });
    this.findIrregular(values.entries, slopes, isLimited.includes(true));
  }

  private findIrregular(values: Float64Array, slopes: ValueArray, isLimited: boolean): void {
    const { faces, dimension } = this.composite;
    const { starts, ends } = faces.adjacency;
    const { nodes, weights } = this.irregular;
    const { slope } = this;
    for (let row = 0, column = 0; row < nodes.length; row++) {
      const node = nodes[row];
      const first = column;
      let [x, y, z, above, below] = [0, 0, 0, 0, 0];
      for (let entry = starts[node]; entry < starts[node + 1]; entry++, column += 3) {
        const difference = values[nodeBeyond(faces, ends[entry])] - values[node];
        x += weights[column] * difference;
        y += weights[column + 1] * difference;
        z += weights[column + 2] * difference;
        if (difference > above) above = difference;
        if (difference < below) below = difference;
      }
      slope[0] = x;
      slope[1] = y;
      slope[2] = z;
      const share = isLimited ? this.boundedShare(first, column, above, below) : 1;
      for (let axis = 0; axis < dimension; axis++)
        slopes.entries[axis * slopes.stride + node] = share * slope[axis];
    }
  }

  /** Barth and Jespersen's limiter. */
  private boundedShare(first: number, end: number, above: number, below: number): number {
    const { offsets } = this.irregular;
    const { slope } = this;
    let share = 1;
    for (let column = first; column < end; column += 3) {
      const change =
        slope[0] * offsets[column] +
        slope[1] * offsets[column + 1] +
        slope[2] * offsets[column + 2];
      if (share * change > above) share = above / change;
      if (share * change < below) share = below / change;
    }
    return share;
  }
}
