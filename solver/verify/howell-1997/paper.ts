import type { Comparison, Paper, Table } from '../comparison.ts';
import { box, fluid, SMOOTH, unitDomain, vortices } from '../flows/keys.ts';
import { differences, endsOf, rowsOf, SECOND_ORDER } from '../flows/rows.ts';
import type { Snapshot } from '../flows/snapshot.ts';
import { inTurn, type Keys } from '../flows/trial.ts';

/** The paper's figures on the same grids. Stokes flow is one too slow to carry itself along. */
const TABLE_5_1 = [
  { flow: 'Stokes', viscosity: 0.01, speed: 1e-6, published: [2.327e-4, 1.78] },
  { flow: 'Re 100', viscosity: 0.01, speed: 1, published: [1.889e-3, 2.38] },
  { flow: 'Euler', viscosity: 0, speed: 1, published: [3.576e-3, 2.37] },
] as const;

const withPatch = (cells: number): Keys => ({
  domain: unitDomain(cells, cells),
  refinement: { levels: 1, ratio: 4, where: [{ region: box([0.25, 0.25], [0.75, 0.75]) }] },
});

function velocityRows(
  quantity: string,
  runs: Snapshot[],
  { speed, published }: { speed: number; published: readonly [number, number] },
): Comparison[] {
  const [u, v] = ['u', 'v'].map((name) => differences(name, runs));
  const norms = u.map((own, pair) => ({ ...own, l2: Math.hypot(own.l2, v[pair].l2) / speed }));
  return rowsOf(quantity, norms, { l2: published }, SECOND_ORDER);
}

async function* smooth(): AsyncIterable<Table> {
  const rows = await inTurn(TABLE_5_1, async (entry) => {
    const { flow, viscosity, speed } = entry;
    const velocity = [
      `-${speed} * sin(pi*x)^2 * sin(2*pi*y)`,
      `${speed} * sin(2*pi*x) * sin(pi*y)^2`,
    ];
    const caseOn = (cells: number): Keys => ({
      ...withPatch(cells),
      physics: fluid(viscosity),
      initial: { velocity },
      numerics: SMOOTH,
      time: { end: 0.5, step: 1 / (8 * cells) },
    });
    return velocityRows(flow, await endsOf([16, 32, 64].map(caseOn)), entry);
  });
  yield { title: 'Table 5.1: a smooth flow over a patch, on 16² to 64²', rows: rows.flat() };
}

/** A patch of unit circulation, whose vorticity falls linearly to zero across its edge. */
function patchSpin(r: string): string {
  const [inner, outer] = [0.04 - 1.5 / 256, 0.04 + 1.5 / 256];
  const cone = (radius: number, within: string): string =>
    `(${radius} / 2 - min(${within}, ${radius}) / 3) * min(${within}, ${radius})^2`;
  const total = (outer ** 3 - inner ** 3) / 6;
  return `(${cone(inner, r)} - ${cone(outer, r)}) / (${2 * Math.PI * total} * ${r}^2)`;
}

async function* merger(): AsyncIterable<Table> {
  const caseOn = (cells: number): Keys => ({
    ...withPatch(cells),
    physics: fluid(0),
    initial: {
      velocity: vortices(
        [
          [0.44, 0.5],
          [0.56, 0.5],
        ],
        patchSpin,
      ),
    },
    time: { end: 0.01, step: 0.01 / (cells / 2) },
  });
  const runs = await endsOf([32, 64, 128].map(caseOn));
  yield {
    title: 'Table 5.2: two vortices merge, on 32² to 128²',
    rows: velocityRows('velocity', runs, { speed: 1, published: [0.0849, 1.4] }),
  };
}

export const paper: Paper = { name: 'howell-1997', studies: { smooth, merger } };
