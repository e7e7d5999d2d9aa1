import { type Vector, vectorOf } from '../../common/vector.ts';
import {
  compareNorms,
  FIRST_ORDER_AT_WALLS,
  type Published,
  type Row,
  SECOND_ORDER,
} from '../report/comparison.ts';
import { ball, SMOOTH } from '../shared/keys.ts';
import { differences } from '../shared/richardson.ts';
import { ONE_CELL } from '../shared/reasons.ts';
import { inTurn, prepare } from '../shared/runs.ts';
import {
  endOf,
  indexIn,
  isWhole,
  type Layer,
  type Snapshot,
  snapshotOf,
} from '../shared/snapshot.ts';
import type { Study } from '../study.ts';
import { streamKeys } from './stream.ts';

const GRIDS = [128, 256, 512];

function isInWholeCell(layer: Layer, point: Vector): boolean {
  const cell = vectorOf((axis) => Math.floor(point[axis] / layer.grid.spacing[axis]));
  return isWhole(layer, indexIn(layer.grid, cell));
}

/**
 * Each of the paper's tables has all cells, and then those that are whole on the coarsest grid. Its
 * norms are divided by the domain's area, which is `volume`.
 */
function rowsOf(name: string, runs: Snapshot[], volume: number, [all, whole]: Published[]): Row[] {
  const isChosen = (centre: Vector): boolean => isInWholeCell(runs[0][0], centre);
  return [
    ...compareNorms(name, differences(name, runs, { volume }), all, {
      inTheory: FIRST_ORDER_AT_WALLS,
      isSameProblem: true,
    }),
    ...compareNorms(
      `${name} in whole cells`,
      differences(name, runs, { volume, isChosen }),
      whole,
      {
        inTheory: SECOND_ORDER,
        isSameProblem: true,
      },
    ),
  ];
}

const BODIES = [
  ball([0.75, 0.75], 0.1),
  { type: 'ellipsoid', center: [0.25, 0.625], radii: [0.15, 0.1] },
  { type: 'ellipsoid', center: [0.5, 0.25], radii: [0.2, 0.1] },
];

/** The projection takes the pressure gradient from a uniform stream, so the two have one error. */
export const projection: Study = {
  title: 'Tables 1 and 2: a projection round three bodies',
  grids: '128² to 512²',
  headlines: ['u, L1', 'v, L1'],
  shortfalls: [
    {
      quantities: ['u, L∞'],
      reason: ONE_CELL,
    },
  ],
  async measure() {
    const runs = await inTurn(GRIDS, async (cells) => {
      const keys = { ...streamKeys(1, cells), geometry: { solid: BODIES }, time: { end: 1 } };
      return snapshotOf(await prepare(keys));
    });
    return [
      ...rowsOf('u', runs, 1, [
        { l1: [2.76e-4, 1.92], l2: [5.31e-4, 1.52], linf: [3.09e-2, 1.1] },
        { l1: [2.32e-4, 1.92], l2: [2.16e-4, 1.87], linf: [2.09e-3, 1.41] },
      ]),
      ...rowsOf('v', runs, 1, [
        { l1: [1.89e-4, 1.92], l2: [4.57e-4, 1.46], linf: [2.63e-2, 1.08] },
        { l1: [1.53e-4, 1.93], l2: [1.83e-4, 1.81], linf: [2.37e-3, 1.23] },
      ]),
    ];
  },
};

const LENGTH = 4;
/** The paper's Courant number of 0.9, with steps that halve exactly from grid to grid. */
const CELLS_PER_STEP = 128 / 38;
const BOTTOM = '1e-6 + 0.5 * (0.2 - 1e-6) * (1 + cos(pi / 2 * min(2, max(0, x - 1))))';

export const diverging: Study = {
  title: 'Tables 3 and 4: a diverging channel',
  grids: '128×32 to 512×128',
  headlines: ['u, L1', 'v, L1'],
  shortfalls: [
    {
      quantities: ['u in whole cells, L∞', 'v, L∞', 'v in whole cells, L∞'],
      reason: 'The largest errors lie along the sloping wall, where single cells set them',
    },
  ],
  async measure() {
    const runs = await inTurn(GRIDS, (cells) =>
      endOf({
        ...streamKeys(LENGTH, cells),
        geometry: { fluid: [{ type: 'implicit', function: `${BOTTOM} - min(y, 1 - y)` }] },
        numerics: SMOOTH,
        time: { end: 1, step: CELLS_PER_STEP / cells },
      }),
    );
    return [
      ...rowsOf('u', runs, LENGTH, [
        { l1: [1.97e-5, 1.64], l2: [8.99e-5, 1.21], linf: [1.35e-3, 0.8] },
        { l1: [9.49e-6, 2.18], l2: [4.2e-5, 1.79], linf: [6.04e-4, 1.08] },
      ]),
      ...rowsOf('v', runs, LENGTH, [
        { l1: [2.59e-6, 1.95], l2: [8.13e-6, 1.71], linf: [4.56e-4, 1.55] },
        { l1: [1.91e-6, 2.12], l2: [4.95e-6, 1.94], linf: [7.72e-5, 1.1] },
      ]),
    ];
  },
};
