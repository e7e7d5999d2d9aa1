import {
  add,
  alongAxis,
  cross,
  length,
  scale,
  type Vector,
  vectorOf,
} from '../../common/vector.ts';
import type { Field } from '../fields/field.ts';
import { axesAlong } from '../slices/section.ts';

/** A velocity field as it is drawn, which is with the vertical exaggeration. */
export interface Flow {
  readonly extent: Vector;
  /** The plane that holds the seeds, and where it lies along its axis. */
  readonly axis: number;
  readonly offset: number;
  /** The shortest side of the finest cell. */
  readonly cellSize: number;
  /** Nothing in the solid, or outside the domain. */
  velocityAt(point: Vector): Vector | undefined;
}

/** A point of the drawn domain as shares of its sides. */
export const placeOf = (extent: Vector, point: Vector): Vector =>
  vectorOf((axis) => (extent[axis] > 0 ? point[axis] / extent[axis] : 0.5));

/** The velocity from its components. Walls are taken to lie where the volume fraction is a half. */
export function velocityFrom(
  components: readonly (Field | undefined)[],
  fractions: Field,
  { extent, stretch }: { extent: Vector; stretch: Vector },
): Flow['velocityAt'] {
  return (point) => {
    const [x, y, z] = placeOf(extent, point);
    if (Math.min(x, y, z) < 0 || Math.max(x, y, z) > 1 || !(fractions.at(x, y, z) >= 0.5)) {
      return undefined;
    }
    return vectorOf((axis) => stretch[axis] * (components[axis]?.at(x, y, z) ?? 0));
  };
}

/** The distance between marks of which `density` span the longer side of the plane. */
export const spacingFor = ({ extent, axis }: Flow, density: number): number =>
  Math.max(...axesAlong(axis).map((along) => extent[along])) / density;

/** Points all over the plane, about `spacing` apart. */
export function* seedsOn({ extent, axis, offset }: Flow, spacing: number): Generator<Vector> {
  const [first, second] = axesAlong(axis);
  const [columns, rows] = [first, second].map((along) =>
    Math.max(1, Math.round(extent[along] / spacing)),
  );
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const across = alongAxis(first, ((column + 0.5) * extent[first]) / columns);
      const up = alongAxis(second, ((row + 0.5) * extent[second]) / rows);
      yield add(add(across, up), alongAxis(axis, offset));
    }
  }
}

/** The ends of the two barbs of an arrow that lies in the plane across `axis`. */
export function barbs(tip: Vector, direction: Vector, axis: number, size: number): Vector[] {
  const back = scale(direction, -size / length(direction));
  const aside = cross(back, alongAxis(axis, 0.45));
  return [tip, add(tip, add(back, aside)), tip, add(tip, add(back, scale(aside, -1)))];
}
