import { dot, type Vector } from '../../common/vector.ts';

/** A convex polygon, wound either way, as x, y, z of each vertex in cells from a cell's centre. */
export type Polygon = readonly number[];

/** The points where `normal · p = offset`. The normal has unit length, and points to the front. */
export interface Plane {
  readonly normal: Vector;
  readonly offset: number;
}

export const BEHIND = 1;
export const IN_FRONT = 2;
export const ACROSS = BEHIND | IN_FRONT;

export function planeThrough(point: Vector, [x, y, z]: Vector): Plane {
  const size = Math.sqrt(x * x + y * y + z * z);
  const normal: Vector = [x / size, y / size, z / size];
  return { normal, offset: normal[0] * point[0] + normal[1] * point[1] + normal[2] * point[2] };
}

export const heightAt = ({ normal, offset }: Plane, points: Polygon, at: number): number =>
  normal[0] * points[at] + normal[1] * points[at + 1] + normal[2] * points[at + 2] - offset;

/** The sides of the plane that the polygon reaches by more than the tolerance: 0 if it lies in it. */
export function sidesOf(polygon: Polygon, plane: Plane, tolerance: number): number {
  let sides = 0;
  for (let at = 0; at < polygon.length; at += 3) {
    const height = heightAt(plane, polygon, at);
    if (height > tolerance) sides |= IN_FRONT;
    else if (height < -tolerance) sides |= BEHIND;
  }
  return sides;
}

/** Whether the polygon comes within the tolerance of the plane, or crosses it. */
export const touches = (polygon: Polygon, plane: Plane, tolerance: number): boolean =>
  sidesOf(polygon, { ...plane, offset: plane.offset + tolerance }, 0) !== IN_FRONT &&
  sidesOf(polygon, { ...plane, offset: plane.offset - tolerance }, 0) !== BEHIND;

/** Whether two unit normals lie within 1e-4 radians of one line. */
export const areParallel = (a: Vector, b: Vector): boolean => Math.abs(dot(a, b)) > 1 - 5e-9;

/** The parts behind and in front of the plane, for a polygon that lies `ACROSS` it. */
export function splitPolygon(polygon: Polygon, plane: Plane, tolerance: number): Polygon[] {
  const behind: number[] = [];
  const inFront: number[] = [];
  let from = polygon.length - 3;
  let before = heightAt(plane, polygon, from);
  for (let to = 0; to < polygon.length; from = to, to += 3) {
    const height = heightAt(plane, polygon, to);
    if (Math.min(before, height) < -tolerance && Math.max(before, height) > tolerance) {
      // From the end that is behind, so that both polygons of an edge get the same point.
      const start = before < 0 ? from : to;
      const end = before < 0 ? to : from;
      const share = -Math.min(before, height) / Math.abs(before - height);
      for (let axis = 0; axis < 3; axis++) {
        const entry = polygon[start + axis] + share * (polygon[end + axis] - polygon[start + axis]);
        behind.push(entry);
        inFront.push(entry);
      }
    }
    if (height <= tolerance) behind.push(polygon[to], polygon[to + 1], polygon[to + 2]);
    if (height >= -tolerance) inFront.push(polygon[to], polygon[to + 1], polygon[to + 2]);
    before = height;
  }
  return [behind, inFront];
}

/** The part behind all the planes, if any. The other parts are added to `rest`. */
export function clipPolygon(
  polygon: Polygon,
  planes: readonly Plane[],
  tolerance: number,
  rest?: Polygon[],
): Polygon | undefined {
  let inside = polygon;
  for (const plane of planes) {
    const sides = sidesOf(inside, plane, tolerance);
    if (sides === BEHIND) continue;
    if (sides !== ACROSS) {
      rest?.push(inside);
      return undefined;
    }
    const halves = splitPolygon(inside, plane, tolerance);
    inside = halves[0];
    rest?.push(halves[1]);
  }
  return inside;
}

export interface Measure {
  readonly area: number;
  readonly centroid: Vector;
}

