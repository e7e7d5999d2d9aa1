import { type Box, cellIndex, growBox, intersectBoxes, shiftBox } from '../common/box.ts';
import { scale, type Vector } from '../common/vector.ts';
import { wrapBox } from '../geometry/grid-boxes.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import type { Communicator } from '../parallel/communicator.ts';
import { type CopyPlan, CopyPlanBuilder } from '../parallel/copy-plan.ts';
import type { Block, Layout } from './layout.ts';

interface Overlap {
  readonly source: number;
  /** In the source's cells. The ghosts lie at `region` moved by `shift`. */
  readonly region: Box;
  readonly shift: Vector;
}

function wantOverlap(plan: CopyPlanBuilder, layout: Layout, block: Block, overlap: Overlap): void {
  const { level, ghostWidth, grid } = layout;
  const { low, high } = overlap.region;
  const sourceBox = growBox(level.boxes[overlap.source], ghostWidth, grid.dimension);
  const targetBox = shiftBox(block.ghostBox, scale(overlap.shift, -1));
  const row = {
    rank: level.owners[overlap.source],
    name: overlap.source,
    length: high[0] - low[0],
  };
  for (let k = low[2]; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      const offset = cellIndex(sourceBox, low[0], j, k);
      plan.want({ ...row, offset }, block.base + cellIndex(targetBox, low[0], j, k));
    }
  }
}

/** Fills the ghost cells that lie over another box, across periodic sides too. Collective. */
export function ghostPlan(layout: Layout, communicator: Communicator): CopyPlan {
  const { level, blocks } = layout;
  const boxes = new BoxIndex(level.boxes);
  const plan = new CopyPlanBuilder(communicator);
  for (const block of blocks.values()) {
    for (const { box: reach, shift } of wrapBox(layout.grid, block.ghostBox)) {
      for (const source of boxes.overlapping(reach)) {
        const isItself = source === block.index && shift.every((step) => step === 0);
        const region = intersectBoxes(reach, level.boxes[source]);
        if (region && !isItself) wantOverlap(plan, layout, block, { source, region, shift });
      }
    }
  }
  return plan.build((index) => blocks.get(index)!.base);
}
