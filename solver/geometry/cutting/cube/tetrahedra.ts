import { dot, subtract, type Vector, vectorOf } from '../../../common/vector.ts';
import type { Extent } from '../block.ts';
import { type Plane, planeThrough } from '../polygon.ts';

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

const cornerOf = ({ low, high }: Extent, corner: number): Vector => [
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

/** The three planes through a cube's diagonal that part its six tetrahedra. */
export function diagonalPlanes(extent: Extent, apex: number): Plane[] {
  const start = cornerOf(extent, apex);
  const end = cornerOf(extent, apex ^ 7);
  const rising = (axis: number): Vector =>
    vectorOf((other) => (other === axis ? 1 / (end[axis] - start[axis]) : 0));
  return [0, 1, 2].map((axis) =>
    planeThrough(start, subtract(rising(axis), rising((axis + 1) % 3))),
  );
}

/** The plane where that linear function is zero, or whether it is negative if it is constant. */
export function zeroPlane(tetrahedron: Tetrahedron, values: readonly number[]): Plane | boolean {
  const { extent, apex } = tetrahedron;
  const gradient = gradientIn(tetrahedron, values);
  const slope = Math.sqrt(dot(gradient, gradient));
  if (slope === 0) return values[apex] < 0;
  const { normal, offset } = planeThrough(cornerOf(extent, apex), gradient);
  return { normal, offset: offset - values[apex] / slope };
}
