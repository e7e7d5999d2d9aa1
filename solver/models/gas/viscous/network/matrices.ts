import { mapEigenvalues, TENSOR_ENTRY, tensorOf } from '../../../../common/tensor.ts';

/** 3 by 3, by rows. These functions write into `result`, which may not be one of their inputs. */
export type Matrix = Float64Array;

export const newMatrix = (): Matrix => new Float64Array(9);

export const transposed = (entry: number): number => 3 * (entry % 3) + Math.floor(entry / 3);

/** a b, or aᵀ b. */
export function multiply(result: Matrix, a: Matrix, b: Matrix, isTransposed = false): Matrix {
  const [down, across] = isTransposed ? [1, 3] : [3, 1];
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      const first = down * row;
      result[3 * row + column] =
        a[first] * b[column] +
        a[first + across] * b[3 + column] +
        a[first + 2 * across] * b[6 + column];
    }
  }
  return result;
}

function cofactor(matrix: Matrix, entry: number): number {
  const row = Math.floor(entry / 3);
  const [below, last] = [3 * ((row + 1) % 3), 3 * ((row + 2) % 3)];
  const [next, beyond] = [(entry + 1) % 3, (entry + 2) % 3];
  return (
    matrix[below + next] * matrix[last + beyond] - matrix[below + beyond] * matrix[last + next]
  );
}

const determinantOf = (matrix: Matrix): number =>
  matrix[0] * cofactor(matrix, 0) +
  matrix[1] * cofactor(matrix, 1) +
  matrix[2] * cofactor(matrix, 2);

/** For a symmetric matrix. */
export const isPositiveDefinite = (matrix: Matrix): boolean =>
  matrix[0] > 0 && cofactor(matrix, 8) > 0 && determinantOf(matrix) > 0;

/** The inverse of a positive semi-definite matrix, less the eigenvalues that are below `least`. */
export function invertAbove(result: Matrix, matrix: Matrix, least: number): void {
  const determinant = determinantOf(matrix);
  const minors = cofactor(matrix, 0) + cofactor(matrix, 4) + cofactor(matrix, 8);
  // The determinant over the sum of the minors is less than every eigenvalue.
  if (determinant > least * minors + least ** 3) {
    for (let entry = 0; entry < 9; entry++) result[entry] = cofactor(matrix, entry) / determinant;
    return;
  }
  const tensor = tensorOf((row, column) => matrix[3 * row + column]);
  const inverse = mapEigenvalues(tensor, (value) => (value > least ? 1 / value : 0));
  result.set(TENSOR_ENTRY.flat().map((entry) => inverse[entry]));
}
