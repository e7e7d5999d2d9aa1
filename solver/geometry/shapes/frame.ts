import type { Placement } from '../../case/schema/shapes.ts';
import {
  add,
  cross,
  dot,
  length,
  scale,
  subtract,
  type Vector,
  vectorOf,
} from '../../common/vector.ts';
import { compileExpression } from '../../expression/evaluate.ts';

/**
 * The map `rows · p + offset` to a shape's own coordinates. The point p is measured from the
 * domain's low corner, so that a domain far from the origin keeps every digit.
 */
export interface Frame {
  readonly rows: readonly Vector[];
  readonly offset: Vector;
}

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const unit = (vector: Vector): Vector => {
  const size = length(vector);
  return vectorOf((axis) => vector[axis] / size);
};

export const multiply = (rows: readonly Vector[], vector: Vector): Vector => [
  dot(rows[0], vector),
  dot(rows[1], vector),
  dot(rows[2], vector),
];

export const transpose = (rows: readonly Vector[]): Vector[] =>
  AXES.map((_, column) => vectorOf((row) => rows[row][column]));

export const determinant = ([a, b, c]: readonly Vector[]): number => dot(a, cross(b, c));

export function invert(rows: readonly Vector[]): Vector[] {
  const [a, b, c] = rows;
  const volume = determinant(rows);
  const columns = [cross(b, c), cross(c, a), cross(a, b)];
  return transpose(columns.map((column) => vectorOf((axis) => column[axis] / volume)));
}

/** The frame with its origin moved to a point of its own coordinates. */
export const centredAt = ({ rows, offset }: Frame, point: Vector): Frame => ({
  rows,
  offset: subtract(offset, point),
});

/** The frame whose coordinates are `matrix` times those of the given one. */
export function mapped({ rows, offset }: Frame, matrix: readonly Vector[]): Frame {
  const columns = transpose(rows).map((column) => multiply(matrix, column));
  return { rows: transpose(columns), offset: multiply(matrix, offset) };
}

/** Rodrigues' formula, with quarter turns exact so that walls stay on grid planes. */
function rotationMatrix(degrees: number, axis: Vector): Vector[] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cosine, sine] = [exact(Math.cos(radians)), exact(Math.sin(radians))];
  const turn = (vector: Vector): Vector => {
    const along = scale(axis, dot(axis, vector));
    const across = subtract(vector, along);
    return add(along, add(scale(across, cosine), scale(cross(axis, across), sine)));
  };
  return transpose(AXES.map(turn));
}

/** The frame of a shape within its parent's: translation, rotation and scale are undone in turn. */
export function placedFrame(parent: Frame, placement: Placement, time: number): Frame {
  const { translate, rotate, scale: factors } = placement;
  let frame = parent;
  if (translate) {
    const shifts = translate.map((shift) => compileExpression(shift, ['t'])([time]));
    const shift = vectorOf((axis) => shifts[axis] ?? 0);
    frame = centredAt(frame, shift);
  }
  if (rotate) {
    const backwards = rotationMatrix(-rotate.degrees, unit(rotate.axis));
    frame = centredAt(mapped(centredAt(frame, rotate.about), backwards), scale(rotate.about, -1));
  }
  return factors ? shrunk(frame, factors) : frame;
}

/** The frame with each coordinate divided by its factor. */
export const shrunk = ({ rows, offset }: Frame, factors: Vector): Frame => ({
  rows: rows.map((row, index) => vectorOf((axis) => row[axis] / factors[index])),
  offset: vectorOf((axis) => offset[axis] / factors[axis]),
});
