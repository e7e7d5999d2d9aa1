// Measures of the walls that the view draws, in the scene's own coordinates.
import {
  add,
  alongAxis,
  cross,
  subtract,
  type Vector,
  vectorOf,
} from '../../solver/common/vector.ts';
import type { SliceShape, WallView } from '../../solver/view/scene.ts';

export interface Bounds {
  readonly min: Vector;
  readonly max: Vector;
}

const cornerOf = (corners: Float32Array, index: number): Vector =>
  vectorOf((axis) => corners[3 * index + axis]);

/** Of lists of points, each with its x, y and z in a row. */
export function boundsOf(lists: readonly ArrayLike<number>[]): Bounds | undefined {
  const [min, max] = [Array<number>(3).fill(Infinity), Array<number>(3).fill(-Infinity)];
  for (const corners of lists) {
    for (let index = 0; index < corners.length; index++) {
      min[index % 3] = Math.min(min[index % 3], corners[index]);
      max[index % 3] = Math.max(max[index % 3], corners[index]);
    }
  }
  if (min[0] > max[0]) return undefined;
  return { min: vectorOf((axis) => min[axis]), max: vectorOf((axis) => max[axis]) };
}

export const wallBounds = (walls: readonly WallView[]): Bounds | undefined =>
  boundsOf(walls.map(({ corners }) => corners));

/** The places of up to `count` items, from all along a list. */
const spread = (total: number, count: number): number[] =>
  Array.from({ length: Math.min(count, total) }, (_item, index) =>
    Math.floor(((index + 0.5) * total) / Math.min(count, total)),
  );

/** Up to `count` of the points at which walls meet the plane across an axis at an offset. */
export function sampleRim(walls: readonly WallView[], axis: number, offset: number, count: number) {
  const rim: Vector[] = [];
  for (const { corners } of walls) {
    for (let index = 0; 3 * index < corners.length; index++) {
      if (Math.abs(corners[3 * index + axis] - offset) < 1e-6) rim.push(cornerOf(corners, index));
    }
  }
  return spread(rim.length, count).map((index) => rim[index]);
}

/** Points at shares of the length along which a flat case's fluid meets a line across an axis. */
export function sampleEdge(
  { corners }: SliceShape,
  axis: number,
  offset: number,
  shares: readonly number[],
): Vector[] {
  const stretches: [number, number][] = [];
  for (let start = 0; start < corners.length; start += 9) {
    const ends = [start, start + 3, start + 6]
      .filter((corner) => Math.abs(corners[corner + axis] - offset) < 1e-6)
      .map((corner) => corners[corner + 1 - axis]);
    if (ends.length === 2) stretches.push([Math.min(...ends), Math.max(...ends)]);
  }
  stretches.sort(([a], [b]) => a - b);
  const total = stretches.reduce((sum, [from, to]) => sum + to - from, 0);
  return shares.flatMap((share) => {
    let left = share * total;
    const stretch = stretches.find(([from, to]) => (left -= to - from) <= 0);
    return stretch ? [add(alongAxis(axis, offset), alongAxis(1 - axis, stretch[1] + left))] : [];
  });
}

/** The corners of up to `count` segments or triangles, from all over a wall. */
export function sampleFacets({ corners }: WallView, dimension: number, count: number): Vector[][] {
  return spread(corners.length / (3 * dimension), count).map((facet) =>
    Array.from({ length: dimension }, (_corner, at) => cornerOf(corners, dimension * facet + at)),
  );
}

/** Out of the fluid, and of any length. A segment has the fluid on its left. */
export function facetNormal([first, second, third]: readonly Vector[]): Vector {
  return cross(subtract(second, first), third ? subtract(third, first) : [0, 0, 1]);
}
