import type { PrimitiveShape } from '../../case/schema/shapes.ts';
import { cross, length, subtract, type Vector } from '../../common/vector.ts';
import type { Expression } from '../../expression/syntax.ts';
import { AXES, centredAt, type Frame, mapped, shrunk, unit } from './frame.ts';
import { allOf, type Region } from './region.ts';
import { below, type Site } from './site.ts';

export type ShapeOf<Type> = Extract<PrimitiveShape, { type: Type }>;

/** The points whose distance from the origin, in the given coordinates, is below `radius`. */
function within(coordinates: Expression[], radius: Expression, site: Site): Region {
  const { terms } = site;
  if (coordinates.length === 1) {
    const sides = [coordinates[0], terms.unary('negate', coordinates[0])];
    return allOf(sides.map((side) => below(side, radius, site)));
  }
  const distance = coordinates.reduce((sum, next) => terms.binary('hypot', sum, next));
  return below(distance, radius, site);
}

function ball(frame: Frame, radius: number, site: Site): Region {
  const coordinates = site.terms.coordinates(frame).slice(0, site.dimension);
  return within(coordinates, site.terms.constant(radius), site);
}

export const sphereRegion = ({ center, radius }: ShapeOf<'sphere'>, site: Site): Region =>
  ball(centredAt(site.frame, center), radius, site);

export const ellipsoidRegion = ({ center, radii }: ShapeOf<'ellipsoid'>, site: Site): Region =>
  ball(shrunk(centredAt(site.frame, center), radii), 1, site);

export function between(coordinate: Expression, low: number, high: number, site: Site): Region {
  const { terms } = site;
  return allOf([
    below(terms.constant(low), coordinate, site),
    below(coordinate, terms.constant(high), site),
  ]);
}

export function boxRegion({ min, max }: { min: Vector; max: Vector }, site: Site): Region {
  const coordinates = site.terms.coordinates(site.frame).slice(0, site.dimension);
  return allOf(coordinates.map((along, axis) => between(along, min[axis], max[axis], site)));
}

/** The coordinates from a point along a direction, and then across it. */
function axialCoordinates(from: Vector, direction: Vector, site: Site): Expression[] {
  const along = unit(direction);
  const across = unit(cross(AXES[Math.abs(along[2]) < 0.9 ? 2 : 0], along));
  const frame = mapped(centredAt(site.frame, from), [along, across, cross(along, across)]);
  return site.terms.coordinates(frame).slice(0, site.dimension);
}

export function halfspaceRegion({ point, normal }: ShapeOf<'halfspace'>, site: Site): Region {
  return below(axialCoordinates(point, normal, site)[0], site.terms.constant(0), site);
}

export function coneRegion(shape: ShapeOf<'cone' | 'cylinder'>, site: Site): Region {
  const { terms } = site;
  const [first, last] = shape.type === 'cone' ? shape.radii : [shape.radius, shape.radius];
  const direction = subtract(shape.to, shape.from);
  const height = length(direction);
  const [along, ...across] = axialCoordinates(shape.from, direction, site);
  const widening = terms.binary('*', terms.constant((last - first) / height), along);
  const radius = terms.binary('+', terms.constant(first), widening);
  return allOf([between(along, 0, height, site), within(across, radius, site)]);
}
