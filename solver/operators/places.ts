import { cellAt, cellCount, cellIndex, forEachCell } from '../common/box.ts';
import { type Vector, ZERO } from '../common/vector.ts';
import { pointInCell } from '../geometry/grid.ts';
import type { ValueArray } from '../kernel/heap.ts';
import type { Block } from './layout.ts';
import type { Space } from './space.ts';

/** The key of the control volume at a site, which is counted from the block's base. */
export function keyAt({ directory }: Space, block: Block, site: number): number {
  if (site < cellCount(block.ghostBox)) return directory.keyOf(cellAt(block.ghostBox, site));
  return directory.cutKeys(block)[block.volumeSites.indexOf(site)];
}

/** Where a volume's values belong. */
export function placeOf({ directory, groups, layout, valuesAt }: Space, key: number): Vector {
  const offset = valuesAt === 'centroids' ? groups.placementOf(key).centroid : ZERO;
  return pointInCell(layout.grid, directory.cellOf(key), offset);
}

/** Writes `placeOf` each of a block's volumes into an array that is the size of a block. */
export function placeWriter(space: Space): (block: Block, places: ValueArray) => void {
  const { directory, groups, layout } = space;
  const { origin, spacing } = layout.grid;
  const merged = Map.groupBy(groups.placements.keys(), (key) => directory.find(key).block);
  return (block, places) => {
    forEachCell(block.box, (i, j, k) => {
      const site = cellIndex(block.ghostBox, i, j, k);
      places.set(site, 0, origin[0] + (i + 0.5) * spacing[0]);
      places.set(site, 1, origin[1] + (j + 0.5) * spacing[1]);
      places.set(site, 2, origin[2] + (k + 0.5) * spacing[2]);
    });
    for (const key of [...directory.cutKeys(block), ...(merged.get(block) ?? [])]) {
      places.setAll(directory.siteOf(key) - block.base, 0, placeOf(space, key));
    }
  };
}
