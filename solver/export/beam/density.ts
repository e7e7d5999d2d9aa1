// A gas's number density over the whole that a run stands for, as a laser along x meets it.
import { hasModel } from '../../case/case-of.ts';
import { moleculesPerKilogram } from '../../case/molecules.ts';
import { Symmetry } from '../../case/symmetry.ts';
import { InputError } from '../../common/errors.ts';
import { type Vector, vectorOf } from '../../common/vector.ts';
import { VOLUME_FRACTION } from '../../output/cell-fields.ts';
import { checkFitsOneGrid, onOneGrid } from '../one-grid.ts';
import type { StoredFrame, StoredRun } from '../stored-run.ts';

/** Evenly spaced places along one axis. */
export interface Stations {
  readonly first: number;
  readonly spacing: number;
  readonly count: number;
}

export const placeAt = ({ first, spacing }: Stations, index: number): number =>
  first + index * spacing;

/** Molecules in a cubic metre, at a point of the whole. It is zero in a solid and beyond. */
export type Density = (point: Vector) => number;

/** A point this near to a side of the domain, in cells, is on it. */
const ROUND_OFF = 1e-6;

export class BeamSpace {
  /** The y and z of the beam: 0 if that is within the whole, and else its middle. */
  readonly centre: Vector;
  /** The greatest distance from the beam to a side. */
  readonly radius: number;
  private readonly run: StoredRun;
  private readonly symmetry: Symmetry;
  private readonly perKilogram: number;

  constructor(run: StoredRun) {
    const { setup, folder, fields } = run;
    const refuse = (cause: string): Error => new InputError({ file: folder, cause });
    if (!hasModel(setup, 'compressible')) throw refuse('only a gas has a number density');
    if (!fields.some(({ name }) => name === 'density' || name === 'numberDensity'))
      throw refuse('this format holds the number density, so it needs density among the fields');
    checkFitsOneGrid(run);
    this.run = run;
    this.perKilogram = moleculesPerKilogram(setup.physics.gas);
    const { min, max } = (this.symmetry = new Symmetry(setup));
    const { axisymmetric, dimension } = setup.domain;
    this.centre = vectorOf((axis) =>
      axisymmetric || axis === 0 || min[axis] * max[axis] < 0 ? 0 : (min[axis] + max[axis]) / 2,
    );
    const distances = [min, max].flatMap((corner) =>
      corner.map((end, axis) => Math.abs(end - this.centre[axis])).slice(1, dimension),
    );
    this.radius = Math.max(...distances);
  }

  /** The centres of the finest cells. Round an axis, y and z both span the diameter. */
  stations(axis: number): Stations {
    const { axisymmetric, spacing } = this.run.grid;
    const isRadial = axisymmetric && axis > 0;
    const step = spacing[isRadial ? 1 : axis];
    const { min, max } = this.symmetry;
    const [low, high] = isRadial ? [-this.radius, this.radius] : [min[axis], max[axis]];
    return { first: low + step / 2, spacing: step, count: Math.round((high - low) / step) };
  }

  /** It is linear between the centres of cells that hold gas. */
  densityOf(frame: StoredFrame): Density {
    const { grid, fields } = this.run;
    const isStored = fields.some(({ name }) => name === 'numberDensity');
    const levels = frame.read();
    const values = onOneGrid(levels, grid, isStored ? 'numberDensity' : 'density');
    const fractions = onOneGrid(levels, grid, VOLUME_FRACTION);
    const factor = isStored ? 1 : this.perKilogram;
    return ([x, y, z]) => {
      const point = this.symmetry.fold(grid.axisymmetric ? [x, Math.hypot(y, z), 0] : [x, y, z]);
      const place = vectorOf((axis) =>
        axis < grid.dimension ? (point[axis] - grid.origin[axis]) / grid.spacing[axis] : 0.5,
      );
      return factor * interpolate({ values, fractions }, grid.cells, place);
    };
  }
}

/** `place` is in cells from the low corner, and `values` are NaN in the solid. */
function interpolate(
  { values, fractions }: Record<'values' | 'fractions', Float64Array>,
  cells: Vector,
  place: Vector,
): number {
  if (place.some((at, axis) => at < -ROUND_OFF || at > cells[axis] + ROUND_OFF)) return 0;
  let [sum, total, gas] = [0, 0, 0];
  for (let corner = 0; corner < 8; corner++) {
    let [index, weight] = [0, 1];
    for (let axis = 2; axis >= 0; axis--) {
      const cell = Math.floor(place[axis] - 0.5) + ((corner >> axis) & 1);
      weight *= 1 - Math.abs(place[axis] - 0.5 - cell);
      index = index * cells[axis] + Math.max(0, Math.min(cells[axis] - 1, cell));
    }
    if (Number.isNaN(values[index])) continue;
    sum += weight * values[index];
    total += weight;
    gas += weight * fractions[index];
  }
  // The wall lies about where the volume fraction is a half. A sliver must not widen the bore.
  return gas >= 0.5 - ROUND_OFF ? sum / total : 0;
}
