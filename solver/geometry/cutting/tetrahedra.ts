import type { Vector } from '../../common/vector.ts';
import type { Extent } from './block.ts';

/** The six tetrahedra of a cube, each as the order of the axes along its path from the apex. */
export const PATHS: readonly Vector[] = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];

/** One of those tetrahedra in a particular cube. */
export interface Tetrahedron {
  readonly extent: Extent;
  readonly apex: number;
  readonly path: Vector;
}

/** The gradient of the linear function that has the given values at the cube's corners. */
export function gradientIn({ extent, apex, path }: Tetrahedron, values: readonly number[]): Vector {
  const gradient: [number, number, number] = [0, 0, 0];
  let corner = apex;
  for (let step = 0; step < 3; step++) {
    const axis = path[step];
    const bit = 1 << axis;
    gradient[axis] =
      (values[corner | bit] - values[corner & ~bit]) / (extent.high[axis] - extent.low[axis]);
    corner ^= bit;
  }
  return gradient;
}

export const cornerOf = ({ low, high }: Extent, corner: number): Vector => [
  corner & 1 ? high[0] : low[0],
  corner & 2 ? high[1] : low[1],
  corner & 4 ? high[2] : low[2],
];

/** The tetrahedron that holds a point, or the nearest one to a point just outside the cube. */
export function tetrahedronAt(extent: Extent, apex: number, point: Vector): Tetrahedron {
  const start = cornerOf(extent, apex);
  const end = cornerOf(extent, apex ^ 7);
  const share = (axis: number): number => (point[axis] - start[axis]) / (end[axis] - start[axis]);
  const path = PATHS.find(([a, b, c]) => share(a) >= share(b) && share(b) >= share(c));
  return { extent, apex, path: path ?? PATHS[0] };
}
