import type { Dimension } from '../../common/vector.ts';
import { Monomials, type Series } from '../../geometry/moments/monomials.ts';
import { compare, compareNorms, type Row } from '../report/comparison.ts';
import type { Studies } from '../study.ts';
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
const grids = 'h = 1/64 and 1/128';
const headlines = ['volume, mean', 'wall, mean'];

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

const geometricMeanOf = (values: readonly number[]): number =>
  Math.exp(meanOf(values.map(Math.log)));

/** The mean over the moments, and then each moment by its powers. */
function momentRows(
  name: string,
  dimension: Dimension,
  ours: Series[],
  published: PublishedMoments,
): Row[] {
  const monomials = Monomials.of(dimension, DEGREE);
  const demands = { inTheory: DEGREE + 1 + dimension, isSameProblem: true };
  const rows = Object.entries(published).map(([powers, paper]) => {
    const index = monomials.indexOf(powers.split(',').map(Number));
    const errors = ours.map((onGrid) => onGrid[index]);
    return compare(`${name} (${powers})`, errors, paper, demands);
  });
  const papers = Object.values(published);
  const mean = [
    geometricMeanOf(papers.map(([error]) => error)),
    meanOf(papers.map(([, order]) => order)),
  ] as const;
  return [compare(`${name}, mean`, ours.map(geometricMeanOf), mean, demands), ...rows];
}

function measureMoments(
  dimension: Dimension,
  published: Record<'volume' | 'wall', PublishedMoments>,
): Row[] {
  const runs = GRIDS.map((cells) => momentErrors(dimension, cells));
  return (['volume', 'wall'] as const).flatMap((name) => {
    const errors = runs.map((run) => run[name]);
    return momentRows(name, dimension, errors, published[name]);
  });
}

const measureDivergence = (): Row[] =>
  ([2, 3] as const).flatMap((dimension) => {
    const errors = GRIDS.map((cells) => divergenceErrors(dimension, cells));
    return compareNorms(`${dimension}D`, errors, DIVERGENCE[dimension], { isSameProblem: true });
  });

export const studies: Studies = {
  ellipse: {
    title: "Table 1: the largest errors of an ellipse's moments",
    grids,
    headlines,
    measure: () => measureMoments(2, { volume: VOLUME_2D, wall: WALL_2D }),
  },
  ellipsoid: {
    title: "Tables 2 and 3: those of an ellipsoid's",
    grids,
    headlines,
    shortfalls: [
      {
        quantities: [
          'volume (1,0,0)',
          'volume (1,0,1)',
          'volume (0,1,2)',
          'wall (1,0,2)',
          'wall (2,1,1)',
        ],
        reason:
          "One cell sets each largest error, so single moments scatter: the paper's orders run from 4.4 to 8.2",
      },
    ],
    measure: () => measureMoments(3, { volume: VOLUME_3D, wall: WALL_3D }),
  },
  divergence: {
    title: 'Table 4: the divergence of a known flux',
    grids,
    headlines: ['2D, L1', '3D, L1'],
    shortfalls: [
      {
        quantities: ['2D, L1', '2D, L2', '2D, L∞', '3D, L1', '3D, L2', '3D, L∞'],
        reason:
          "The paper's flux may be misprinted: with half its wave number our errors are 1.2 to 1.9 times its own",
      },
    ],
    measure: measureDivergence,
  },
};
