import type { Dimension } from '../../common/vector.ts';
import { Monomials, type Series } from '../../geometry/moments/monomials.ts';
import {
  type Comparison,
  convergence,
  type Convergence,
  ORDER_SLACK,
  type Paper,
  type Table,
} from '../comparison.ts';
import { divergenceErrors } from './divergence-errors.ts';
import { DEGREE, momentErrors } from './moment-errors.ts';
import {
  DIVERGENCE,
  type PublishedMoments,
  VOLUME_2D,
  VOLUME_3D,
  WALL_2D,
  WALL_3D,
} from './published.ts';

const GRIDS = [64, 128];

function meanOf(all: readonly Convergence[]): Convergence {
  const mean = (read: (one: Convergence) => number): number =>
    all.reduce((sum, one) => sum + read(one), 0) / all.length;
  return {
    error: Math.exp(mean(({ error }) => Math.log(error))),
    order: mean(({ order }) => order),
  };
}

/**
 * One moment's largest error falls in a different cell on each grid, so its order scatters: the
 * paper's own run from 4.4 to 8.2. So the mean must match the paper's, and a single moment must
 * either match or be within one of the order in theory.
 */
function momentTable(title: string, published: PublishedMoments, [coarse, fine]: Series[]): Table {
  const rows = Object.entries(published).map(([key, [error, order]]): Comparison => {
    const powers = key.split(',').map(Number);
    const index = Monomials.of(powers.length, DEGREE).indexOf(powers);
    const inTheory = DEGREE + 1 + powers.length;
    return {
      quantity: `(${key})`,
      ours: convergence(coarse[index], fine[index]),
      paper: { error, order },
      leastOrder: Math.min(order - ORDER_SLACK, inTheory - 1),
    };
  });
  const mean = {
    quantity: 'mean',
    ours: meanOf(rows.map(({ ours }) => ours)),
    paper: meanOf(rows.map(({ paper }) => paper)),
  };
  return { title: `${title}, largest error at h = 1/128`, rows: [...rows, mean] };
}

function divergenceRows(dimension: Dimension): Comparison[] {
  const [coarse, fine] = GRIDS.map((cells) => divergenceErrors(dimension, cells));
  return (['linf', 'l1', 'l2'] as const).map((norm) => {
    const [error, order] = DIVERGENCE[dimension][norm];
    const ours = convergence(coarse[norm], fine[norm]);
    return { quantity: `${dimension}D ${norm}`, ours, paper: { error, order } };
  });
}

function* tables(): Generator<Table> {
  const ellipse = GRIDS.map((cells) => momentErrors(2, cells));
  yield momentTable(
    'Table 1: volume moments of an ellipse',
    VOLUME_2D,
    ellipse.map(({ volume }) => volume),
  );
  yield momentTable(
    'Table 1: wall moments of an ellipse',
    WALL_2D,
    ellipse.map(({ wall }) => wall),
  );
  const ellipsoid = GRIDS.map((cells) => momentErrors(3, cells));
  yield momentTable(
    'Table 2: volume moments of an ellipsoid',
    VOLUME_3D,
    ellipsoid.map(({ volume }) => volume),
  );
  yield momentTable(
    'Table 3: wall moments of an ellipsoid',
    WALL_3D,
    ellipsoid.map(({ wall }) => wall),
  );
  yield {
    title: 'Table 4: the divergence of a known flux, at h = 1/128',
    rows: [...divergenceRows(2), ...divergenceRows(3)],
  };
}

export const paper: Paper = { name: 'schwartz-2015', studies: { moments: tables } };
