import { FIRST_ORDER_AT_WALLS, type Published } from '../report/comparison.ts';
import { ball, fluid, inflow, type Keys, OUTFLOW, SLIP, SMOOTH } from '../shared/keys.ts';
import { compareFields } from '../shared/richardson.ts';
import { inTurn } from '../shared/runs.ts';
import { endOf } from '../shared/snapshot.ts';
import type { Study } from '../study.ts';

const END = 0.0256;
/** The paper takes 64 steps on 512 cells. */
const CELLS_PER_STEP = 8;

/** Section 4.1. In 3D it is a quarter of the pipe, between planes of symmetry. */
function pipeCase(dimension: number, cells: number): Keys {
  const inSpace = <Entry>(...vector: Entry[]): Entry[] => vector.slice(0, dimension);
  const velocity = inSpace('1 - (y^2 + z^2) / 0.49^2', '0', '0');
  const domain =
    dimension === 2
      ? { cells: [cells, cells], min: [0, -0.5], max: [1, 0.5] }
      : { cells: [cells, cells / 2, cells / 2], min: [0, 0, 0], max: [1, 0.5, 0.5] };
  return {
    domain,
    geometry: {
      fluid: [{ type: 'cylinder', from: inSpace(-1, 0, 0), to: inSpace(2, 0, 0), radius: 0.49 }],
      solid: [ball(inSpace(0.5, 0, 0), 0.05)],
    },
    physics: fluid(0.01),
    initial: { velocity },
    boundaries: {
      xmin: inflow(...velocity),
      xmax: OUTFLOW,
      ...(dimension === 3 && { ymin: SLIP, zmin: SLIP }),
    },
    numerics: SMOOTH,
    time: { end: END, step: (END * CELLS_PER_STEP) / cells },
  };
}

const TABLE_1 = {
  u: { l1: [1.25e-4, 2.68], l2: [1.005e-3, 1.48], linf: [0.1221, 1.1] },
  v: { l1: [8.041e-5, 2.66], l2: [5.285e-4, 1.75], linf: [0.09729, 1.14] },
  pressure: { l1: [5.778e-4, 2.68], l2: [8.214e-4, 2.59], linf: [0.05485, -0.05] },
} as const;

const ACROSS: Published = { l1: [1.686e-5, 2.47], l2: [1.258e-4, 1.92], linf: [0.08784, 1.23] };
const TABLE_2 = {
  u: { l1: [5.193e-5, 2.32], l2: [4.341e-4, 1.73], linf: [0.156, 1.19] },
  v: ACROSS,
  w: ACROSS,
  pressure: { l1: [2.701e-5, 2.33], l2: [1.215e-4, 1.9], linf: [0.1759, 1.67] },
} as const;

const headlines = ['u, L1', 'pressure, L1'];

export const disc: Study = {
  title: 'Table 1: a disc in a channel',
  grids: 'h = 1/128 to 1/512',
  headlines,
  shortfalls: [
    {
      quantities: ['u, L1', 'pressure, L1'],
      reason:
        'After the impulsive start the error in time is of order 1.1 to 1.4, and it leads on the finest grid',
    },
  ],
  async measure() {
    const runs = await inTurn([128, 256, 512], (cells) => endOf(pipeCase(2, cells)));
    return compareFields(runs, TABLE_1, { inTheory: FIRST_ORDER_AT_WALLS, isSameProblem: true });
  },
};

export const sphere: Study = {
  title: 'Table 2: a sphere in a pipe',
  grids: 'h = 1/32 to 1/128, for 1/512',
  headlines,
  shortfalls: [
    {
      quantities: ['u, L1', 'v, L1', 'w, L1', 'pressure, L1', 'pressure, L∞'],
      reason: 'The start is as impulsive, and the sphere is only 3 cells wide on the coarsest grid',
    },
  ],
  async measure() {
    const runs = await inTurn([32, 64, 128], (cells) => endOf(pipeCase(3, cells)));
    return compareFields(runs, TABLE_2, { inTheory: FIRST_ORDER_AT_WALLS, isSameProblem: false });
  },
};
