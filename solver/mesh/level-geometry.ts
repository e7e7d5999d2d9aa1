import type { Vector } from '../common/vector.ts';
import type { CellSource } from '../geometry/cell-source.ts';
import { Coarsened } from '../geometry/coarsen/coarsened.ts';
import { Stitched } from '../geometry/coarsen/stitched.ts';
import { Cutter } from '../geometry/cutter.ts';
import { coarsenBox, coarsenCell } from '../geometry/grid-boxes.ts';
import type { LevelPlan } from './hierarchy.ts';
import type { MeshJob } from './job.ts';
import { volumeHolding } from './locate.ts';
import type { VolumeId } from './mesh.ts';

/** How a level takes its geometry from the next finer one. */
interface Step {
  readonly ratio: Vector;
  readonly summed: Coarsened;
  readonly stitched: Stitched;
}

/** The geometry of every level. Under a finer level's planned boxes, it is the sum of that one's. */
export class LevelGeometry {
  readonly sources: readonly CellSource[];
  readonly cutters: readonly Cutter[];
  private readonly steps: Step[] = [];

  constructor({ fluid, setup }: MeshJob, plans: readonly LevelPlan[]) {
    const { order } = setup.numerics;
    this.cutters = plans.map(({ grid }) => new Cutter(fluid, grid, { order }));
    const finest = this.cutters[plans.length - 1];
    for (let level = plans.length - 2; level >= 0; level--) {
      const { ratio, boxes } = plans[level + 1];
      const summed = new Coarsened(this.steps[0]?.stitched ?? finest, ratio);
      const covered = boxes.map((box) => coarsenBox(box, ratio));
      const stitched = new Stitched({ direct: this.cutters[level], summed }, covered);
      this.steps.unshift({ ratio, summed, stitched });
    }
    this.sources = [...this.steps.map(({ stitched }) => stitched), finest];
  }

  /** A volume and those that it is part of, by level. It is empty if no coarser cell sums it. */
  lineage(level: number, volume: VolumeId): VolumeId[] {
    const lineage = [volume];
    for (const { ratio, summed, stitched } of this.steps.slice(0, level).reverse()) {
      const [fine] = lineage;
      const cell = coarsenCell(fine.cell, ratio);
      if (!stitched.isSummed(cell)) return [];
      lineage.unshift({ cell, piece: summed.parentPiece(fine.cell, fine.piece) });
    }
    return lineage;
  }

  /** The lineage of the volume that holds a point, from the level on which it was cut. */
  volumesHolding(point: Vector): VolumeId[] {
    for (const [level, cutter] of this.cutters.entries()) {
      const volume = volumeHolding(cutter, point);
      if (!volume || this.steps[level]?.stitched.isSummed(volume.cell)) continue;
      const lineage = this.lineage(level, volume);
      if (lineage.length > 0) return lineage;
    }
    return [];
  }
}
