import earcut from 'earcut';
import { add, cross, dot, scale, subtract, type Vector } from '../../common/vector.ts';

/** The area of a closed outline times its mean normal. */
export function outlineArea(points: readonly Vector[]): Vector {
  const spokes = points.map((point) => subtract(point, points[0]));
  const wedges = spokes.slice(1).map((spoke, index) => cross(spokes[index], spoke));
  return scale(wedges.reduce(add, [0, 0, 0]), 0.5);
}

function fan(count: number): number[] {
  return Array.from({ length: count - 2 }, (_, index) => [0, index + 1, index + 2]).flat();
}

/** Splits an outline into triangles that are wound like it, as indices into `points`. */
export function triangulate(points: readonly Vector[]): number[] {
  const normal = outlineArea(points);
  const turnOf = (corners: number[], at: number): number =>
    dot(normal, outlineArea(corners.slice(at, at + 3).map((corner) => points[corner])));
  const simple = fan(points.length);
  if (simple.every((_, at) => at % 3 > 0 || turnOf(simple, at) > 0)) return simple;

  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const corners = earcut(points.flatMap((point) => [point[(axis + 1) % 3], point[(axis + 2) % 3]]));
  if (corners.length === 0) return simple;
  const turn = corners.reduce((sum, _, at) => (at % 3 > 0 ? sum : sum + turnOf(corners, at)), 0);
  return turn < 0 ? corners.reverse() : corners;
}
