import { compare, type Convergence, type Row } from '../report/comparison.ts';
import { box, fluid, type Keys, SMOOTH, unitDomain, vortices } from '../shared/keys.ts';
import { differences } from '../shared/richardson.ts';
import { inTurn } from '../shared/runs.ts';
import { endOf } from '../shared/snapshot.ts';
import type { Studies } from '../study.ts';

interface Flow {
  readonly name: string;
  /** The unit of its velocity. */
  readonly speed: number;
  readonly published: Convergence;
  readonly isSameProblem: boolean;
}

/** Stokes flow is one too slow to carry itself along. The paper does not give its viscosity. */
const TABLE_5_1 = [
  {
    name: 'Stokes',
    viscosity: 0.01,
    speed: 1e-6,
    published: [2.327e-4, 1.78],
    isSameProblem: false,
  },
  { name: 'Re 100', viscosity: 0.01, speed: 1, published: [1.889e-3, 2.38], isSameProblem: true },
  { name: 'Euler', viscosity: 0, speed: 1, published: [3.576e-3, 2.37], isSameProblem: true },
] as const;

const withPatch = (cells: number): Keys => ({
  domain: unitDomain([cells, cells]),
  refinement: { levels: 1, ratio: 4, where: [{ region: box([0.25, 0.25], [0.75, 0.75]) }] },
});

async function compareVelocity(
  cases: Keys[],
  { name, speed, published, isSameProblem }: Flow,
): Promise<Row> {
  const runs = await inTurn(cases, endOf);
  const [u, v] = ['u', 'v'].map((field) => differences(field, runs));
  const errors = u.map(({ l2 }, pair) => Math.hypot(l2, v[pair].l2) / speed);
  return compare(`${name}: velocity, L2`, errors, published, { inTheory: 2, isSameProblem });
}

const measureSmooth = (): Promise<Row[]> =>
  inTurn(TABLE_5_1, (flow) => {
    const { viscosity, speed } = flow;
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
    return compareVelocity([16, 32, 64].map(caseOn), flow);
  });

/**
 * A patch whose vorticity falls linearly to zero across its edge. The paper's strength of -1 is a
 * circulation of -2π, since its pair makes a quarter of a turn by t = 0.01.
 */
function patchSpin(r: string): string {
  const [inner, outer] = [0.04 - 1.5 / 256, 0.04 + 1.5 / 256];
  const cone = (radius: number, within: string): string =>
    `(${radius} / 2 - min(${within}, ${radius}) / 3) * min(${within}, ${radius})^2`;
  const total = (outer ** 3 - inner ** 3) / 6;
  return `(${cone(inner, r)} - ${cone(outer, r)}) / (${total} * ${r}^2)`;
}

const PAIR = [
  [0.44, 0.5],
  [0.56, 0.5],
];

async function measureMerger(): Promise<Row[]> {
  const caseOn = (cells: number): Keys => ({
    ...withPatch(cells),
    physics: fluid(0),
    initial: { velocity: vortices(PAIR, patchSpin) },
    time: { end: 0.01, cfl: 0.9 },
  });
  const flow = { name: 'Euler', speed: 1, published: [0.0849, 1.4], isSameProblem: true } as const;
  return [await compareVelocity([32, 64, 128].map(caseOn), flow)];
}

export const studies: Studies = {
  smooth: {
    title: 'Table 5.1: a smooth flow over a refined patch',
    grids: '16² to 64², one level of ratio 4',
    measure: measureSmooth,
  },
  merger: {
    title: 'Table 5.2: two vortices merge',
    grids: '32² to 128², one level of ratio 4',
    measure: measureMerger,
  },
};
