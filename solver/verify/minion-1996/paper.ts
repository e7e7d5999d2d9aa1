import { convergence, type Paper, type Table } from '../comparison.ts';
import { box, fluid, inflow, SMOOTH, unitDomain, vortices } from '../flows/keys.ts';
import { differences, endsOf } from '../flows/rows.ts';
import { complete, inTurn, type Keys } from '../flows/trial.ts';

const DRIFTING = [
  '1 - 2 * cos(2*pi*(x - t)) * sin(2*pi*(y - t))',
  '1 + 2 * sin(2*pi*(x - t)) * cos(2*pi*(y - t))',
];

/** By ratio, the paper's error with 64 cells, and its order from 32. */
const TABLE_I = [
  { ratio: 2, error: 3.837e-4, order: 1.82 },
  { ratio: 4, error: 5.912e-4, order: 1.88 },
];

/** The root of the integral of the square of the error in u over the patch. */
async function patchError(cells: number, ratio: number): Promise<number> {
  const isInPatch = 'max(abs(x - 0.375), abs(y - 0.375)) < 0.125';
  const keys = {
    domain: { ...unitDomain(cells, cells), periodic: ['x', 'y'] },
    physics: fluid(0),
    initial: { velocity: DRIFTING },
    refinement: { levels: 1, ratio, where: [{ region: box([0.25, 0.25], [0.5, 0.5]) }] },
    numerics: SMOOTH,
    time: { end: 0.5, cfl: 0.95 },
    monitors: [
      { name: 'square', type: 'integral', of: `(${isInPatch}) * (u - (${DRIFTING[0]}))^2` },
    ],
  };
  return Math.sqrt((await complete(keys, 0.499)).series['square.value'].at(-1)!);
}

async function* patch(): AsyncIterable<Table> {
  const rows = await inTurn(TABLE_I, async ({ ratio, ...paper }) => ({
    quantity: `l2 u, ratio ${ratio}`,
    ours: convergence(await patchError(32, ratio), await patchError(64, ratio)),
    paper,
  }));
  yield { title: 'Table I: vortices cross a patch, on 32² and 64²', rows };
}

/** Table II, with cells twice as wide. Only the ratio of the third level changes. */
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
    domain: { min: [-64, -64], max: [64, 64], cells: [32, 32] },
    physics: fluid(0),
    initial: { velocity },
    boundaries: { default: inflow('-pi * y / (x^2 + y^2)', 'pi * x / (x^2 + y^2)') },
    refinement: { levels: 3, ratio: [4, ratio, 4], where },
    numerics: SMOOTH,
    time: { end: 2, cfl: 0.9 },
  };
}

async function* capture(): AsyncIterable<Table> {
  const runs = await endsOf([2, 4, 8].map(captureCase));
  const rows = ['u', 'v'].map((name) => {
    const [coarse, fine] = differences(name, runs, (centre) =>
      centre.every((entry) => Math.abs(entry) < 2),
    );
    const { order } = convergence(coarse.l2, fine.l2);
    return { quantity: `order of l2 ${name}`, ours: order, paper: 2, within: [1.8, 3] as const };
  });
  yield { title: 'Figure 8: vortex capture at t = 2, with finest cells of 1/8 to 1/32', rows };
}

export const paper: Paper = { name: 'minion-1996', studies: { patch, capture } };
