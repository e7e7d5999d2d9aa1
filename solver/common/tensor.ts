import { add, dot, scale, subtract, type Vector, vectorOf } from './vector.ts';

/** A symmetric tensor as xx, yy, zz, xy, xz, yz. */
export type Tensor = readonly number[];

/** The row and the column of each of its entries. */
export const TENSOR_AXES = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
];

/** Where row `i` and column `j` of a symmetric tensor lie among its six entries. */
export const TENSOR_ENTRY = [
  [0, 3, 4],
  [3, 1, 5],
  [4, 5, 2],
] as const;

const OFF_DIAGONAL = TENSOR_AXES.filter(([row, column]) => row !== column);
const JACOBI_SWEEPS = 8;

export const tensorOf = (entry: (row: number, column: number) => number): Tensor =>
  TENSOR_AXES.map(([row, column]) => entry(row, column));

export const addTensors = (a: Tensor, b: Tensor): Tensor =>
  a.map((entry, index) => entry + b[index]);

export function applyTensor(tensor: Tensor, [x, y, z]: Vector): Vector {
  return vectorOf((row) => {
    const entries = TENSOR_ENTRY[row];
    return tensor[entries[0]] * x + tensor[entries[1]] * y + tensor[entries[2]] * z;
  });
}

/** A positive semi-definite tensor's eigenvectors and eigenvalues, by Jacobi rotations. */
function principalAxes(tensor: Tensor): { axis: Vector; value: number }[] {
  const form = (a: Vector, b: Vector): number => dot(a, applyTensor(tensor, b));
  const negligible = 1e-15 * (tensor[0] + tensor[1] + tensor[2]);
  const axes: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  for (let sweep = 0, isDiagonal = false; sweep < JACOBI_SWEEPS && !isDiagonal; sweep++) {
    isDiagonal = true;
    for (const [p, q] of OFF_DIAGONAL) {
      const [a, b] = [axes[p], axes[q]];
      const coupling = form(a, b);
      if (Math.abs(coupling) <= negligible) continue;
      isDiagonal = false;
      const angle = Math.atan2(2 * coupling, form(a, a) - form(b, b)) / 2;
      axes[p] = add(scale(a, Math.cos(angle)), scale(b, Math.sin(angle)));
      axes[q] = subtract(scale(b, Math.cos(angle)), scale(a, Math.sin(angle)));
    }
  }
  return axes.map((axis) => ({ axis, value: form(axis, axis) }));
}

/** The tensor with the same principal axes, and each eigenvalue changed. */
export function mapEigenvalues(
  tensor: Tensor,
  change: (value: number, axis: Vector) => number,
): Tensor {
  const axes = principalAxes(tensor).map(({ axis, value }) => ({
    axis,
    value: change(value, axis),
  }));
  return tensorOf((row, column) =>
    axes.reduce((sum, { axis, value }) => sum + value * axis[row] * axis[column], 0),
  );
}
