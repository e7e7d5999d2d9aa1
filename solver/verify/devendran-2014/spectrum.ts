import type { MeanPoissonModel } from '../../models/poisson/mean-model.ts';

/** Squaring stops once the slowest mode has changed by e to this power, and so outweighs the others. */
const HORIZON = 6;
const MOST_SQUARINGS = 120;

type Dense = Float64Array[];

/** The rows of the transpose of div(β grad), which has the same spectrum. */
function denseOf({ composite, operator }: MeanPoissonModel): Dense {
  const { count, volumes } = composite.nodes;
  const [unit, image] = [composite.nodeValues(), composite.nodeValues()];
  return Array.from({ length: count }, (_, node) => {
    unit.entries.fill(0)[node] = 1;
    operator.apply(unit, image);
    return image.entries.slice(0, count).map((entry, row) => -entry / volumes[row]);
  });
}

/** (I + matrix)² - I */
function squared(matrix: Dense): Dense {
  return matrix.map((row) => {
    const result = row.map((entry) => 2 * entry);
    row.forEach((entry, inner) => {
      const other = matrix[inner];
      if (entry === 0) return;
      for (let column = 0; column < row.length; column++) result[column] += entry * other[column];
    });
    return result;
  });
}

const sizeOf = (matrix: Dense): number =>
  Math.max(...matrix.map((row) => row.reduce((sum, entry) => sum + Math.abs(entry), 0)));

/**
 * The largest real part of any eigenvalue of the Laplacian L, not weighted by volume fraction. It is the
 * rate at which exp(tL) grows for large t, and repeated squaring gives that matrix.
 */
export function rightmostEigenvalue(model: MeanPoissonModel): number {
  const laplacian = denseOf(model);
  let time = 1 / sizeOf(laplacian);
  // Only its difference from the identity keeps the slow modes' digits.
  let change: Dense = laplacian.map((row) => row.map((entry) => time * entry));
  const growth = (): number => Math.log(sizeOf(change.map((row, at) => row.with(at, row[at] + 1))));
  for (let squarings = 0; squarings < MOST_SQUARINGS && Math.abs(growth()) < HORIZON; squarings++) {
    change = squared(change);
    time *= 2;
  }
  const before = growth();
  change = squared(change);
  return (growth() - before) / time;
}
