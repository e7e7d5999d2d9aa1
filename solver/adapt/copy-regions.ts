import { type Box, cellAt, cellIndex, containsCell, intersectBoxes } from '../common/box.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import type { Space } from '../operators/space.ts';
import { type CopyPlan, CopyPlanBuilder } from '../parallel/copy-plan.ts';

/** Values over boxes of a space's grid, which some ranks hold in one array each. */
export interface Store {
  readonly boxes: readonly Box[];
  readonly owners: readonly number[];
  /** The cells that the array has for a box, in order. */
  extentOf(index: number): Box;
  /** Where those start, on the box's owner. */
  baseOf(index: number): number;
  /** Where a further piece of a cell lies, on its owner. */
  siteOf(key: number): number;
}

/** A plan names a box by a negative number, and a volume by its key. */
const flip = (index: number): number => -1 - index;

/** Copies a store into a space's volumes, wherever both have them. Collective. */
export function planCopy(store: Store, { layout, directory, communicator }: Space): CopyPlan {
  const plan = new CopyPlanBuilder(communicator);
  const index = new BoxIndex(store.boxes);
  for (const { box, ghostBox, base, cut, volumeSites } of layout.blocks.values()) {
    for (const source of index.overlapping(box)) {
      const region = intersectBoxes(box, store.boxes[source])!;
      const { low, high } = region;
      const [rank, extent] = [store.owners[source], store.extentOf(source)];
      for (let k = low[2]; k < high[2]; k++) {
        for (let j = low[1]; j < high[1]; j++) {
          const offset = cellIndex(extent, low[0], j, k);
          const row = { rank, name: flip(source), offset, length: high[0] - low[0] };
          plan.want(row, base + cellIndex(ghostBox, low[0], j, k));
        }
      }
      cut.volumes.piece.forEach((piece, row) => {
        const cell = piece > 0 && cellAt(box, cut.volumes.cell[row]);
        if (!cell || !containsCell(region, cell)) return;
        plan.want({ rank, name: directory.keyOf(cell, piece) }, base + volumeSites[row]);
      });
    }
  }
  return plan.build((name) => (name < 0 ? store.baseOf(flip(name)) : store.siteOf(name)));
}
