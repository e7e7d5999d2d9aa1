// Wire outlines of simple shapes. They follow a drag at once, and show where there is no wall.
import type { Shape } from '../../solver/case/schema/shapes.ts';
import { add, alongAxis, cross, scale, subtract } from '../../solver/common/vector.ts';
import { type Vector, vectorOf } from '../../solver/common/vector.ts';
import { normalised } from './frame.ts';

export type Polyline = readonly Vector[];

const RING_STEPS = 48;

/** Two unit vectors across a direction and each other. The first has no z. */
export function acrossOf(direction: Vector): [Vector, Vector] {
  const [x, y] = direction;
  const first = normalised(x === 0 && y === 0 ? [0, 1, 0] : [-y, x, 0]);
  return [first, normalised(cross(direction, first))];
}

function ring(centre: Vector, first: Vector, second: Vector): Polyline {
  return Array.from({ length: RING_STEPS + 1 }, (_point, step) => {
    const angle = (2 * Math.PI * step) / RING_STEPS;
    return add(centre, add(scale(first, Math.cos(angle)), scale(second, Math.sin(angle))));
  });
}

function ovalRings(centre: Vector, radii: Vector, dimension: number): Polyline[] {
  const arm = (axis: number): Vector => alongAxis(axis % 3, radii[axis % 3]);
  return (dimension === 2 ? [0] : [0, 1, 2]).map((axis) => ring(centre, arm(axis), arm(axis + 1)));
}

/** The corners of a block's face, in order and closed. In 2D a face is a segment. */
export function faceOutline(min: Vector, max: Vector, side: number): Polyline {
  const across = side >> 1;
  const corner = (first: number, second: number): Vector =>
    vectorOf((axis) => ([side & 1, first, second][(axis - across + 3) % 3] ? max : min)[axis]);
  return [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1), corner(0, 0)];
}

export const blockOutline = (min: Vector, max: Vector): Polyline[] =>
  [0, 1, 2, 3].map((side) => faceOutline(min, max, side));

function tubeOutline(ends: readonly Vector[], radii: readonly number[], dimension: number) {
  const [first, second] = acrossOf(subtract(ends[1], ends[0]));
  const rim = (out: Vector): Vector[] => ends.map((end, at) => add(end, scale(out, radii[at])));
  const section = (out: Vector): Polyline => [
    ...rim(out),
    ...rim(scale(out, -1)).reverse(),
    rim(out)[0],
  ];
  if (dimension === 2) return [section(first)];
  const rings = ends.map((end, at) => ring(end, scale(first, radii[at]), scale(second, radii[at])));
  return [section(first), section(second), ...rings];
}

/** In the shape's own coordinates. */
export function shapeOutline(shape: Shape, dimension: number): Polyline[] {
  switch (shape.type) {
    case 'sphere':
      return ovalRings(shape.center, [shape.radius, shape.radius, shape.radius], dimension);
    case 'ellipsoid':
      return ovalRings(shape.center, shape.radii, dimension);
    case 'box':
      return blockOutline(shape.min, shape.max);
    case 'cylinder':
      return tubeOutline([shape.from, shape.to], [shape.radius, shape.radius], dimension);
    case 'cone':
      return tubeOutline([shape.from, shape.to], shape.radii, dimension);
    case 'polygon':
      return [[...shape.points, shape.points[0]].map(([x, y]) => [x, y, 0])];
    default:
      return [];
  }
}
