import { applyTensor, mapEigenvalues, type Tensor } from '../../common/tensor.ts';
import { dot, scale, type Vector } from '../../common/vector.ts';

/** A direction in which the neighbours are spread less than this gets no slope. */
const LEAST_SPREAD = 0.08;

const nearnessOf = (step: Vector): number => (dot(step, step) > 0 ? 1 / dot(step, step) : 0);

/** The sum of each direction times itself. */
function spreadOf(displacements: readonly Vector[]): Tensor {
  let [xx, yy, zz, xy, xz, yz] = [0, 0, 0, 0, 0, 0];
  for (const step of displacements) {
    const nearness = nearnessOf(step);
    xx += nearness * step[0] * step[0];
    yy += nearness * step[1] * step[1];
    zz += nearness * step[2] * step[2];
    xy += nearness * step[0] * step[1];
    xz += nearness * step[0] * step[2];
    yz += nearness * step[1] * step[2];
  }
  // No step has a part along an axis without spread, so any value does there.
  return [xx || 1, yy || 1, zz || 1, xy, xz, yz];
}

/** The cofactors and the determinant of a tensor, with `less` taken from its diagonal. */
function adjugateOf(tensor: Tensor, less: number): { cofactors: Tensor; determinant: number } {
  const [xx, yy, zz] = [tensor[0] - less, tensor[1] - less, tensor[2] - less];
  const [xy, xz, yz] = [tensor[3], tensor[4], tensor[5]];
  const cofactors = [
    yy * zz - yz * yz,
    xx * zz - xz * xz,
    xx * yy - xy * xy,
    xz * yz - xy * zz,
    xy * yz - xz * yy,
    xy * xz - xx * yz,
  ];
  return { cofactors, determinant: xx * cofactors[0] + xy * cofactors[3] + xz * cofactors[4] };
}

function inverseOf(spread: Tensor): Tensor {
  // By Sylvester's criterion, these minors are positive if every direction has enough spread.
  const margin = adjugateOf(spread, LEAST_SPREAD);
  if (spread[0] > LEAST_SPREAD && margin.cofactors[2] > 0 && margin.determinant > 0) {
    const { cofactors, determinant } = adjugateOf(spread, 0);
    return cofactors.map((cofactor) => cofactor / determinant);
  }
  return mapEigenvalues(spread, (value) => (value > LEAST_SPREAD ? 1 / value : 0));
}

/**
 * Weights that give the gradient as Σ weight (neighbour's value − own), by least squares with each
 * neighbour counting as the inverse square of its distance. A zero displacement is left out.
 */
export function gradientWeights(displacements: readonly Vector[]): Vector[] {
  const inverse = inverseOf(spreadOf(displacements));
  return displacements.map((step) => scale(applyTensor(inverse, step), nearnessOf(step)));
}
