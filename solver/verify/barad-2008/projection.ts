// Section 5.2.4: the divergence that one projection leaves. The paper does not say where it refines.
import { compareNorms, FIRST_ORDER_AT_WALLS, type Published } from '../report/comparison.ts';
import { ball, fluid, type Keys, unitDomain } from '../shared/keys.ts';
import { projectAgain } from '../shared/projections.ts';
import { ONE_CELL } from '../shared/reasons.ts';
import { inTurn } from '../shared/runs.ts';
import type { Studies, Study } from '../study.ts';

const VELOCITY = ['sin(pi * x)', 'sin(2 * pi * y)', 'sin(3 * pi * z)'];

function sphereCase(cells: readonly number[]): Keys {
  const middle = cells.map(() => 0.5);
  return {
    domain: unitDomain(cells),
    geometry: { solid: [ball(middle, 0.25)] },
    physics: fluid(0),
    initial: { velocity: VELOCITY.slice(0, cells.length), density: '2 + sin(x) + sin(y) + sin(z)' },
    refinement: { levels: 1, where: [{ region: ball(middle, 0.3) }] },
  };
}

/** `cells` are those of the coarser run's base level. */
const measureOn =
  (cells: readonly number[], published: Published): Study['measure'] =>
  async () => {
    const divergences = await inTurn([cells, cells.map((count) => 2 * count)], async (counts) => {
      const [{ divergence }] = await projectAgain(sphereCase(counts), 1);
      return divergence;
    });
    const demands = { inTheory: FIRST_ORDER_AT_WALLS, isSameProblem: false };
    return compareNorms('divergence', divergences, published, demands);
  };

const headlines = ['divergence, L1'];

export const projection: Studies = {
  'projection-2d': {
    title: 'Table IX: a weighted projection round a circle',
    grids: '64×128 and 128×256, one level of ratio 2',
    headlines,
    shortfalls: [
      {
        quantities: ['divergence, L∞'],
        reason: ONE_CELL,
      },
    ],
    measure: measureOn([64, 128], {
      l1: [9.168e-4, 1.94],
      l2: [2.022e-3, 1.57],
      linf: [5.343e-2, 0.98],
    }),
  },
  'projection-3d': {
    title: 'Table X: the same round a sphere',
    grids: '16×16×32 and 32×32×64, one level of ratio 2',
    headlines,
    measure: measureOn([16, 16, 32], {
      l1: [4.303e-2, 1.82],
      l2: [6.223e-2, 1.72],
      linf: [0.6439, 1.01],
    }),
  },
};
