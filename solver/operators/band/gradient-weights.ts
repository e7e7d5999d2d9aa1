import { length, scale, type Vector } from '../../common/vector.ts';
import { applyTensor, mapEigenvalues, tensorOf } from '../../common/tensor.ts';

/** A direction in which the neighbours are spread less than this gets no slope. */
const LEAST_SPREAD = 0.08;

/**
 * Weights that give the gradient as Σ weight (neighbour's value − own), by least squares with each
 * neighbour counting as the inverse square of its distance. A zero displacement is left out.
 */
export function gradientWeights(displacements: readonly Vector[]): Vector[] {
  const nearness = displacements.map((step) => (length(step) > 0 ? 1 / length(step) : 0));
  const directions = displacements.map((step, row) => scale(step, nearness[row]));
  const spread = tensorOf((row, column) =>
    directions.reduce((sum, direction) => sum + direction[row] * direction[column], 0),
  );
  const inverse = mapEigenvalues(spread, (value) => (value > LEAST_SPREAD ? 1 / value : 0));
  return directions.map((direction, row) => scale(applyTensor(inverse, direction), nearness[row]));
}
