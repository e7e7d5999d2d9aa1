// How a node lies among its faces and its neighbours.
import { alongAxis, subtract, type Vector } from '../../common/vector.ts';
import { axisOfDirection, isLowEnd, linkOfEnd, nodeBeyond } from '../../linear/graph.ts';
import type { Combination } from '../../linear/sparse-rows.ts';
import type { Composite } from '../composite.ts';
import { Fit } from './fit.ts';
import { Neighbourhood } from './neighbourhood.ts';

/**
 * Whether a node has one neighbour of its own level on each side, and all are at their centres. An own
 * node then lists its low sides and its high ones in the order of the axes. A copy may not.
 */
export function isSurrounded(composite: Composite, node: number): boolean {
  const { faces, nodes, dimension } = composite;
  const { starts, ends } = faces.adjacency;
  if (starts[node + 1] - starts[node] !== 2 * dimension || composite.isOffCentre(node))
    return false;
  let sides = 0;
  for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
    const end = ends[entry];
    const beyond = nodeBeyond(faces, end);
    if (nodes.levels[beyond] !== nodes.levels[node] || composite.isOffCentre(beyond)) return false;
    sides |= 1 << (2 * axisOfDirection(faces.direction[linkOfEnd(end)]) + Number(isLowEnd(end)));
  }
  return sides === (1 << (2 * dimension)) - 1;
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
