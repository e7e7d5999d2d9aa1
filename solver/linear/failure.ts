import { RunError } from '../common/errors.ts';
import { formatPoint, vectorOf } from '../common/vector.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { gatherAll } from '../parallel/communicator.ts';
import type { Graph } from './graph.ts';
import type { Outcome } from './krylov.ts';

/** The error for a solve that has not converged. `subject` says what it was for. Collective. */
export function failureOf(
  { communicator, count, centroids, grids }: Graph,
  subject: string,
  { iterations, reduction }: Outcome,
  { residual, weights }: { residual: ValueArray; weights: ValueArray },
): RunError {
  let worst = { size: -1, node: 0 };
  for (let component = 0; component < residual.components; component++) {
    for (let node = 0; node < count; node++) {
      const weighted = Math.abs(residual.get(node, component)) * weights.get(node);
      const size = Number.isNaN(weighted) ? Infinity : weighted;
      if (size > worst.size) worst = { size, node };
    }
  }
  const own = { size: worst.size, point: vectorOf((axis) => centroids[3 * worst.node + axis]) };
  const { point } = gatherAll(communicator, own).reduce((a, b) => (b.size > a.size ? b : a));
  const place = formatPoint(point, grids[0].dimension);
  if (Number.isNaN(reduction)) {
    return new RunError(`The solve for ${subject} met a value that is not finite, at ${place}.`);
  }
  return new RunError(
    `The solve for ${subject} did not converge in ${iterations} iterations. Its residual is ` +
      `${reduction.toExponential(1)} of that of a zero guess, and largest at ${place}. ` +
      'Refine the mesh there, or raise numerics.tolerance.',
  );
}
