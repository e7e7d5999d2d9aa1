import { FIRST_ORDER_AT_WALLS } from '../report/comparison.ts';
import { fluid, inflow, type Keys, OUTFLOW, SLIP, SMOOTH } from '../shared/keys.ts';
import { compareFields } from '../shared/richardson.ts';
import { ONE_CELL } from '../shared/reasons.ts';
import { inTurn } from '../shared/runs.ts';
import { endOf } from '../shared/snapshot.ts';
import type { Study } from '../study.ts';

/** Section 5.5.1, to 0.012 of the time that the current takes to cross. The scalar starts as the depth. */
function sillCase(cells: number): Keys {
  const end = 0.012 * 20480;
  return {
    domain: { min: [0, -256], max: [4096, 0], cells: [cells, cells / 16] },
    geometry: {
      solid: [{ type: 'implicit', function: 'y + 256 - 196 * exp(-(x - 1024)^2 / 2e5)' }],
    },
    physics: fluid(1e-6, { gravity: [0, -9.81], scalars: { dye: {} } }),
    initial: { velocity: [0.2, 0], density: '1001 - exp(0.0673 * y)', dye: '-y' },
    boundaries: { xmin: inflow(0.2, 0), xmax: OUTFLOW, default: SLIP },
    numerics: SMOOTH,
    time: { end, step: (end * 10.24) / cells },
  };
}

const STATED = {
  u: { l1: [1.633e-5, 1.97], l2: [8.106e-5, 1.62], linf: [5.923e-3, 0.97] },
  v: { l1: [1.356e-5, 1.8], l2: [1.235e-4, 1.46], linf: [5.703e-3, 0.93] },
  density: { l1: [6.636e-4, 2.02], l2: [1.884e-3, 1.94], linf: [1.995e-2, 1.52] },
} as const;

/** The paper gives neither its scalar nor its pressure's unit. Our pressure holds the water's weight. */
const UNSTATED = {
  pressure: { l1: [8.876e-5, 1.92], l2: [2.108e-4, 1.31], linf: [2.546e-3, 0.68] },
  dye: { l1: [1.222e-2, 1.8], l2: [7.575e-2, 1.46], linf: [2.97, 1.01] },
} as const;

export const sill: Study = {
  title: 'Table XIII: stratified flow past a sill',
  grids: '256×16 to 1024×64',
  headlines: ['u, L1', 'density, L1'],
  shortfalls: [
    {
      quantities: ['u, L∞', 'v, L∞'],
      reason: ONE_CELL,
    },
    {
      quantities: ['dye, L1', 'dye, L2'],
      reason:
        'The scalar is ours. It is linear, and its largest errors lie in the small cells on the sill',
    },
  ],
  async measure() {
    const runs = await inTurn([256, 512, 1024].map(sillCase), endOf);
    const inTheory = FIRST_ORDER_AT_WALLS;
    return [
      ...compareFields(runs, STATED, { inTheory, isSameProblem: true }),
      ...compareFields(runs, UNSTATED, { inTheory, isSameProblem: false }),
    ];
  },
};
