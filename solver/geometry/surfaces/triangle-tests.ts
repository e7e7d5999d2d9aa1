import type { Vector } from '../../common/vector.ts';
import { areaVector, type TriangleMesh } from '../../import/surface/triangle-mesh.ts';

/** A triangle's corners from the centre of a box, and the box's half widths. */
const corners = new Float64Array(9);
const half = new Float64Array(3);

/** Whether the triangle and the box have no common point along a direction. */
function separates(x: number, y: number, z: number): boolean {
  const a = x * corners[0] + y * corners[1] + z * corners[2];
  const b = x * corners[3] + y * corners[4] + z * corners[5];
  const c = x * corners[6] + y * corners[7] + z * corners[8];
  const reach = Math.abs(x) * half[0] + Math.abs(y) * half[1] + Math.abs(z) * half[2];
  return Math.min(a, b, c) > reach || Math.max(a, b, c) < -reach;
}

/** The test of separating axes. */
export function touchesBox(mesh: TriangleMesh, triangle: number, low: Vector, high: Vector) {
  const { positions, triangles } = mesh;
  let isInside = true;
  for (let axis = 0; axis < 3; axis++) {
    const a = positions[3 * triangles[3 * triangle] + axis];
    const b = positions[3 * triangles[3 * triangle + 1] + axis];
    const c = positions[3 * triangles[3 * triangle + 2] + axis];
    if (Math.min(a, b, c) > high[axis] || Math.max(a, b, c) < low[axis]) return false;
    isInside &&= a >= low[axis] && a <= high[axis];
    const centre = (low[axis] + high[axis]) / 2;
    half[axis] = (high[axis] - low[axis]) / 2;
    corners[axis] = a - centre;
    corners[axis + 3] = b - centre;
    corners[axis + 6] = c - centre;
  }
  if (isInside) return true;
  for (let from = 0; from < 9; from += 3) {
    const to = (from + 3) % 9;
    const x = corners[to] - corners[from];
    const y = corners[to + 1] - corners[from + 1];
    const z = corners[to + 2] - corners[from + 2];
    if (separates(0, -z, y) || separates(z, 0, -x) || separates(-y, x, 0)) return false;
  }
  const normal = areaVector(mesh, triangle);
  return !separates(normal[0], normal[1], normal[2]);
}

/**
 * How an edge winds round a ray along x. The ends are always taken in the same order, so that the
 * two triangles of an edge agree to the last bit, and no ray slips between them.
 */
function edgeWinding(positions: Float64Array, from: number, to: number, point: Vector): number {
  const isRising = positions[from + 2] <= point[2];
  if (isRising === positions[to + 2] <= point[2]) return 0;
  const low = isRising ? from : to;
  const high = isRising ? to : from;
  const isBeyond =
    (point[2] - positions[low + 2]) * (positions[high + 1] - positions[low + 1]) >
    (point[1] - positions[low + 1]) * (positions[high + 2] - positions[low + 2]);
  if (!isBeyond) return 0;
  return isRising ? 1 : -1;
}

/** The sign of the normal's x if a ray along x from the point crosses the triangle, or else 0. */
export function crossingOfRay(mesh: TriangleMesh, triangle: number, point: Vector): number {
  const { positions, triangles } = mesh;
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const sign =
    edgeWinding(positions, a, b, point) +
    edgeWinding(positions, b, c, point) +
    edgeWinding(positions, c, a, point);
  if (sign === 0 || point[0] < Math.min(positions[a], positions[b], positions[c])) return sign;
  if (point[0] > Math.max(positions[a], positions[b], positions[c])) return 0;
  const normal = areaVector(mesh, triangle);
  const ahead =
    normal[0] * (positions[a] - point[0]) +
    normal[1] * (positions[a + 1] - point[1]) +
    normal[2] * (positions[a + 2] - point[2]);
  return ahead * sign > 0 ? sign : 0;
}
