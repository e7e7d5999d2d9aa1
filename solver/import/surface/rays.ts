import { boundsOf } from '../bounds.ts';
import { forEachCoveredNode } from '../raster.ts';
import { cornerPoint, triangleCount, type TriangleMesh } from './triangle-mesh.ts';

const RAYS_ACROSS = 128;
/** Where a ray sits in its square. These keep it off the edges of regular meshes. */
const OFFSETS = [Math.SQRT2 - 1, (Math.sqrt(5) - 1) / 2];

export interface Crossing {
  readonly z: number;
  readonly triangle: number;
  /** 1 if the triangle faces down, so that the ray enters its body. Otherwise -1. */
  readonly entering: number;
}

export interface Rays {
  /** The crossings of each ray, from the bottom up. */
  readonly crossings: readonly Crossing[][];
  /** The area that one ray stands for. */
  readonly area: number;
}

/** Sends a lattice of rays up through the mesh. */
export function castRays(mesh: TriangleMesh): Rays {
  const [min, max] = boundsOf(mesh.positions);
  const steps = [0, 1].map((axis) => (max[axis] - min[axis]) / RAYS_ACROSS);
  const crossings = Array.from({ length: RAYS_ACROSS ** 2 }, (): Crossing[] => []);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const corners = [0, 1, 2].map((corner) => {
      const point = cornerPoint(mesh, 3 * triangle + corner);
      return point.map((entry, axis) =>
        axis < 2 ? (entry - min[axis]) / steps[axis] - OFFSETS[axis] : entry,
      );
    });
    forEachCoveredNode(corners, [RAYS_ACROSS, RAYS_ACROSS], (ray, z, turn) =>
      crossings[ray].push({ z, triangle, entering: -Math.sign(turn) }),
    );
  }
  for (const ray of crossings) ray.sort((a, b) => a.z - b.z);
  return { crossings, area: steps[0] * steps[1] };
}
