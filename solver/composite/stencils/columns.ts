// Flat cells form columns, within which diffusion is far faster than between them.
import { cellVolume } from '../../geometry/grid.ts';
import type { Combination } from '../../linear/sparse-rows.ts';
import type { Composite } from '../composite.ts';

const MOST_ASPECT = 2;
/** Diffusion damps a chequerboard of columns at this rate, over the square of their width. */
const CHEQUER_DAMPING = 4;
/** A wall that closes less than this share of a column's floor crosses several layers, which hold it. */
const LEVEL = 0.5;

export const hasFlatCells = (spacing: readonly number[]): boolean =>
  Math.max(...spacing) > MOST_ASPECT * Math.min(...spacing);

/**
 * Whether a patch's slope rests on its own column more than on all others. If not, it would feed a
 * chequerboard of columns faster than diffusion between them could damp it.
 */
export function holdsColumn(composite: Composite, patch: number, slope: Combination): boolean {
  const node = composite.patches.nodes[patch];
  const grid = composite.gridOf(node);
  const spacing = grid.spacing.slice(0, grid.dimension);
  const area = composite.patches.planarAreas[patch];
  const isLevel = area * Math.min(...spacing) > LEVEL * cellVolume(grid);
  if (!hasFlatCells(spacing) || !isLevel) return true;
  const wideAxes = [...spacing.keys()].filter(
    (axis) => spacing[axis] > MOST_ASPECT * Math.min(...spacing),
  );
  const cellsApart = (other: number, axis: number): number =>
    Math.abs(composite.centre(other, axis) - composite.centre(node, axis)) / spacing[axis];
  let hold = (CHEQUER_DAMPING * cellVolume(grid)) / (area * Math.max(...spacing) ** 2);
  for (let term = 0; term < slope.length; term++) {
    const isInColumn = wideAxes.every((axis) => cellsApart(slope.columns[term], axis) < 0.5);
    hold -= isInColumn ? slope.weights[term] : Math.abs(slope.weights[term]);
  }
  return hold > 0;
}
