import { addTensors, applyTensor, mapEigenvalues, type Tensor } from '../../common/tensor.ts';
import { dot, subtract } from '../../common/vector.ts';
import type { Grid } from '../../geometry/grid.ts';
import type { Group, Patch } from './group.ts';
import { type IsOpen, stiffnessOf } from './stiffness.ts';

const OPEN_STIFFNESS_LIMIT = 1.5;
/** The share of the normal velocity that walls may take away in a step of Courant number 1. */
const WALL_DAMPING_LIMIT = 0.8;

export type Owner = Pick<Group, 'cell' | 'volume' | 'centroid' | 'patches'>;

/**
 * A wall damps the velocity along its normal at a rate that goes with its normal tensor over the
 * volume behind it. In a narrow gap that would overshoot, so this shrinks the tensor across the gap.
 */
function stableTensor(grid: Grid, { volume, patches }: Owner, { normalTensor }: Patch): Tensor {
  const [x, y, z] = grid.spacing;
  const most = WALL_DAMPING_LIMIT * volume * (1 / x + 1 / y + (grid.dimension === 3 ? 1 / z : 0));
  const total = patches.map((patch) => patch.normalTensor).reduce(addTensors);
  if (total[0] + total[1] + total[2] <= most) return normalTensor;
  return mapEigenvalues(normalTensor, (value, axis) => {
    const facing = dot(axis, applyTensor(total, axis));
    return facing > most ? (value * most) / facing : value;
  });
}

function openShareOf(grid: Grid, owner: Owner, isOpen: IsOpen): number {
  const stiffness = Math.max(...stiffnessOf(grid, { ...owner, links: [] }, isOpen));
  return Math.min(1, OPEN_STIFFNESS_LIMIT / stiffness);
}

/** A row of the `PATCH` table. */
export function patchGeometry(grid: Grid, owner: Owner, patch: Patch, isOpen: IsOpen): number[] {
  const openShare = isOpen(patch.boundary) ? openShareOf(grid, owner, isOpen) : 0;
  const tensor = stableTensor(grid, owner, patch);
  return subtract(patch.centroid, owner.centroid).concat(
    patch.areaVector,
    tensor,
    patch.area,
    openShare,
  );
}
