import { boxSize, cellAt, cellCount, cellIndex, forEachCell, type Box } from '../common/box.ts';
import type { Vector } from '../common/vector.ts';
import { labelAt, type Labels } from '../geometry/coarsen/labels.ts';
import { CUT, type CutCells, kindAt, REGULAR } from '../geometry/cut-cells.ts';
import { cellVolume, type Grid, pointInCell } from '../geometry/grid.ts';
import { firstVolumeOf, vectorAt } from '../geometry/volumes.ts';
import { revolution } from './measures.ts';

/** Some connected fluid. */
export interface Region {
  volume: number;
  /** The centroid of its first control volume with the largest `fraction`. */
  point: Vector;
  fraction: number;
}

export const emptyRegion = (): Region => ({ volume: 0, point: [0, 0, 0], fraction: 0 });

export function absorb(region: Region, { volume, point, fraction }: Region): void {
  region.volume += volume;
  if (fraction > region.fraction) Object.assign(region, { point, fraction });
}

/** A block of regular cells. */
function regularRegion(grid: Grid, box: Box): Region {
  const middle = (box.low[1] + box.high[1]) / 2;
  const volume = cellCount(box) * cellVolume(grid) * revolution(grid, middle);
  return { volume, point: pointInCell(grid, box.low), fraction: 1 };
}

/** Measures the connected parts of one box. */
export function partsOfBox(grid: Grid, cut: CutCells, labels: Labels): Region[] {
  const { box, kinds, volumes } = cut;
  if (kinds === REGULAR) return [regularRegion(grid, box)];
  const parts = Array.from({ length: labels.counts[0] }, emptyRegion);
  const [width] = boxSize(box);
  for (let start = 0, end = 1; start < cellCount(box); start = end++) {
    if (kindAt(cut, start) !== REGULAR) continue;
    while (end % width > 0 && kindAt(cut, end) === REGULAR) end++;
    const low = cellAt(box, start);
    const high: Vector = [low[0] + end - start, low[1] + 1, low[2] + 1];
    absorb(parts[labelAt(labels, start, 0)], regularRegion(grid, { low, high }));
  }
  for (let row = 0; row < volumes.count; row++) {
    const cell = cellAt(box, volumes.cell[row]);
    const centroid = vectorAt(volumes.centroid, row);
    const fraction = volumes.fraction[row];
    absorb(parts[labelAt(labels, volumes.cell[row], volumes.piece[row])], {
      volume: fraction * cellVolume(grid) * revolution(grid, cell[1] + 0.5 + centroid[1]),
      point: pointInCell(grid, cell, centroid),
      fraction,
    });
  }
  return parts;
}

/** Visits the open faces on one side of the cells in `layer`, with the pieces on either hand. */
export function forEachOpenFace(
  cut: CutCells,
  { layer, side }: { layer: Box; side: number },
  visit: (cell: Vector, piece: number, neighbour: number) => void,
): void {
  const { volumes, faces } = cut;
  forEachCell(layer, (i, j, k) => {
    const cell = cellIndex(cut.box, i, j, k);
    if (kindAt(cut, cell) === REGULAR) visit([i, j, k], 0, 0);
    if (kindAt(cut, cell) !== CUT) return;
    for (let row = firstVolumeOf(cut, cell); volumes.cell[row] === cell; row++) {
      for (let face = volumes.firstFace[row]; face < volumes.firstFace[row + 1]; face++) {
        if (faces.side[face] === side) visit([i, j, k], volumes.piece[row], faces.neighbour[face]);
      }
    }
  });
}
