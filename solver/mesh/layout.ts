import { type Box, boxSize, cellCount, growBox } from '../common/box.ts';
import type { Dimension } from '../common/vector.ts';
import type { CellSource } from '../geometry/cell-source.ts';
import { type CellKind, COVERED, CUT, REGULAR } from '../geometry/cut-cells.ts';
import { boundingBox, splitBox } from '../geometry/grid-boxes.ts';

export const LARGEST_SIDE = { 2: 128, 3: 32 };
/** Box corners are multiples of this, so that boxes can be coarsened twice for multigrid. */
export const BLOCK = 4;
/** A box costs about as much as the cells within this distance of it. */
export const GHOST_COST = 2;
/** Several boxes replace one only if they cost less than this share of it. */
const WORTH_SPLITTING = 0.7;

/** A box with fluid, and a guess at how many of its cells are cut. */
export interface FluidBox {
  readonly box: Box;
  readonly cutCells: number;
}

/**
 * Splits the longest side between the equal parts, at most `largest` long, that it will come to.
 * The cut lies on a multiple of `block`. A box that is small enough is not split.
 */
function splitEvenly(box: Box, largest: number, block: number): [Box, Box] | undefined {
  const size = boxSize(box);
  const axis = size.lastIndexOf(Math.max(...size));
  if (size[axis] <= largest) return undefined;
  const first = Math.floor(box.low[axis] / block);
  const blocks = Math.ceil(box.high[axis] / block) - first;
  const parts = Math.ceil((blocks * block) / largest);
  return splitBox(
    box,
    axis,
    block * (first + Math.round((blocks * Math.floor(parts / 2)) / parts)),
  );
}

/** Divides a box evenly into boxes of the largest size or less. */
export function evenBoxes(box: Box, dimension: Dimension, block: number): Box[] {
  const halves = splitEvenly(box, LARGEST_SIDE[dimension], block);
  return halves?.flatMap((half) => evenBoxes(half, dimension, block)) ?? [box];
}

/**
 * Divides a box as `evenBoxes` does, but skips the solid and leaves whole what has no wall. So its
 * cost follows the walls.
 */
export function* fluidParts(
  source: Pick<CellSource, 'grid' | 'classify'>,
  box: Box,
  { block = BLOCK, largest = LARGEST_SIDE[source.grid.dimension] } = {},
): Generator<{ box: Box; kind: CellKind }> {
  const kind = source.classify(box);
  if (kind === COVERED) return;
  const halves = kind === CUT && splitEvenly(box, largest, block);
  if (!halves) yield { box, kind };
  else for (const half of halves) yield* fluidParts(source, half, { block, largest });
}

/** Shrinks a box to the blocks that may hold fluid, and splits it where that saves much. */
export function fitToFluid(source: CellSource, box: Box, block: number): FluidBox[] {
  const kind = source.classify(box);
  if (kind === COVERED) return [];
  if (kind === REGULAR) return [{ box, cutCells: 0 }];
  const halves = splitEvenly(box, block, block);
  // A wall that crosses a block cuts about one layer of it.
  if (!halves) return [{ box, cutCells: Math.ceil(cellCount(box) / block) }];
  const parts = halves.flatMap((half) => fitToFluid(source, half, block));
  if (parts.length < 2) return parts;
  const costOf = (part: Box): number => cellCount(growBox(part, GHOST_COST, source.grid.dimension));
  const whole = boundingBox(parts.map((part) => part.box));
  const costApart = parts.reduce((sum, part) => sum + costOf(part.box), 0);
  if (costApart < WORTH_SPLITTING * costOf(whole)) return parts;
  return [{ box: whole, cutCells: parts.reduce((sum, part) => sum + part.cutCells, 0) }];
}
