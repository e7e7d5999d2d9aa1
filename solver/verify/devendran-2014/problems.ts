import type { Published } from '../report/comparison.ts';
import { ball, type Keys, unitDomain } from '../shared/keys.ts';
import { dirichlet, poissonKeys } from '../shared/poisson.ts';

const [X, Y] = ['2 * pi * (x - sqrt(2) / 2)', '2 * pi * (y - sqrt(3) / 2)'];
const WAVE = `sin(${X}) * sin(${Y})`;
const SLOPE = `2 * pi * (nx * cos(${X}) * sin(${Y}) + ny * sin(${X}) * cos(${Y}))`;
const WAVE_3D = `${WAVE} * sin(2 * pi * (z - 0.54321))`;
const GIVEN_SLOPE = {
  boundaries: { default: dirichlet(WAVE), body: { type: 'neumann', value: SLOPE } },
};

export interface Problem {
  readonly name: string;
  readonly keys: Keys;
  readonly order?: 2;
  readonly dimension?: 2 | 3;
  /** Along each axis of the finer grid, if not 128. */
  readonly cells?: number;
  readonly solution: Published;
  /** Weighted by volume fraction. */
  readonly truncation?: Published;
  /** The largest real part of an eigenvalue, at 64². */
  readonly rightmost?: number;
}

export function keysOf({ keys, dimension = 2 }: Problem, cells: number): Keys {
  const phi = dimension === 2 ? WAVE : WAVE_3D;
  return poissonKeys(phi, `-${4 * dimension} * pi^2 * ${phi}`, {
    domain: unitDomain(Array<number>(dimension).fill(cells)),
    numerics: { order: 4, tolerance: 1e-13 },
    ...keys,
  });
}

const outside = (x: number, y: number, radius: number): Keys => ({
  geometry: { solid: [ball([x, y], radius, 'body')] },
});
const [CENTRED, LARGER] = [outside(0.5, 0.5, 0.25), outside(0.5, 0.5, 0.255)];
const [NUDGED, SHIFTED] = [outside(0.501, 0.501, 0.25), outside(0.51, 0.5, 0.25)];

export const CIRCLE: readonly Problem[] = [
  {
    name: 'second order',
    keys: CENTRED,
    order: 2,
    solution: { linf: [9.64e-5, 1.92], l1: [2.52e-5, 1.97] },
    truncation: { linf: [0.743, 1.72], l1: [1.64e-2, 1.96] },
  },
  {
    name: 'Dirichlet',
    keys: CENTRED,
    rightmost: -104,
    solution: { linf: [9.8e-8, 3.86], l1: [2.52e-8, 3.91] },
    truncation: { linf: [9.72e-4, 2.62], l1: [2.1e-5, 3.89] },
  },
  {
    name: 'Neumann',
    keys: { ...CENTRED, ...GIVEN_SLOPE },
    rightmost: -38,
    solution: { linf: [2.29e-7, 3.94], l1: [4.16e-8, 3.96] },
    truncation: { linf: [1.87e-3, 2.83], l1: [2.64e-5, 3.8] },
  },
];

export const PERTURBED: readonly Problem[] = [
  {
    name: 'r = 0.255, Dirichlet',
    keys: LARGER,
    rightmost: -106,
    solution: { linf: [9.48e-8, 3.88], l1: [2.47e-8, 3.92] },
    truncation: { linf: [7.01e-4, 3.1], l1: [2.17e-5, 3.91] },
  },
  {
    name: 'at 0.501, Dirichlet',
    keys: NUDGED,
    rightmost: -103,
    solution: { linf: [9.84e-8, 3.88], l1: [2.51e-8, 3.91] },
    truncation: { linf: [7.01e-4, 3.1], l1: [2.14e-5, 3.87] },
  },
  {
    name: 'at 0.51, Dirichlet',
    keys: SHIFTED,
    solution: { linf: [9.88e-8, 4.91], l1: [2.5e-8, 3.96] },
    truncation: { linf: [1.28e-3, 2.39], l1: [2.14e-5, 3.91] },
  },
  {
    name: 'r = 0.255, Neumann',
    keys: { ...LARGER, ...GIVEN_SLOPE },
    rightmost: -39,
    solution: { linf: [2.27e-7, 3.94], l1: [4.12e-8, 3.97] },
    truncation: { linf: [1.9e-3, 2.48], l1: [2.64e-5, 3.9] },
  },
  {
    name: 'at 0.501, Neumann',
    keys: { ...NUDGED, ...GIVEN_SLOPE },
    rightmost: -38,
    solution: { linf: [2.29e-7, 3.95], l1: [4.17e-8, 3.96] },
    truncation: { linf: [1.96e-3, 2.69], l1: [2.581e-5, 3.85] },
  },
  {
    name: 'at 0.51, Neumann',
    keys: { ...SHIFTED, ...GIVEN_SLOPE },
    rightmost: -38,
    solution: { linf: [2.33e-7, 3.94], l1: [4.21e-8, 3.96] },
    truncation: { linf: [2.1e-3, 2.63], l1: [2.542e-5, 3.91] },
  },
];

export const OTHERS: readonly Problem[] = [
  {
    name: 'cosine',
    keys: {
      geometry: {
        fluid: [{ type: 'implicit', function: 'y - 0.25 - sqrt(2) / 2 * (1 - cos(2 * pi * x))' }],
      },
    },
    rightmost: -51,
    solution: { linf: [1.58e-7, 4], l1: [4.82e-8, 3.93] },
    truncation: { linf: [9.03e-4, 3.06], l1: [2.05e-5, 3.86] },
  },
  {
    name: 'four circles',
    keys: {
      geometry: {
        solid: [0.25, 0.75].flatMap((x) => [0.25, 0.75].map((y) => ball([x, y], 0.215))),
      },
    },
    cells: 256,
    rightmost: -240,
    solution: { linf: [4.11e-9, 3.94], l1: [6.77e-10, 3.88] },
    truncation: { linf: [1e-4, 3.19], l1: [3.1e-6, 3.9] },
  },
];

export const SPHERE: Problem = {
  name: 'sphere',
  keys: { geometry: { fluid: [ball([0.5, 0.5, 0.5], 0.45)] } },
  dimension: 3,
  cells: 64,
  solution: { linf: [6.27e-6, 3.87], l1: [9.81e-7, 3.81], l2: [1.54e-6, 3.81] },
};
