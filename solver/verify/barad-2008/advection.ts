// Section 5.2.1: a bump drifts down an inclined channel. The paper does not say for how long.
import { compareNorms, FIRST_ORDER_AT_WALLS, type Published } from '../report/comparison.ts';
import {
  distanceFrom,
  fluid,
  inflow,
  type Keys,
  OUTFLOW,
  SLIP,
  SMOOTH,
  unitDomain,
} from '../shared/keys.ts';
import { inTurn, summaryOf } from '../shared/runs.ts';
import type { Studies, Study } from '../study.ts';

const DIRECTION = [1.13, 1.14, 1];
const END = 0.1;
const COURANT_NUMBER = 0.4;
const [LEVELS, RATIO] = [2, 4];

function channelCase(cells: readonly number[], refinement?: Keys): Keys {
  const direction = DIRECTION.slice(0, cells.length);
  const velocity = direction.map((entry) => entry / Math.hypot(...direction));
  const bump = `exp(-${distanceFrom(velocity.map((entry) => `${entry} * t`))}^2)`;
  const [from, to] = [-2, 3].map((distance) => velocity.map((entry) => distance * entry));
  const sides = ['x', 'y', 'z'].slice(0, cells.length).flatMap((axis) => [
    [`${axis}min`, { ...inflow(...velocity), bump }],
    [`${axis}max`, OUTFLOW],
  ]);
  const finest = Math.max(...cells) * (refinement ? RATIO ** LEVELS : 1);
  return {
    domain: unitDomain(cells),
    geometry: { fluid: [{ type: 'cylinder', from, to, radius: 0.212 }] },
    physics: fluid(0, { scalars: { bump: {} } }),
    initial: { velocity, bump },
    boundaries: { ...Object.fromEntries(sides), default: SLIP },
    refinement,
    numerics: SMOOTH,
    time: { end: END, step: COURANT_NUMBER / finest },
    exact: { bump },
  };
}

/** `cells` are those of the coarser run. Our errors are from the exact solution. */
const measureOn =
  (cells: readonly number[], published: Published, refinement?: Keys): Study['measure'] =>
  async () => {
    const errors = await inTurn([cells, cells.map((count) => 2 * count)], async (counts) => {
      return (await summaryOf(channelCase(counts, refinement))).errors.bump;
    });
    const demands = { inTheory: FIRST_ORDER_AT_WALLS, isSameProblem: false };
    return compareNorms('scalar', errors, published, demands);
  };

const headlines = ['scalar, L1'];

export const advection: Studies = {
  'advection-2d': {
    title: 'Table I: a bump in an inclined channel',
    grids: '128² and 256², for 512²',
    headlines,
    measure: measureOn([128, 128], {
      l1: [5.642e-6, 2.02],
      l2: [1.95e-5, 1.78],
      linf: [4.174e-3, 1],
    }),
  },
  'advection-refined': {
    title: 'Table II: the bump, refined round its peak',
    grids: '16² and 32², two levels of ratio 4',
    headlines,
    shortfalls: [
      {
        quantities: ['scalar, L∞'],
        reason:
          "Not established. The errors are a third to a twentieth of the paper's, whose levels are not stated",
      },
    ],
    measure: measureOn(
      [16, 16],
      { l1: [3.519e-5, 2.12], l2: [1.347e-4, 2.09], linf: [5.775e-3, 1.21] },
      {
        levels: LEVELS,
        ratio: RATIO,
        where: [{ when: 'bump > 0.6', levels: 1 }, { when: 'bump > 0.9' }],
      },
    ),
  },
  'advection-flat': {
    title: 'Table III: the bump in flat cells',
    grids: '64×256 and 128×512, for 256×1024',
    headlines,
    measure: measureOn([64, 256], {
      l1: [3.064e-5, 1.91],
      l2: [2.062e-4, 1.48],
      linf: [8.468e-3, 0.99],
    }),
  },
  'advection-3d': {
    title: 'Table IV: the bump in a pipe',
    grids: '16×16×32 and 32×32×64',
    headlines,
    shortfalls: [
      {
        quantities: ['scalar, L1'],
        reason:
          'Kerf solves for the velocity that the paper prescribes, and in this pipe that converges at order 1.1',
      },
    ],
    measure: measureOn([16, 16, 32], {
      l1: [2.165e-3, 1.96],
      l2: [4.439e-3, 1.99],
      linf: [3.224e-2, 0.76],
    }),
  },
};
