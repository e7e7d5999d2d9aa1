import { cellAt, containsCell, intersectBoxes } from '../common/box.ts';
import { coarsenBox } from '../geometry/grid-boxes.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import { revolution } from '../mesh/measures.ts';
import type { Level } from '../mesh/mesh.ts';
import { forEachRow } from './layout.ts';
import { perSpace } from './level-fields.ts';
import type { Space } from './space.ts';

function writeWeights({ layout, fractions }: Space, weights: ValueArray): ValueArray {
  const { grid } = layout;
  weights.entries.set(fractions.entries);
  if (!grid.axisymmetric) return weights;
  for (const block of layout.blocks.values()) {
    const { box, base, cut, volumeSites } = block;
    forEachRow(block, (first, end, j) => {
      for (let site = first; site < end; site++) weights.entries[site] *= revolution(grid, j + 0.5);
    });
    const { cell, centroid, fraction } = cut.volumes;
    volumeSites.forEach((site, row) => {
      const y = cellAt(box, cell[row])[1] + 0.5 + centroid[3 * row + 1];
      weights.entries[base + site] = fraction[row] * revolution(grid, y);
    });
  }
  return weights;
}

/** Each site's volume over that of a planar cell: its fraction, times 2πr if it is revolved. */
export const volumeWeights = perSpace((space) =>
  space.layout.grid.axisymmetric
    ? writeWeights(space, space.engine.heap.values(space.layout.sites))
    : space.fractions,
);

function clearUnder({ layout }: Space, finer: Level, { entries }: ValueArray): void {
  const covered = finer.boxes.map((box) => coarsenBox(box, finer.ratio));
  const index = new BoxIndex(covered);
  for (const block of layout.blocks.values()) {
    const { box, base, cut, volumeSites } = block;
    for (const other of index.overlapping(box)) {
      const part = intersectBoxes(box, covered[other])!;
      forEachRow(block, (first, end) => entries.fill(0, first, end), part);
      cut.volumes.piece.forEach((piece, row) => {
        if (piece > 0 && containsCell(part, cellAt(box, cut.volumes.cell[row]))) {
          entries[base + volumeSites[row]] = 0;
        }
      });
    }
  }
}

const masks = perSpace((space): { weights: ValueArray; finer?: Level } => ({
  weights: space.engine.heap.values(space.layout.sites),
}));

/** `volumeWeights`, but zero under the finer level. */
export function compositeWeights(space: Space, finer: Level | undefined): ValueArray {
  if (!finer) return volumeWeights(space);
  const mask = masks(space);
  if (mask.finer !== finer) {
    mask.weights.entries.set(volumeWeights(space).entries);
    clearUnder(space, finer, mask.weights);
    mask.finer = finer;
  }
  return mask.weights;
}
