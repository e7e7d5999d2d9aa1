import { type Box, cellCount, cellIndex, forEachCell, intersectBoxes } from '../common/box.ts';
import { type Vector, vectorOf } from '../common/vector.ts';
import { coarsenBox } from '../geometry/grid-boxes.ts';
import { BoxIndex } from '../mesh/box-index.ts';
import type { LevelView } from './scene.ts';

const indices = new WeakMap<readonly Box[], BoxIndex>();

/** For each cell of a box on a level: 1 if it shows, and 0 if a finer level covers it. */
export function uncoveredCells(levels: readonly LevelView[], level: number, box: Box): Uint8Array {
  const shows = new Uint8Array(cellCount(box)).fill(1);
  const finer = levels.at(level + 1);
  if (!finer) return shows;
  const ratio = vectorOf((axis) => finer.cells[axis] / levels[level].cells[axis]);
  const refined = (cell: Vector): Vector => vectorOf((axis) => cell[axis] * ratio[axis]);
  const index = indices.get(finer.boxes) ?? new BoxIndex(finer.boxes);
  indices.set(finer.boxes, index);
  for (const other of index.overlapping({ low: refined(box.low), high: refined(box.high) })) {
    const cover = intersectBoxes(box, coarsenBox(finer.boxes[other], ratio));
    if (cover) forEachCell(cover, (i, j, k) => (shows[cellIndex(box, i, j, k)] = 0));
  }
  return shows;
}
