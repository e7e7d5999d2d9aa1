// What a field shows beyond its slice.
import { add, cross, length, scale, subtract, type Vector } from '../common/vector.ts';
import { pointAt } from '../import/surface/triangle-mesh.ts';
import type { Wish } from '../messages/view.ts';
import type { Field } from './fields/field.ts';
import type { FrameFields } from './fields/frame-fields.ts';
import { isosurfaceOf } from './fields/isosurface.ts';
import { resample, thinned } from './fields/lattice.ts';
import { rangeToShow, valueToShow } from './fields/ranges.ts';
import { placeOf } from './flow/flow.ts';
import type { Isosurface, Lattice, Outline, WallView } from './scene.ts';

/** The most points of the lattice for an isosurface or a volume. */
const LATTICE_POINTS = 2 ** 21;

/** In cells: a wall shows the field this far inside the fluid, and so that of its own side. */
const STAND_OFF = 0.1;

const finestCells = ({ levels }: Field): Vector => levels[levels.length - 1].cells;

export const latticeOf = (field: Field): Lattice =>
  resample(field, thinned(finestCells(field), 3, LATTICE_POINTS), true);

export function valuesOnWall(
  { corners }: WallView,
  { extent }: Outline,
  field: Field,
): Float32Array {
  const cells = finestCells(field);
  const standOff = STAND_OFF * Math.min(...extent.map((side, axis) => side / cells[axis]));
  const values = new Float32Array(corners.length / 3);
  for (let first = 0; first < values.length; first += 3) {
    const triangle = [0, 1, 2].map((corner) => pointAt(corners, first + corner));
    const normal = cross(subtract(triangle[1], triangle[0]), subtract(triangle[2], triangle[0]));
    const inward = scale(normal, -standOff / (length(normal) || 1));
    triangle.forEach((corner, index) => {
      values[first + index] = field.at(...placeOf(extent, add(corner, inward)));
    });
  }
  return values;
}

export function isosurfaceIn(
  fields: FrameFields,
  { extent }: Outline,
  shown: Field,
  wish: NonNullable<Wish['isosurface']>,
): Isosurface {
  const lattice = latticeOf(fields.get(wish.field));
  const range = rangeToShow(wish.field, 3, [lattice.values]);
  const { value = valueToShow(wish.field, range) } = wish;
  const surface = isosurfaceOf(lattice, extent, value);
  const values = Float32Array.from({ length: surface.points.length / 3 }, (_value, point) =>
    shown.at(...placeOf(extent, pointAt(surface.points, point))),
  );
  return { ...surface, value, range, values };
}
