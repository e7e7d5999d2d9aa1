import type { Vector } from '../../common/vector.ts';
import { compare, compareNorms, type Row } from '../report/comparison.ts';
import { box, fluid, inflow, type Keys, SMOOTH, unitDomain, vortices } from '../shared/keys.ts';
import { differences } from '../shared/richardson.ts';
import { inTurn, summaryOf } from '../shared/runs.ts';
import { endOf } from '../shared/snapshot.ts';
import type { Studies } from '../study.ts';

const DRIFTING = [
  '1 - 2 * cos(2*pi*(x - t)) * sin(2*pi*(y - t))',
  '1 + 2 * sin(2*pi*(x - t)) * cos(2*pi*(y - t))',
];

/** By ratio, the paper's error with 64 cells, and its order from 32. */
const TABLE_I = [
  { ratio: 2, published: [3.837e-4, 1.82] },
  { ratio: 4, published: [5.912e-4, 1.88] },
] as const;

/** The root of the integral of the square of the error in u over the patch. */
async function patchError(cells: number, ratio: number): Promise<number> {
  const isInPatch = 'max(abs(x - 0.375), abs(y - 0.375)) < 0.125';
  const keys = {
    domain: { ...unitDomain([cells, cells]), periodic: ['x', 'y'] },
    physics: fluid(0),
    initial: { velocity: DRIFTING },
    refinement: { levels: 1, ratio, where: [{ region: box([0.25, 0.25], [0.5, 0.5]) }] },
    numerics: SMOOTH,
    time: { end: 0.5, cfl: 0.95 },
    monitors: [
      { name: 'square', type: 'integral', of: `(${isInPatch}) * (u - (${DRIFTING[0]}))^2` },
    ],
  };
  return Math.sqrt((await summaryOf(keys)).monitors.square.value);
}

const measurePatch = (): Promise<Row[]> =>
  inTurn(TABLE_I, async ({ ratio, published }) => {
    const errors = await inTurn([32, 64], (cells) => patchError(cells, ratio));
    return compare(`ratio ${ratio}: u, L2`, errors, published, { isSameProblem: true });
  });

/** Table II. Only the ratio of the second level changes. */
function captureCase(ratio: number): Keys {
  const velocity = vortices(
    [
      [0, 1],
      [0, -1],
    ],
    (r) => `pi / 2 * (1 - exp(-2 * ${r}^2)) / ${r}^2`,
  );
  const where = [16, 6, 2].map((reach, index) => ({
    region: box([-reach, -reach], [reach, reach]),
    levels: index + 1,
  }));
  return {
    domain: { min: [-64, -64], max: [64, 64], cells: [64, 64] },
    physics: fluid(0),
    initial: { velocity },
    boundaries: { default: inflow('-pi * y / (x^2 + y^2)', 'pi * x / (x^2 + y^2)') },
    refinement: { levels: 3, ratio: [4, ratio, 4], where },
    numerics: SMOOTH,
    time: { end: 2, cfl: 0.9 },
  };
}

/** The paper plots only the order, on the finest level. */
async function measureCapture(): Promise<Row[]> {
  const runs = await inTurn([2, 4, 8].map(captureCase), endOf);
  const isChosen = (centre: Vector): boolean => centre.every((entry) => Math.abs(entry) < 2);
  return ['u', 'v'].flatMap((name) => {
    const errors = differences(name, runs, { isChosen });
    return compareNorms(name, errors, { l2: [undefined, 2] }, { isSameProblem: true });
  });
}

export const studies: Studies = {
  patch: {
    title: 'Table I: vortices cross a refined patch',
    grids: '32² and 64²',
    measure: measurePatch,
  },
  capture: {
    title: 'Figure 8: vortex capture, at t = 2',
    grids: 'Four levels, with finest cells of 1/16 to 1/64',
    shortfalls: [
      {
        quantities: ['v, L2'],
        reason:
          "The largest errors lie near the finest level's edge, which cuts through the vortices",
      },
    ],
    measure: measureCapture,
  },
};
