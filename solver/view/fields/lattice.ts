import { boxOfSize, cellCount, cellIndex, forEachCell } from '../../common/box.ts';
import { type Dimension, type Vector, vectorOf } from '../../common/vector.ts';
import type { Lattice } from '../scene.ts';
import { type Field, interpolate, valueIn } from './field.ts';

/** The counts of a grid, thinned alike along each axis until there are about `budget` cells. */
export function thinned(cells: Vector, dimension: Dimension, budget: number): Vector {
  const share = Math.min(1, (budget / cellCount(boxOfSize(cells))) ** (1 / dimension));
  return vectorOf((axis) => Math.ceil(cells[axis] * share));
}

/** A field on a uniform grid. Each level paints over those below it. */
export function resample(field: Field, size: Vector, isSmooth: boolean): Lattice {
  const whole = boxOfSize(size);
  const values = new Float32Array(cellCount(whole)).fill(NaN);
  for (const { cells, patches } of field.levels) {
    const [sx, sy, sz] = vectorOf((axis) => cells[axis] / size[axis]);
    const firstFrom = (cell: Vector): Vector =>
      vectorOf((axis) => Math.ceil((cell[axis] * size[axis]) / cells[axis] - 0.5));
    const blends = isSmooth && sx * sy * sz !== 1;
    for (const patch of patches) {
      const points = { low: firstFrom(patch.box.low), high: firstFrom(patch.box.high) };
      forEachCell(points, (i, j, k) => {
        const x = (i + 0.5) * sx;
        const y = (j + 0.5) * sy;
        const z = (k + 0.5) * sz;
        const own = valueIn(patch, Math.floor(x), Math.floor(y), Math.floor(z));
        values[cellIndex(whole, i, j, k)] =
          blends && !Number.isNaN(own) ? interpolate(patch, x, y, z) : own;
      });
    }
  }
  return { size, values };
}
