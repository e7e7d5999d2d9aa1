import {
  type Box,
  boxOfSize,
  boxSize,
  cellAt,
  cellCount,
  cellIndex,
  forEachCell,
  growBox,
  withRange,
} from '../common/box.ts';
import { axisOfSide, SIDE_NAMES, signOfSide, type Vector } from '../common/vector.ts';
import { type CutCells, REGULAR } from '../geometry/cut-cells.ts';
import type { Grid } from '../geometry/grid.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { span, type Sweep } from '../kernel/ports.ts';
import type { Level } from '../mesh/mesh.ts';

/**
 * Where one box's values lie in a level's arrays. From `base` come its cells with their ghosts,
 * each holding its first control volume, and then the further volumes of its split cells.
 */
export interface Block {
  /** The box's index in the level. */
  readonly index: number;
  readonly box: Box;
  readonly ghostBox: Box;
  readonly cut: CutCells;
  readonly base: number;
  readonly sites: number;
  /** The site of each volume in `cut.volumes`, counted from `base`. */
  readonly volumeSites: Int32Array;
}

/** Where one rank keeps a level's values: one site for each control volume and ghost. */
export interface Layout {
  readonly level: Level;
  readonly grid: Grid;
  readonly ghostWidth: number;
  /** This rank's blocks, by box index. */
  readonly blocks: ReadonlyMap<number, Block>;
  readonly sites: number;
  /** The sites of the largest block. An array of this size can stand in for any one block. */
  readonly blockSites: number;
}

function blockOf(index: number, cut: CutCells, ghostBox: Box, base: number): Block {
  const { box, volumes } = cut;
  let sites = cellCount(ghostBox);
  const volumeSites = Int32Array.from({ length: volumes.count }, (_, volume) =>
    volumes.piece[volume] > 0 ? sites++ : cellIndex(ghostBox, ...cellAt(box, volumes.cell[volume])),
  );
  return { index, box, ghostBox, cut, base, sites, volumeSites };
}

export function layoutOf(level: Level, ghostWidth: number): Layout {
  const { grid } = level;
  const blocks = new Map<number, Block>();
  let sites = 0;
  let blockSites = 0;
  for (const [index, cut] of level.cuts) {
    const block = blockOf(index, cut, growBox(cut.box, ghostWidth, grid.dimension), sites);
    blocks.set(index, block);
    sites += block.sites;
    blockSites = Math.max(blockSites, block.sites);
  }
  return { level, grid, ghostWidth, blocks, sites, blockSites };
}

/** How far apart the sites of neighbouring cells are, along each axis. */
export function stridesOf({ ghostBox }: Block): Vector {
  const [width, depth] = boxSize(ghostBox);
  return [1, width, width * depth];
}

/** From a cell's site to that of its neighbour on one side. */
export const stepAcross = (block: Block, side: number): number =>
  signOfSide(side) * stridesOf(block)[axisOfSide(side)];

export const stepsAcross = (block: Block): Int32Array =>
  Int32Array.from(SIDE_NAMES, (_, side) => stepAcross(block, side));

/** A sweep over some of a block's cells, with sites counted from the block's base. */
export function sweepOf(block: Block, region: Box = block.box): Sweep {
  const [, rowStride, planeStride] = stridesOf(block);
  const first = cellIndex(block.ghostBox, ...region.low);
  return { first, size: boxSize(region), rowStride, planeStride };
}

/** The sweeps that reach every control volume of a block: its cells, then its extra volumes. */
export function volumeSweeps(block: Block, region: Box = block.box): Sweep[] {
  const first = cellCount(block.ghostBox);
  return [sweepOf(block, region), span(first, block.sites - first)];
}

/** The sides of the domain that a box touches, periodic ones apart, with its cells along each. */
export function sidesOnDomain(grid: Grid, box: Box): { side: number; cells: Box }[] {
  return Array.from({ length: 2 * grid.dimension }, (_, side) => side).flatMap((side) => {
    const axis = axisOfSide(side);
    const layer = signOfSide(side) < 0 ? 0 : grid.cells[axis] - 1;
    if (grid.periodic[axis] || layer < box.low[axis] || layer >= box.high[axis]) return [];
    return [{ side, cells: withRange(box, axis, layer, layer + 1) }];
  });
}

/** Visits the site, counted from the base, of each of a block's cells and extra volumes. */
export function forEachVolumeSite(block: Block, visit: (site: number) => void): void {
  for (const { first, size, rowStride, planeStride } of volumeSweeps(block)) {
    forEachCell(boxOfSize(size), (i, j, k) => visit(first + i + j * rowStride + k * planeStride));
  }
}

/** Sets each of a block's own cells to 1 if it is regular, and otherwise to `other`. */
export function markRegular(block: Block, { entries }: ValueArray, other: number): void {
  const { kinds } = block.cut;
  const isUniform = typeof kinds === 'number';
  let cell = 0;
  forEachRow(block, (first, end) => {
    for (let site = first; site < end; site++) {
      entries[site] = (isUniform ? kinds : kinds[cell++]) === REGULAR ? 1 : other;
    }
  });
}

/** Visits each row of a block's cells, or of some, as its stretch of the level's sites and its place. */
export function forEachRow(
  { box, ghostBox, base }: Block,
  visit: (first: number, end: number, j: number, k: number) => void,
  { low, high } = box,
): void {
  for (let k = low[2]; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      const row = base + cellIndex(ghostBox, 0, j, k);
      // Corners are held as doubles, and loops are quicker over integers.
      visit((row + low[0]) | 0, (row + high[0]) | 0, j, k);
    }
  }
}
