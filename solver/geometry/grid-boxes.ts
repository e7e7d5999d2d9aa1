import { type Box, boxOfSize, intersectBoxes, shiftBox, withRange } from '../common/box.ts';
import { axisOfSide, scale, signOfSide, type Vector, vectorOf } from '../common/vector.ts';
import { type Grid, wrapCell } from './grid.ts';

export const domainBox = ({ cells }: Grid): Box => boxOfSize(cells);

export const boxOfCell = (cell: Vector): Box => ({
  low: cell,
  high: vectorOf((axis) => cell[axis] + 1),
});

/** The same number along each of the grid's axes, and 1 along the depth of a 2D grid. */
export const alongAxes = ({ dimension }: Grid, value: number): Vector =>
  vectorOf((axis) => (axis < dimension ? value : 1));

export const refineGrid = (grid: Grid, ratio: Vector): Grid => ({
  ...grid,
  spacing: vectorOf((axis) => grid.spacing[axis] / ratio[axis]),
  cells: vectorOf((axis) => grid.cells[axis] * ratio[axis]),
});

/** Where the ratio does not divide the count, the last cell reaches beyond the domain. */
export const coarsenGrid = (grid: Grid, ratio: Vector): Grid => ({
  ...grid,
  spacing: vectorOf((axis) => grid.spacing[axis] * ratio[axis]),
  cells: coarsenBox(domainBox(grid), ratio).high,
});

export const coarsenCell = (cell: Vector, ratio: Vector): Vector =>
  vectorOf((axis) => Math.floor(cell[axis] / ratio[axis]));

/** The coarse cells that the box reaches into. */
export const coarsenBox = ({ low, high }: Box, ratio: Vector): Box => ({
  low: coarsenCell(low, ratio),
  high: vectorOf((axis) => Math.ceil(high[axis] / ratio[axis])),
});

/** The cells of the `fine` grid that lie in the box. */
export const refineBox = ({ low, high }: Box, ratio: Vector, fine: Grid): Box => ({
  low: vectorOf((axis) => low[axis] * ratio[axis]),
  high: vectorOf((axis) => Math.min(high[axis] * ratio[axis], fine.cells[axis])),
});

export const boundingBox = (boxes: readonly Box[]): Box =>
  boxes.reduce((a, b) => ({
    low: vectorOf((axis) => Math.min(a.low[axis], b.low[axis])),
    high: vectorOf((axis) => Math.max(a.high[axis], b.high[axis])),
  }));

export const splitBox = (box: Box, axis: number, at: number): [Box, Box] => [
  withRange(box, axis, box.low[axis], at),
  withRange(box, axis, at, box.high[axis]),
];

/** The layer of the box's own cells along one of its sides. */
export function sideLayer(box: Box, side: number): Box {
  const axis = axisOfSide(side);
  const from = signOfSide(side) < 0 ? box.low[axis] : box.high[axis] - 1;
  return withRange(box, axis, from, from + 1);
}

/** The cell beyond a side, across a periodic seam too, or nothing outside the domain. */
export function neighbourCell(grid: Grid, cell: Vector, side: number): Vector | undefined {
  const axis = axisOfSide(side);
  const next: [number, number, number] = [cell[0], cell[1], cell[2]];
  next[axis] += signOfSide(side);
  if (next[axis] >= 0 && next[axis] < grid.cells[axis]) return next;
  return grid.periodic[axis] ? wrapCell(grid, next) : undefined;
}

/** A part of a box as it lies in the domain. Moved by `shift`, it is back where it came from. */
export interface WrappedBox {
  readonly box: Box;
  readonly shift: Vector;
}

/** The parts of a box that lie in the domain or in one of its periodic images. */
export function wrapBox(grid: Grid, box: Box): WrappedBox[] {
  const images = coarsenBox(box, grid.cells);
  const [alongX, alongY, alongZ] = grid.cells.map((count, axis) => {
    if (!grid.periodic[axis]) return [0];
    const length = images.high[axis] - images.low[axis];
    return Array.from({ length }, (_, image) => (images.low[axis] + image) * count);
  });
  const shifts = alongZ.flatMap((z) => alongY.flatMap((y) => alongX.map((x): Vector => [x, y, z])));
  return shifts.flatMap((shift) => {
    const part = intersectBoxes(shiftBox(box, scale(shift, -1)), domainBox(grid));
    return part ? [{ box: part, shift }] : [];
  });
}

/** Boxes that hold the cells of `box` which are not in `hole`. */
export function subtractBox(box: Box, hole: Box): Box[] {
  const shared = intersectBoxes(box, hole);
  if (!shared) return [box];
  const parts: Box[] = [];
  let left = box;
  for (const axis of [2, 1, 0]) {
    const [from, to] = [shared.low[axis], shared.high[axis]];
    if (left.low[axis] < from) parts.push(splitBox(left, axis, from)[0]);
    if (to < left.high[axis]) parts.push(splitBox(left, axis, to)[1]);
    left = withRange(left, axis, from, to);
  }
  return parts;
}
