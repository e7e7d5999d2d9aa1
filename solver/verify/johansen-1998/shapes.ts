import type { ErrorNorms } from '../../models/model.ts';
import type { Figure } from '../comparison.ts';
import { type Keys, MOST_ERROR_RATIO } from '../elliptic-cases.ts';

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

export const boundedErrors = (ours: ErrorNorms, published: RefinedCase): Figure[] =>
  (['linf', 'l1'] as const).map((norm) => ({
    quantity: `${published.cells}² to ${published.cells << published.levels}², ${norm}`,
    ours: ours[norm],
    paper: published[norm],
    within: [0, MOST_ERROR_RATIO * published[norm]],
  }));
