import { cellIndex, forEachCell } from '../../common/box.ts';
import type { Vector } from '../../common/vector.ts';
import { cellVolume, type Grid } from '../../geometry/grid.ts';
import { compositeWeights } from '../../operators/volume-weights.ts';
import { cellFieldsOf, VOLUME_FRACTION } from '../../output/cell-fields.ts';
import type { March } from '../../run/march.ts';
import type { Keys } from './keys.ts';
import { complete } from './runs.ts';

/** One level over the whole domain. A cell that is not part of the composite mesh has no volume. */
export interface Layer {
  readonly grid: Grid;
  readonly volumes: Float64Array;
  readonly fields: Record<string, Float64Array>;
}

/** A flow's fields at one time. */
export type Snapshot = readonly Layer[];

export const blank = ({ cells }: Grid): Float64Array =>
  new Float64Array(cells[0] * cells[1] * cells[2]);

export const indexIn = ({ cells }: Grid, [i, j, k]: Vector): number =>
  i + cells[0] * (j + cells[1] * k);

export const cellIn = ({ cells }: Grid, index: number): Vector => [
  index % cells[0],
  Math.floor(index / cells[0]) % cells[1],
  Math.floor(index / (cells[0] * cells[1])),
];

export const isWhole = ({ grid, volumes }: Layer, index: number): boolean =>
  volumes[index] >= (1 - 1e-9) * cellVolume(grid);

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

/** The last fields of a case. */
export const endOf = async (keys: Keys): Promise<Snapshot> => snapshotOf(await complete(keys));
