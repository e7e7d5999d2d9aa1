import { cellVolume } from '../geometry/grid.ts';
import { isLowEnd, linkOfEnd, nodeBeyond } from '../linear/graph.ts';
import type { Composite } from './composite.ts';

/** Two walls face each other if the product of their mean normals is below this. */
const OPPOSED = -0.5;
/** A patch whose mean normal is shorter than this has such walls of its own. */
const BENT = 0.7;
/** Faces hold a node in full once their areas times its depths come to this share of its volume. */
export const FIRM_HOLD = 0.25;

/** Whether walls all but close a node off along some axis, as in a sharp corner. */
function isLoose(composite: Composite, node: number): boolean {
  const { faces, nodes, dimension } = composite;
  const { starts, ends } = faces.adjacency;
  const grid = composite.gridOf(node);
  const holds = Array<number>(dimension).fill(0);
  for (const end of ends.subarray(starts[node], starts[node + 1])) {
    const axis = composite.axisOf(linkOfEnd(end));
    const offset = nodes.centroids[3 * node + axis] - composite.centre(node, axis);
    const depth = grid.spacing[axis] / 2 + (isLowEnd(end) ? -offset : offset);
    holds[axis] += composite.planarAreaOf(linkOfEnd(end)) * depth;
  }
  return Math.min(...holds) < FIRM_HOLD * nodes.fractions[node] * cellVolume(grid);
}

/**
 * Marks the cut nodes that have facing walls within one step, as in a slot, a throat or a cusp. A fit
 * there would extrapolate across the gap and amplify noise, so each face sees only its two ends.
 */
export function findNarrows(composite: Composite): Uint8Array {
  const { nodes, faces, patches } = composite;
  const { starts, ends } = faces.adjacency;
  const { normals } = patches;
  const patchesOf = Map.groupBy(patches.nodes.keys(), (patch) => patches.nodes[patch]);
  const product = (a: number, b: number): number =>
    normals[3 * a] * normals[3 * b] +
    normals[3 * a + 1] * normals[3 * b + 1] +
    normals[3 * a + 2] * normals[3 * b + 2];
  const isNarrow = new Uint8Array(nodes.total);
  for (const [node, own] of patchesOf) {
    if (!composite.isCut(node)) continue;
    const beyond = Array.from(ends.subarray(starts[node], starts[node + 1]), (end) =>
      nodeBeyond(faces, end),
    );
    const near = [node, ...beyond].flatMap((other) => patchesOf.get(other) ?? []);
    isNarrow[node] = Number(
      isLoose(composite, node) ||
        own.some((a) => product(a, a) < BENT ** 2 || near.some((b) => product(a, b) < OPPOSED)),
    );
  }
  return isNarrow;
}