/** The area and centroid of a polygon whose unit normal is known. */
export function measure(polygon: Polygon, normal: Vector): Measure {
  let twice = 0;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 3; at + 3 < polygon.length; at += 3) {
    const ax = polygon[at] - polygon[0];
    const ay = polygon[at + 1] - polygon[1];
    const az = polygon[at + 2] - polygon[2];
    const bx = polygon[at + 3] - polygon[0];
    const by = polygon[at + 4] - polygon[1];
    const bz = polygon[at + 5] - polygon[2];
    const weight = Math.abs(
      normal[0] * (ay * bz - az * by) +
        normal[1] * (az * bx - ax * bz) +
        normal[2] * (ax * by - ay * bx),
    );
    twice += weight;
    x += weight * (ax + bx);
    y += weight * (ay + by);
    z += weight * (az + bz);
  }
  const share = twice > 0 ? 1 / (3 * twice) : 0;
  return {
    area: twice / 2,
    centroid: [polygon[0] + share * x, polygon[1] + share * y, polygon[2] + share * z],
  };
}

/** Whether a polygon of this area is on average wider than the tolerance. */
export function isWide(polygon: Polygon, area: number, tolerance: number): boolean {
  if (area > 2 * tolerance) return true;
  let reach = 0;
  for (let at = 3; at < polygon.length; at++) {
    reach = Math.max(reach, Math.abs(polygon[at] - polygon[at % 3]));
  }
  return area > tolerance * reach;
}

/** The planes through a polygon's edges, square to it, with the polygon behind them. */
export function edgePlanes(polygon: Polygon, normal: Vector, tolerance: number): Plane[] {
  const { centroid } = measure(polygon, normal);
  const planes: Plane[] = [];
  for (let from = polygon.length - 3, to = 0; to < polygon.length; from = to, to += 3) {
    const x = polygon[to] - polygon[from];
    const y = polygon[to + 1] - polygon[from + 1];
    const z = polygon[to + 2] - polygon[from + 2];
    if (Math.abs(x) + Math.abs(y) + Math.abs(z) < tolerance) continue;
    const plane = planeThrough(
      [polygon[to], polygon[to + 1], polygon[to + 2]],
      [y * normal[2] - z * normal[1], z * normal[0] - x * normal[2], x * normal[1] - y * normal[0]],
    );
    planes.push(heightAt(plane, centroid, 0) > 0 ? reversed(plane) : plane);
  }
  return planes;
}

const reversed = ({ normal, offset }: Plane): Plane => ({
  normal: [-normal[0], -normal[1], -normal[2]],
  offset: -offset,
});

/** The convex hull of points in a plane, by Andrew's monotone chain. */
export function convexHull(points: readonly number[], normal: Vector): Polygon {
  const [x, y, z] = [Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2])];
  const u = x >= y && x >= z ? 1 : 0;
  const v = z > x && z > y ? 1 : 2;
  const sorted: number[] = [];
  for (let at = 0; at < points.length; at += 3) {
    let place = sorted.length;
    for (; place > 0; place--) {
      const other = sorted[place - 1];
      if ((points[other + u] - points[at + u] || points[other + v] - points[at + v]) <= 0) break;
      sorted[place] = other;
    }
    sorted[place] = at;
  }
  const turnsLeft = (a: number, b: number, c: number): boolean =>
    (points[b + u] - points[a + u]) * (points[c + v] - points[a + v]) >
    (points[b + v] - points[a + v]) * (points[c + u] - points[a + u]);
  const chain: number[] = [];
  let size = 0;
  for (let step = 0, kept = 1; step < 2 * sorted.length - 1; step++) {
    if (step === sorted.length) kept = size;
    const next = sorted[Math.min(step, 2 * sorted.length - 2 - step)];
    while (size > kept && !turnsLeft(chain[size - 2], chain[size - 1], next)) size--;
    chain[size++] = next;
  }
  const hull: number[] = [];
  for (let index = 0; index + 1 < size; index++) {
    hull.push(points[chain[index]], points[chain[index] + 1], points[chain[index] + 2]);
  }
  return hull;
}
