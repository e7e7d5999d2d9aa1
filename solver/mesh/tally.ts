import {
  type Box,
  cellAt,
  cellCount,
  cellIndex,
  forEachCell,
  containsCell,
  withRange,
} from '../common/box.ts';
import { length, type Vector } from '../common/vector.ts';
import { type CutCells, REGULAR } from '../geometry/cut-cells.ts';
import { type Grid, pointInCell } from '../geometry/grid.ts';
import { vectorAt } from '../geometry/volumes.ts';
import { closureError, revolution, wallAreaVector } from './measures.ts';

/** Walls face each other, or wrap around something, if their normals cancel below this share. */
const OPPOSED = 0.5;

/** Cells of one kind, by the surface in them: how many, and where the first is. */
export type Sightings = Map<number, { count: number; point: Vector }>;

export function addSighting(sightings: Sightings, surface: number, point: Vector, count = 1): void {
  const earlier = sightings.get(surface);
  if (earlier) earlier.count += count;
  else sightings.set(surface, { count, point });
}

/** What one box adds to the report. All but `allCells` leave out what a finer level covers. */
export interface Tally {
  allCells: number;
  cells: number;
  cutCells: number;
  splitCells: number;
  smallestFraction: number;
  wallArea: number;
  closureError: number;
  readonly surfaces: Set<number>;
  readonly splits: Sightings;
  readonly narrows: Sightings;
}

function regularCells({ box, kinds }: CutCells, within: Box): number {
  if (typeof kinds === 'number') return kinds === REGULAR ? cellCount(within) : 0;
  let count = 0;
  const width = (within.high[0] - within.low[0]) | 0;
  forEachCell(withRange(within, 0, within.low[0], within.low[0] + 1), (i, j, k) => {
    const first = cellIndex(box, i, j, k) | 0;
    for (let cell = first; cell < first + width; cell++) if (kinds[cell] === REGULAR) count++;
  });
  return count;
}

function addVolume(tally: Tally, grid: Grid, cut: CutCells, row: number): void {
  const { volumes, walls } = cut;
  tally.cells++;
  tally.smallestFraction = Math.min(tally.smallestFraction, volumes.fraction[row]);
  tally.closureError = Math.max(tally.closureError, closureError(grid, cut, row));
  if (volumes.piece[row] === 1) tally.splitCells++;
  const first = volumes.firstWall[row];
  if (first === volumes.firstWall[row + 1]) return;
  tally.cutCells++;
  const cell = cellAt(cut.box, volumes.cell[row]);
  let area = 0;
  for (let wall = first; wall < volumes.firstWall[row + 1]; wall++) {
    area += walls.area[wall];
    tally.wallArea +=
      walls.area[wall] * revolution(grid, cell[1] + 0.5 + walls.centroid[3 * wall + 1]);
    tally.surfaces.add(walls.surface[wall]);
  }
  const note = (sightings: Sightings): void =>
    addSighting(
      sightings,
      walls.surface[first],
      pointInCell(grid, cell, vectorAt(walls.centroid, first)),
    );
  if (volumes.piece[row] === 1) note(tally.splits);
  if (length(wallAreaVector(cut, row)) < OPPOSED * area) note(tally.narrows);
}

/** The control volumes of a box that lie in some of its cells. */
export function volumesWithin(cut: CutCells, within: Box): number {
  const { box, volumes } = cut;
  const listed = volumes.cell.filter((cell) => containsCell(within, cellAt(box, cell)));
  return regularCells(cut, within) + listed.length;
}

/** Counts and measures a box, less the boxes of its cells that a finer level covers. */
export function tallyBox(grid: Grid, cut: CutCells, covered: readonly Box[]): Tally {
  const { box, volumes } = cut;
  const regular = regularCells(cut, box);
  const tally: Tally = {
    allCells: regular + volumes.count,
    cells: covered.reduce((left, part) => left - regularCells(cut, part), regular),
    cutCells: 0,
    splitCells: 0,
    smallestFraction: 1,
    wallArea: 0,
    closureError: 0,
    surfaces: new Set(),
    splits: new Map(),
    narrows: new Map(),
  };
  if (volumes.count === 0) return tally;
  const isCovered = new Uint8Array(cellCount(box));
  for (const part of covered)
    forEachCell(part, (i, j, k) => (isCovered[cellIndex(box, i, j, k)] = 1));
  for (let row = 0; row < volumes.count; row++) {
    if (!isCovered[volumes.cell[row]]) addVolume(tally, grid, cut, row);
  }
  return tally;
}
