import { type Dimension, type Vector, vectorOf } from './vector.ts';

/** A block of cells, from `low` up to but not including `high`. In 2D it spans z from 0 to 1. */
export interface Box {
  readonly low: Vector;
  readonly high: Vector;
}

export const boxOfSize = (size: Vector): Box => ({ low: [0, 0, 0], high: size });

export const boxSize = ({ low, high }: Box): Vector => vectorOf((axis) => high[axis] - low[axis]);

export const cellCount = ({ low, high }: Box): number =>
  (high[0] - low[0]) * (high[1] - low[1]) * (high[2] - low[2]);

export function containsCell({ low, high }: Box, cell: Vector): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (cell[axis] < low[axis] || cell[axis] >= high[axis]) return false;
  }
  return true;
}

export function intersectBoxes(a: Box, b: Box): Box | undefined {
  for (let axis = 0; axis < 3; axis++) {
    if (Math.max(a.low[axis], b.low[axis]) >= Math.min(a.high[axis], b.high[axis]))
      return undefined;
  }
  return {
    low: vectorOf((axis) => Math.max(a.low[axis], b.low[axis])),
    high: vectorOf((axis) => Math.min(a.high[axis], b.high[axis])),
  };
}

export function growBox({ low, high }: Box, width: number, dimension: Dimension): Box {
  return {
    low: vectorOf((axis) => (axis < dimension ? low[axis] - width : low[axis])),
    high: vectorOf((axis) => (axis < dimension ? high[axis] + width : high[axis])),
  };
}

export function shiftBox({ low, high }: Box, by: Vector): Box {
  return {
    low: vectorOf((axis) => low[axis] + by[axis]),
    high: vectorOf((axis) => high[axis] + by[axis]),
  };
}

/** The box with its range along one axis replaced. */
export function withRange(box: Box, axis: number, from: number, to: number): Box {
  return {
    low: vectorOf((other) => (other === axis ? from : box.low[other])),
    high: vectorOf((other) => (other === axis ? to : box.high[other])),
  };
}

/** The position of a cell in the box's cells, counted with x fastest. */
export function cellIndex({ low, high }: Box, i: number, j: number, k: number): number {
  return i - low[0] + (high[0] - low[0]) * (j - low[1] + (high[1] - low[1]) * (k - low[2]));
}

export function cellAt(box: Box, index: number): Vector {
  const { low, high } = box;
  const width = high[0] - low[0];
  const depth = high[1] - low[1];
  const row = Math.floor(index / width);
  const plane = Math.floor(row / depth);
  return [low[0] + index - row * width, low[1] + row - plane * depth, low[2] + plane];
}

/** Visits the cells in the order of `cellIndex`. */
export function forEachCell(
  { low, high }: Box,
  visit: (i: number, j: number, k: number, index: number) => void,
): void {
  let index = 0;
  for (let k = low[2]; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      for (let i = low[0]; i < high[0]; i++) visit(i, j, k, index++);
    }
  }
}
