import { FIRST_ORDER_AT_WALLS } from '../report/comparison.ts';
import { ball, fluid, type Keys, SLIP, SMOOTH } from '../shared/keys.ts';
import { compareFields } from '../shared/richardson.ts';
import { ONE_CELL } from '../shared/reasons.ts';
import { inTurn } from '../shared/runs.ts';
import { endOf } from '../shared/snapshot.ts';
import type { Study } from '../study.ts';

/** Section 5.3, above the plane of symmetry. The steps are the paper's, and the scalar is ours. */
function cavityCase(cells: number): Keys {
  const spin = '0.1 * (3 * (t / 100)^2 - 2 * (t / 100)^3)';
  return {
    domain: { min: [-0.5, -0.5, 0], max: [0.5, 0.5, 0.5], cells: [cells, cells, cells / 2] },
    geometry: { fluid: [ball([0, 0, 0], 0.5)] },
    physics: fluid(1, { scalars: { dye: {} } }),
    initial: { dye: 'x' },
    boundaries: {
      zmin: SLIP,
      default: { type: 'no-slip', velocity: [`-y * ${spin}`, `x * ${spin}`, 0] },
    },
    numerics: SMOOTH,
    time: { end: 6, step: 30 / cells },
  };
}

const ALONG = { l1: [7.966e-7, 1.81], l2: [1.391e-6, 1.73], linf: [2.517e-5, 1.05] } as const;
const TABLE_XI = {
  u: ALONG,
  v: ALONG,
  w: { l1: [8.78e-9, 2.23], l2: [2.318e-8, 2.02], linf: [7.595e-7, 2.03] },
  pressure: { l1: [2.801e-6, 2.19], l2: [4.607e-6, 2.25], linf: [6.384e-5, 1.85] },
  dye: { l1: [1.473e-5, 1.94], l2: [1.076e-4, 1.5], linf: [2.02e-3, 1] },
} as const;

export const cavity: Study = {
  title: 'Table XI: a turning sphere',
  grids: '20³ to 80³, for 64³ to 256³',
  headlines: ['u, L1', 'pressure, L1', 'dye, L1'],
  shortfalls: [
    {
      quantities: ['u, L∞', 'v, L∞'],
      reason: ONE_CELL,
    },
    {
      quantities: ['pressure, L1', 'pressure, L2', 'pressure, L∞'],
      reason:
        "The pressure is about 1e-7, and is lost in the error of its viscous part. The paper's error is as large, but falls",
    },
  ],
  async measure() {
    const runs = await inTurn([20, 40, 80].map(cavityCase), endOf);
    return compareFields(runs, TABLE_XI, { inTheory: FIRST_ORDER_AT_WALLS, isSameProblem: false });
  },
};
