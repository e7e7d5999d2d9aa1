import { MeanPoissonModel } from '../../models/poisson/mean-model.ts';
import { near, type Row } from '../report/comparison.ts';
import { contextOf } from '../shared/poisson.ts';
import { inTurn } from '../shared/runs.ts';
import type { Shortfall, Studies } from '../study.ts';
import { compareErrors } from './errors.ts';
import { CIRCLE, keysOf, OTHERS, PERTURBED, type Problem, SPHERE } from './problems.ts';
import { rightmostEigenvalue } from './spectrum.ts';

/** The whole spectrum needs dense matrices, so its grid is coarser than the paper's. */
const SPECTRUM_CELLS = 22;
const EIGENVALUE_SLACK = 0.03;

const inTinyCells = (...names: string[]): Shortfall => ({
  quantities: names.map((name) => `${name}: truncation, L∞`),
  reason:
    "Kerf's stencils tie a tiny cell more stiffly to a Dirichlet wall. The solution does not suffer",
});

const measureAll = (problems: readonly Problem[]) => async (): Promise<Row[]> =>
  (await inTurn(problems, compareErrors)).flat();

/** Every spectrum must lie in the left half-plane, whether or not it ends where the paper's does. */
async function compareSpectra(): Promise<Row[]> {
  const problems = [...CIRCLE, ...PERTURBED, ...OTHERS];
  const ours = await inTurn(problems, async (problem) => {
    const context = await contextOf(keysOf(problem, SPECTRUM_CELLS));
    return rightmostEigenvalue(new MeanPoissonModel(context, problem.order));
  });
  return [
    { quantity: 'largest of all problems', ours: Math.max(...ours), within: [-Infinity, 0] },
    ...problems.flatMap(({ name, rightmost }, index) =>
      rightmost ? near(name, ours[index], rightmost, EIGENVALUE_SLACK) : [],
    ),
  ];
}

export const studies: Studies = {
  circle: {
    title: 'Table 3.1: Poisson outside a circle',
    grids: '64² and 128²',
    headlines: ['second order: solution, L∞', 'Dirichlet: solution, L∞', 'Neumann: solution, L∞'],
    shortfalls: [inTinyCells('second order', 'Dirichlet')],
    measure: measureAll(CIRCLE),
  },
  perturbed: {
    title: 'Tables 3.3 and 3.4: the circle, grown or moved',
    grids: '64² and 128²',
    headlines: ['at 0.51, Dirichlet: solution, L∞', 'at 0.51, Neumann: solution, L∞'],
    shortfalls: [inTinyCells('at 0.51, Dirichlet')],
    measure: measureAll(PERTURBED),
  },
  others: {
    title: 'Tables 3.5 and 3.6: under a cosine, and round four circles',
    grids: 'To 128², and to 256²',
    headlines: ['cosine: solution, L∞', 'four circles: solution, L∞'],
    shortfalls: [inTinyCells('four circles')],
    measure: measureAll(OTHERS),
  },
  spectra: {
    title: 'Table 3.7: the largest real part of an eigenvalue',
    grids: `${SPECTRUM_CELLS}², for 64²`,
    headlines: ['largest of all problems', 'Dirichlet', 'Neumann'],
    shortfalls: [
      {
        quantities: ['cosine'],
        reason:
          "This eigenvalue depends on the domain alone, so the paper's curve is probably not the printed one",
      },
    ],
    measure: compareSpectra,
  },
  sphere: {
    title: 'Table 3.8: inside a sphere',
    grids: '32³ and 64³',
    headlines: ['sphere: solution, L∞'],
    measure: measureAll([SPHERE]),
  },
};
