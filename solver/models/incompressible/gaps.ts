import type { Composite } from '../../composite/composite.ts';
import { isSide } from '../../composite/patches.ts';
import type { ValueArray } from '../../kernel/heap.ts';

/** The mean over a patch of the square of one entry of its normal. */
function squareAlong({ patches, nodes, tiles }: Composite, patch: number, axis: number): number {
  if (isSide(patches.boundaries[patch])) return patches.normals[3 * patch + axis] ** 2;
  const { normalTensor, area } = tiles.all[nodes.tiles[patches.nodes[patch]]].cut.walls;
  return normalTensor[6 * patches.rows[patch] + axis] / area[patches.rows[patch]];
}

/**
 * Sets 1 for each component of each node's velocity, but 0 for that across a gap within one cell.
 * No face feels that one, so no pressure would stop it.
 */
export function markFreeComponents(composite: Composite, isFree: ValueArray): void {
  const { faces, patches, dimension } = composite;
  isFree.entries.fill(1);
  for (let patch = 0; patch < patches.count; patch++) {
    for (let axis = 0; axis < dimension; axis++) {
      if (squareAlong(composite, patch, axis) > 0.75) isFree.set(patches.nodes[patch], axis, 0);
    }
  }
  for (let face = 0; face < faces.count; face++) {
    isFree.set(faces.low[face], composite.axisOf(face), 1);
    isFree.set(faces.high[face], composite.axisOf(face), 1);
  }
}
