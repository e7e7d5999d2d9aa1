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

/** Adds fluid with the given share of a cell, or several whole cells, at `y` cells from the low side. */
function addFluid(region: Region, grid: Grid, cells: number, y: number): void {
  region.volume += cells * cellVolume(grid) * revolution(grid, y);
}

function addRegularCells(parts: Region[], grid: Grid, kinds: Uint8Array, labels: Labels): void {
  const { box } = labels;
  const [width, depth] = Int32Array.from(boxSize(box));
  for (let line = 0; line * width < kinds.length; line++) {
    const last = (line + 1) * width;
    for (let start = line * width, end = start + 1; start < last; start = end++) {
      if (kinds[start] !== REGULAR) continue;
      while (end < last && kinds[end] === REGULAR) end++;
      const part = parts[labelAt(labels, start, 0)];
      addFluid(part, grid, end - start, box.low[1] + (line % depth) + 0.5);
      if (part.fraction < 1)
        Object.assign(part, { point: pointInCell(grid, cellAt(box, start)), fraction: 1 });
    }
  }
}

/** Measures the connected parts of one box. */
export function partsOfBox(grid: Grid, cut: CutCells, labels: Labels): Region[] {
  const { box, kinds, volumes } = cut;
  if (kinds === REGULAR) return [regularRegion(grid, box)];
  const parts = Array.from({ length: labels.counts[0] }, emptyRegion);
  if (typeof kinds !== 'number') addRegularCells(parts, grid, kinds, labels);
  for (let row = 0; row < volumes.count; row++) {
    const part = parts[labelAt(labels, volumes.cell[row], volumes.piece[row])];
    const cell = cellAt(box, volumes.cell[row]);
    const fraction = volumes.fraction[row];
    addFluid(part, grid, fraction, cell[1] + 0.5 + volumes.centroid[3 * row + 1]);
    if (fraction <= part.fraction) continue;
    Object.assign(part, {
      point: pointInCell(grid, cell, vectorAt(volumes.centroid, row)),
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
