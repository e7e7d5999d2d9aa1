// Errors where there is no exact solution: a finer run stands in for it.
import { type Vector, vectorOf } from '../../common/vector.ts';
import type { Grid } from '../../geometry/grid.ts';
import type { ErrorNorms } from '../../models/model.ts';
import {
  type Comparison,
  compareNorms,
  type Demands,
  type Published,
} from '../report/comparison.ts';
import { Norms } from './norms.ts';
import { blank, cellIn, indexIn, type Snapshot } from './snapshot.ts';

export interface Scope {
  /** Whether a cell counts towards the norms. By default, all do. */
  readonly isChosen?: (centre: Vector) => boolean;
  /** What the norms are divided by, if not the volume of those cells. */
  readonly volume?: number;
}

/** A field's means over the cells of a grid, from the layers that are at least as fine. */
function meansOn(grid: Grid, snapshot: Snapshot, name: string): Float64Array {
  const [sums, volumes] = [blank(grid), blank(grid)];
  for (const layer of snapshot.filter((other) => other.grid.cells[0] >= grid.cells[0])) {
    const ratio = vectorOf((axis) => layer.grid.cells[axis] / grid.cells[axis]);
    layer.volumes.forEach((volume, index) => {
      if (volume === 0) return;
      const cell = cellIn(layer.grid, index);
      const coarseCell = vectorOf((axis) => Math.floor(cell[axis] / ratio[axis]));
      const parent = indexIn(grid, coarseCell);
      sums[parent] += volume * layer.fields[name][index];
      volumes[parent] += volume;
    });
  }
  return sums.map((sum, index) => sum / volumes[index]);
}

/** A field less its means in a finer run, over the cells that hold fluid in both. */
export function differenceOf(
  name: string,
  [coarse, fine]: readonly Snapshot[],
  { isChosen = () => true, volume: total }: Scope = {},
): ErrorNorms {
  const norms = new Norms();
  for (const { grid, volumes, fields } of coarse) {
    const means = meansOn(grid, fine, name);
    volumes.forEach((volume, index) => {
      if (volume === 0 || Number.isNaN(means[index])) return;
      const cell = cellIn(grid, index);
      const centre = vectorOf(
        (axis) => grid.origin[axis] + (cell[axis] + 0.5) * grid.spacing[axis],
      );
      if (isChosen(centre)) norms.add(fields[name][index] - means[index], volume);
    });
  }
  return norms.over(total);
}

/** The two differences between three runs, each twice as fine as the last. */
export const differences = (name: string, runs: readonly Snapshot[], scope?: Scope): ErrorNorms[] =>
  [0, 1].map((first) => differenceOf(name, runs.slice(first), scope));

/** Rows for each field that a paper gives. */
export const compareFields = (
  runs: readonly Snapshot[],
  published: Record<string, Published>,
  demands: Demands<ErrorNorms>,
): Comparison[] =>
  Object.entries(published).flatMap(([name, ofField]) =>
    compareNorms(name, differences(name, runs), ofField, demands),
  );
