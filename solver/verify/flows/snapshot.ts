import { cellIndex, forEachCell } from '../../common/box.ts';
import { type Vector, vectorOf } from '../../common/vector.ts';
import { cellVolume, type Grid } from '../../geometry/grid.ts';
import type { ErrorNorms } from '../../models/model.ts';
import { compositeWeights } from '../../operators/volume-weights.ts';
import { cellFieldsOf, VOLUME_FRACTION } from '../../output/cell-fields.ts';
import type { March } from '../../run/march.ts';

/** One level over the whole domain. A cell that is not part of the composite mesh has no volume. */
interface Layer {
  readonly grid: Grid;
  readonly volumes: Float64Array;
  readonly fields: Record<string, Float64Array>;
}

/** A flow's fields at one time. */
export type Snapshot = readonly Layer[];

/** Whether a cell counts towards a norm. */
export type Choice = (centre: Vector) => boolean;

const WHOLE = 1 - 1e-9;

const blank = ({ cells }: Grid): Float64Array => new Float64Array(cells[0] * cells[1] * cells[2]);

const indexIn = ({ cells }: Grid, [i, j, k]: Vector): number => i + cells[0] * (j + cells[1] * k);

const cellIn = ({ cells }: Grid, index: number): Vector => [
  index % cells[0],
  Math.floor(index / cells[0]) % cells[1],
  Math.floor(index / (cells[0] * cells[1])),
];

export function snapshotOf({ setting: { solution }, clock: { time } }: March): Snapshot {
  const { levels, fields: wanted } = solution.view(solution.namesWith());
  const names = Object.keys(wanted);
  return levels.map((level, index) => {
    const { grid, blocks } = level.space.layout;
    const weights = compositeWeights(level.space, solution.mesh.levels[index + 1]);
    const volumes = blank(grid);
    const fields = Object.fromEntries(names.map((name) => [name, blank(grid)]));
    for (const block of blocks.values()) {
      const own = cellFieldsOf(level, block, { fields: wanted, time }).fields;
      forEachCell(block.box, (i, j, k, cell) => {
        if (weights.get(block.base + cellIndex(block.ghostBox, i, j, k)) === 0) return;
        const target = indexIn(grid, [i, j, k]);
        volumes[target] = own[VOLUME_FRACTION][cell] * cellVolume(grid);
        for (const name of names) fields[name][target] = own[name][cell];
      });
    }
    return { grid, volumes, fields };
  });
}

/** A field's means over the cells of a grid, from the layers that are at least as fine. */
function meansOn(grid: Grid, snapshot: Snapshot, name: string): Float64Array {
  const [sums, volumes] = [blank(grid), blank(grid)];
  for (const layer of snapshot.filter((other) => other.grid.cells[0] >= grid.cells[0])) {
    const ratio = vectorOf((axis) => layer.grid.cells[axis] / grid.cells[axis]);
    layer.volumes.forEach((volume, index) => {
      if (volume === 0) return;
      const cell = cellIn(layer.grid, index);
      const parent = indexIn(
        grid,
        vectorOf((axis) => Math.floor(cell[axis] / ratio[axis])),
      );
      sums[parent] += volume * layer.fields[name][index];
      volumes[parent] += volume;
    });
  }
  return sums.map((sum, index) => sum / volumes[index]);
}

/** Gathers norms that are weighted by volume and divided by the total. */
export class Norms {
  private volume = 0;
  private absolute = 0;
  private square = 0;
  private largest = 0;

  add(error: number, volume: number): void {
    this.volume += volume;
    this.absolute += volume * Math.abs(error);
    this.square += volume * error ** 2;
    this.largest = Math.max(this.largest, Math.abs(error));
  }

  get result(): ErrorNorms {
    const { volume, absolute, square, largest } = this;
    return { l1: absolute / volume, l2: Math.sqrt(square / volume), linf: largest };
  }
}

/** A field less its means in a finer run, over the chosen cells that hold fluid in both. */
export function differenceOf(
  name: string,
  [coarse, fine]: readonly Snapshot[],
  isChosen: Choice = () => true,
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
  return norms.result;
}

/** Chooses what lies in a whole cell of a snapshot's base level. */
export const inWholeCellsOf =
  ([{ grid, volumes }]: Snapshot): Choice =>
  (centre) => {
    const cell = vectorOf((axis) =>
      Math.floor((centre[axis] - grid.origin[axis]) / grid.spacing[axis]),
    );
    return volumes[indexIn(grid, cell)] >= WHOLE * cellVolume(grid);
  };
