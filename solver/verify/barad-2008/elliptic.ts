// The paper states neither where it refines nor its steps and end time, so those are ours, and only the
// table on a single grid bounds our errors.
import { compareNorms, type Published, SECOND_ORDER } from '../report/comparison.ts';
import { ball, box, type Keys, unitDomain } from '../shared/keys.ts';
import { dirichlet, errorsOf, poissonKeys } from '../shared/poisson.ts';
import { inTurn } from '../shared/runs.ts';
import type { Studies, Study } from '../study.ts';

const DIFFUSIVITY = 0.01;

interface Problem {
  /** Those of the finer run's base grid. */
  readonly cells: readonly number[];
  readonly refinement?: { readonly levels: number; readonly ratio: number };
  readonly published: Published;
}

const sines = (waveNumbers: readonly number[]): string =>
  waveNumbers.map((wave, axis) => `sin(${wave} * ${'xyz'[axis]})`).join(' * ');

function poisson(cells: readonly number[]): Keys {
  const waveNumbers = [1.3, 2.2, 3.1].slice(0, cells.length);
  const phi = sines(waveNumbers);
  return poissonKeys(phi, `-${Math.hypot(...waveNumbers) ** 2} * ${phi}`);
}

function heat(cells: readonly number[]): Keys {
  const shape = sines(cells.map(() => 5));
  const temperature = `${shape} * cos(t)`;
  const source = `${shape} * (${25 * cells.length * DIFFUSIVITY} * cos(t) - sin(t))`;
  return {
    physics: { model: 'heat', diffusivity: DIFFUSIVITY, source },
    initial: { temperature },
    boundaries: { default: dirichlet(temperature) },
    time: { end: 1, step: 2 / cells[0] },
    numerics: { tolerance: 1e-10 },
    exact: { temperature },
  };
}

/** Each level covers half of the one below, on any grid, and the first one's edge crosses the wall. */
function slabs(dimension: number, levels: number): Keys[] {
  const corner = (x: number, rest: number): number[] => [x, rest, rest].slice(0, dimension);
  return Array.from({ length: levels }, (_, level) => ({
    region: box(corner(0, 0), corner(0.5 / 2 ** level, 1)),
    levels: level + 1,
  }));
}

function measureOf(
  equation: (cells: readonly number[]) => Keys,
  { cells, refinement, published }: Problem,
): Study['measure'] {
  const middle = cells.map(() => 0.5);
  const keysOn = (counts: readonly number[]): Keys => ({
    ...equation(counts),
    domain: unitDomain(counts),
    geometry: { solid: [ball(middle, 0.25)] },
    refinement: refinement && { ...refinement, where: slabs(counts.length, refinement.levels) },
  });
  return async () => {
    const errors = await inTurn([cells.map((count) => count / 2), cells].map(keysOn), errorsOf);
    const demands = { inTheory: SECOND_ORDER, isSameProblem: !refinement };
    return compareNorms('solution', errors, published, demands);
  };
}

const headlines = ['solution, L∞'];

export const elliptic: Studies = {
  'poisson-2d': {
    title: 'Table V: Poisson, in flat cells',
    grids: '16×320 and 32×640, one level of ratio 2',
    headlines,
    measure: measureOf(poisson, {
      cells: [32, 640],
      refinement: { levels: 1, ratio: 2 },
      published: { l1: [2.457e-5, 1.98], l2: [4.852e-5, 1.98], linf: [2.836e-4, 1.89] },
    }),
  },
  'poisson-3d': {
    title: 'Table VI: Poisson, round a sphere',
    grids: '32×32×128 and 64×64×256',
    headlines,
    measure: measureOf(poisson, {
      cells: [64, 64, 256],
      published: { l1: [1.403e-5, 2.2], l2: [2.167e-5, 2.07], linf: [1.02e-3, 1.93] },
    }),
  },
  'heat-2d': {
    title: 'Table VII: heat, round a circle',
    grids: '8×16 and 16×32, two levels of ratio 4',
    headlines,
    measure: measureOf(heat, {
      cells: [16, 32],
      refinement: { levels: 2, ratio: 4 },
      published: { l1: [1.336e-3, 1.97], l2: [2.039e-3, 1.96], linf: [1.075e-2, 1.76] },
    }),
  },
  'heat-3d': {
    title: 'Table VIII: heat, round a sphere',
    grids: '8×8×16 and 16×16×32, one level of ratio 4',
    headlines,
    measure: measureOf(heat, {
      cells: [16, 16, 32],
      refinement: { levels: 1, ratio: 4 },
      published: { l1: [1.212e-3, 2.01], l2: [1.922e-3, 1.99], linf: [1.299e-2, 1.89] },
    }),
  },
};
