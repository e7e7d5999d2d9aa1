import type { Vector } from '../common/vector.ts';
import { CachedCells } from '../geometry/cached-cells.ts';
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
  /** Absent where the whole level is summed. */
  readonly stitched?: Stitched;
}

const isSummed = ({ stitched }: Step, cell: Vector): boolean => stitched?.isSummed(cell) ?? true;

/**
 * The geometry of every level. Wherever a finer level may lie, it is the sum of that one's: under
 * its planned boxes, or everywhere if it follows the solution.
 */
export class LevelGeometry {
  readonly sources: CellSource[];
  readonly cutters: readonly Cutter[];
  private readonly steps: Step[] = [];
  private readonly holders = new WeakMap<Vector, VolumeId[]>();

  constructor({ fluid, setup, adaptiveLevels }: MeshJob, plans: readonly LevelPlan[]) {
    const { order } = setup.numerics;
    this.cutters = plans.map(({ grid }) => new Cutter(fluid, grid, { order }));
    const last = plans.length - 1;
    const cached = (level: number, source: CellSource, guide: CellSource): CellSource =>
      adaptiveLevels > 0 && level <= adaptiveLevels ? new CachedCells(source, guide) : source;
    let guide: CellSource = this.cutters[last];
    this.sources = [cached(last, guide, guide)];
    for (let level = last - 1; level >= 0; level--) {
      const { ratio, boxes } = plans[level + 1];
      const summed = new Coarsened(this.sources[0], ratio);
      const covered = boxes.map((box) => coarsenBox(box, ratio));
      const views = { direct: this.cutters[level], summed };
      const stitched = level < adaptiveLevels ? undefined : new Stitched(views, covered);
      guide = stitched ?? new Coarsened(guide, ratio);
      this.steps.unshift({ ratio, summed, stitched });
      this.sources.unshift(cached(level, stitched ?? summed, guide));
    }
  }

  parentOf(level: number, { cell, piece }: VolumeId): VolumeId {
    const { ratio, summed } = this.steps[level - 1];
    return { cell: coarsenCell(cell, ratio), piece: summed.parentPiece(cell, piece) };
  }

  /** A volume and those that it is part of, by level. It is empty if no coarser cell sums it. */
  lineage(level: number, volume: VolumeId): VolumeId[] {
    const lineage = [volume];
    for (let fine = level; fine > 0; fine--) {
      const step = this.steps[fine - 1];
      if (!isSummed(step, coarsenCell(lineage[0].cell, step.ratio))) return [];
      lineage.unshift(this.parentOf(fine, lineage[0]));
    }
    return lineage;
  }

  /** The lineage of the volume that holds a point, from the level on which it was cut. */
  volumesHolding(point: Vector): VolumeId[] {
    const lineage = this.holders.get(point) ?? this.search(point);
    this.holders.set(point, lineage);
    return lineage;
  }

  private search(point: Vector): VolumeId[] {
    for (const [level, cutter] of this.cutters.entries()) {
      const step = this.steps.at(level);
      const volume = step && !step.stitched ? undefined : volumeHolding(cutter, point);
      if (!volume || (step && isSummed(step, volume.cell))) continue;
      const lineage = this.lineage(level, volume);
      if (lineage.length > 0) return lineage;
    }
    return [];
  }
}
