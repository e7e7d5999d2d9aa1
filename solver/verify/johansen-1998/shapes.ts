import type { ErrorNorms } from '../../models/model.ts';
import { compareError, type Figure, NORM_NAMES } from '../report/comparison.ts';
import type { Keys } from '../shared/keys.ts';

export const centredSquare = (cells: number) => ({
  min: [-0.5, -0.5],
  max: [0.5, 0.5],
  cells: [cells, cells],
});

export const star = (mean: number, swing: number) => ({
  type: 'implicit',
  name: 'star',
  function: `hypot(x, y) - ${mean} - ${swing} * cos(6 * atan2(y, x))`,
});

export const FLOWER = star(0.25, 0.05);

export const refinedWalls = (levels: number): Keys => ({
  refinement: { levels, where: [{ walls: ['star'] }] },
});

/** One of the paper's refined runs. */
interface RefinedCase extends Omit<ErrorNorms, 'l2'> {
  readonly cells: number;
  readonly levels: number;
}

export function compareRefined(ours: ErrorNorms, published: RefinedCase): Figure[] {
  const { cells, levels } = published;
  return (['l1', 'linf'] as const).map((norm) =>
    compareError(
      `${cells}² to ${cells << levels}², ${NORM_NAMES[norm]}`,
      ours[norm],
      published[norm],
    ),
  );
}
