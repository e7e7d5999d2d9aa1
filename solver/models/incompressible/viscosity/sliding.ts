import { add, dot, scale, subtract, type Vector, vectorOf } from '../../../common/vector.ts';
import { vectorAt } from '../../../geometry/volumes.ts';
import { nodeBeyond } from '../../../linear/graph.ts';
import type { FlowParts } from '../parts.ts';

/** Neighbouring patches whose normals' product is below this meet at an edge. */
const SMOOTH = 0.8;

/**
 * For each own patch of a wall that slides round a bend, what its shear stress lacks when it is taken
 * from ∂u/∂n alone, over the dynamic viscosity. That is the wall's velocity times its curvature.
 */
export function bendingStrains({ composite, boundaries }: FlowParts): Map<number, Vector> {
  const { patches, faces } = composite;
  const { starts, ends } = faces.adjacency;
  const patchesOf = Map.groupBy(patches.nodes.keys(), (patch) => patches.nodes[patch]);
  const strains = new Map<number, Vector>();
  for (const patch of boundaries.moving) {
    const node = patches.nodes[patch];
    const normal = vectorAt(patches.normals, patch);
    const velocity = vectorOf((axis) =>
      axis < composite.dimension ? boundaries.velocity.get(patch, axis) : 0,
    );
    let [turn, spread]: [Vector, number] = [[0, 0, 0], 0];
    for (const end of ends.subarray(starts[node], starts[node + 1])) {
      for (const other of patchesOf.get(nodeBeyond(faces, end)) ?? []) {
        const beyond = vectorAt(patches.normals, other);
        if (dot(normal, beyond) < SMOOTH) continue;
        const way = subtract(
          vectorAt(patches.centroids, other),
          vectorAt(patches.centroids, patch),
        );
        turn = add(turn, scale(subtract(beyond, normal), dot(way, velocity)));
        spread += dot(way, velocity) ** 2;
      }
    }
    if (spread > 0) strains.set(patch, scale(turn, dot(velocity, velocity) / spread));
  }
  return strains;
}
