import { growBox } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import type { CellSource } from '../geometry/cell-source.ts';
import { Coarsened } from '../geometry/coarsen/coarsened.ts';
import { CUT } from '../geometry/cut-cells.ts';
import { Cutter } from '../geometry/cutter.ts';
import { coarsenCell, wrapBox } from '../geometry/grid-boxes.ts';
import type { LevelPlan } from './hierarchy.ts';
import type { MeshJob } from './job.ts';
import { BLOCK, fluidParts } from './layout.ts';
import { cellHolding, volumeHolding } from './locate.ts';
import type { VolumeId } from './mesh.ts';

function nearsWall(cutter: Cutter, { grid, ratio, boxes }: LevelPlan): boolean {
  return boxes
    .flatMap((box) => wrapBox(grid, growBox(box, ratio[0], grid.dimension)))
    .some(({ box }) =>
      fluidParts(cutter, box, { largest: BLOCK }).some(({ kind }) => kind === CUT),
    );
}

/**
 * The geometry of every level, whatever its boxes. All walls are cut on the finest level that
 * comes near one, and the coarser levels hold the sums of those cells.
 */
export class LevelGeometry {
  readonly sources: readonly CellSource[];
  /** The level on which the walls are cut. */
  readonly wallLevel: number;
  readonly cutter: Cutter;
  private readonly plans: readonly LevelPlan[];
  private readonly coarsened: Coarsened[] = [];

  constructor({ fluid, setup }: MeshJob, plans: readonly LevelPlan[]) {
    const cutters = plans.map(
      ({ grid }) => new Cutter(fluid, grid, { order: setup.numerics.order }),
    );
    this.plans = plans;
    this.wallLevel = plans.findLastIndex(
      (plan, level) => level === 0 || nearsWall(cutters[level], plan),
    );
    this.cutter = cutters[this.wallLevel];
    for (let level = this.wallLevel; level > 0; level--) {
      this.coarsened.unshift(new Coarsened(this.coarsened[0] ?? this.cutter, plans[level].ratio));
    }
    this.sources = [...this.coarsened, ...cutters.slice(this.wallLevel)];
  }

  /** The volume of a coarser level that a volume is part of. */
  ancestor(volume: VolumeId, level: number, coarser: number): VolumeId {
    if (level === coarser) return volume;
    const cell = coarsenCell(volume.cell, this.plans[level].ratio);
    const piece = this.coarsened[level - 1]?.parentPiece(volume.cell, volume.piece) ?? 0;
    return this.ancestor({ cell, piece }, level - 1, coarser);
  }

  /** The volume that holds a point, on each level. */
  volumesHolding(point: Vector): VolumeId[] | undefined {
    const { wallLevel } = this;
    const volume = volumeHolding(this.cutter, point);
    if (!volume) return undefined;
    return this.plans.map(({ grid }, level) =>
      level > wallLevel
        ? { cell: cellHolding(grid, point), piece: 0 }
        : this.ancestor(volume, wallLevel, level),
    );
  }
}
