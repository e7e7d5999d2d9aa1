import { dot, type Vector, vectorOf } from '../../common/vector.ts';
import { SIDE_NORMALS } from './block.ts';
import type { Cell } from './cell.ts';
import type { Part } from './part.ts';
import { edgePlanes, heightAt, planeThrough, type Polygon } from './polygon.ts';

/** A direction that no drawing favours. */
const RAY: Vector = [0.7713, 0.5417, 0.3341];

/** In cells. A point this far beyond a wall is taken to lie on it. */
const SLACK = 1e-9;

/** The distance along the ray to a polygon, or Infinity if the ray misses it. */
function distanceTo(polygon: Polygon, normal: Vector, start: Vector): number {
  const plane = planeThrough([polygon[0], polygon[1], polygon[2]], normal);
  const distance = -heightAt(plane, start, 0) / dot(normal, RAY);
  const hit = vectorOf((axis) => start[axis] + distance * RAY[axis]);
  const edges = edgePlanes(polygon, normal, 1e-12);
  const isHit =
    distance > -SLACK && edges.length >= 3 && edges.every((edge) => heightAt(edge, hit, 0) < 1e-12);
  return isHit ? distance : Infinity;
}

/** The volume that holds a point of the cell: the one that a ray from the point first leaves. */
export function pieceHolding({ volumes, fronts }: Cell, point: Vector): number | undefined {
  const start = vectorOf((axis) => Math.min(Math.max(point[axis], SLACK - 0.5), 0.5 - SLACK));
  const bounds: { part: Part; polygon: Polygon; normal: Vector }[] = [
    ...volumes.flatMap((part) => part.walls.map((wall) => ({ ...wall, part }))),
    ...[1, 3, 5].flatMap((side) =>
      fronts[side].windows.map((window) => ({ ...window, normal: SIDE_NORMALS[side] })),
    ),
  ];
  let nearest = Infinity;
  let piece: number | undefined;
  for (const { part, polygon, normal } of bounds) {
    const distance = distanceTo(polygon, normal, start);
    if (distance >= nearest) continue;
    nearest = distance;
    piece = dot(normal, RAY) > 0 || distance < SLACK ? part.whole.piece : undefined;
  }
  return piece;
}
