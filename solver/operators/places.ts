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
  const irregular = new Map<Block, { sites: Int32Array; points: Float64Array }>();
  const irregularOf = (block: Block) => {
    const keys = [...directory.cutKeys(block), ...(merged.get(block) ?? [])];
    const sites = Int32Array.from(keys, (key) => directory.siteOf(key) - block.base);
    const points = new Float64Array(3 * keys.length);
    keys.forEach((key, row) => points.set(placeOf(space, key), 3 * row));
    return { sites, points };
  };
  return (block, places) => {
    forEachCell(block.box, (i, j, k) => {
      const site = cellIndex(block.ghostBox, i, j, k);
      places.set(site, 0, origin[0] + (i + 0.5) * spacing[0]);
      places.set(site, 1, origin[1] + (j + 0.5) * spacing[1]);
      places.set(site, 2, origin[2] + (k + 0.5) * spacing[2]);
    });
    if (!irregular.has(block)) irregular.set(block, irregularOf(block));
    const { sites, points } = irregular.get(block)!;
    for (let row = 0; row < sites.length; row++) {
      for (let axis = 0; axis < 3; axis++) places.set(sites[row], axis, points[3 * row + axis]);
    }
  };
}
