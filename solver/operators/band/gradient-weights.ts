import { add, dot, length, scale, subtract, type Vector } from '../../common/vector.ts';

/** A direction in which the neighbours are spread less than this gets no slope. */
const LEAST_SPREAD = 0.08;
const JACOBI_SWEEPS = 6;
const PLANES = [
  [0, 1],
  [0, 2],
  [1, 2],
];

/** The principal axes of Σ d dᵀ, by Jacobi rotations. */
function principalAxes(directions: readonly Vector[]): Vector[] {
  const axes: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  for (let sweep = 0, isDiagonal = false; sweep < JACOBI_SWEEPS && !isDiagonal; sweep++) {
    isDiagonal = true;
    for (const [p, q] of PLANES) {
      const [a, b] = [axes[p], axes[q]];
      const coupling = spread(directions, a, b);
      if (Math.abs(coupling) < 1e-14) continue;
      isDiagonal = false;
      const angle =
        Math.atan2(2 * coupling, spread(directions, a, a) - spread(directions, b, b)) / 2;
      axes[p] = add(scale(a, Math.cos(angle)), scale(b, Math.sin(angle)));
      axes[q] = subtract(scale(b, Math.cos(angle)), scale(a, Math.sin(angle)));
    }
  }
  return axes;
}

function spread(directions: readonly Vector[], a: Vector, b: Vector): number {
  let sum = 0;
  for (const direction of directions) sum += dot(direction, a) * dot(direction, b);
  return sum;
}

/**
 * Weights that give the gradient as Σ weight (neighbour's value − own), by least squares with each
 * neighbour counting as the inverse square of its distance. A zero displacement is left out.
 */
export function gradientWeights(displacements: readonly Vector[]): Vector[] {
  const nearness = displacements.map((step) => (length(step) > 0 ? 1 / length(step) : 0));
  const directions = displacements.map((step, row) => scale(step, nearness[row]));
  const resolved = principalAxes(directions)
    .map((axis) => ({ axis, width: spread(directions, axis, axis) }))
    .filter(({ width }) => width > LEAST_SPREAD);
  return directions.map((direction, row) =>
    resolved.reduce<Vector>(
      (sum, { axis, width }) =>
        add(sum, scale(axis, (nearness[row] * dot(direction, axis)) / width)),
      [0, 0, 0],
    ),
  );
}
