import { compareNorms, type Published, type Row } from '../report/comparison.ts';
import type { Keys } from '../shared/keys.ts';
import { dirichlet, errorsOf, poissonKeys } from '../shared/poisson.ts';
import { inTurn } from '../shared/runs.ts';
import type { Studies, Study } from '../study.ts';
import { laplace } from './laplace.ts';
import { centredSquare, compareRefined, FLOWER, refinedWalls, star } from './shapes.ts';

const RADIUS = 'hypot(x, y)';
const COSINE = 'cos(3 * atan2(y, x))';
/** r⁴ cos 3θ, and its slope out of the fluid. */
const CUBIC = '(x^3 - 3 * x * y^2)';
const PHI = `${RADIUS} * ${CUBIC}`;
const SLOPE = `(nx * x + ny * y) * ${CUBIC} / ${RADIUS} + 3 * ${RADIUS} * (nx * (x^2 - y^2) - 2 * ny * x * y)`;

const inStar = (cells: number, keys: Keys = {}): Keys =>
  poissonKeys(PHI, `7 * ${RADIUS}^2 * ${COSINE}`, {
    domain: centredSquare(cells),
    geometry: { fluid: [star(0.3, 0.15)] },
    ...keys,
  });

const VARIABLE_COEFFICIENT = {
  physics: {
    model: 'poisson',
    coefficient: `1 - ${RADIUS}^2`,
    source: `(7 * ${RADIUS}^2 - 15 * ${RADIUS}^4) * ${COSINE}`,
  },
};

const GIVEN_SLOPES = {
  geometry: { solid: [FLOWER] },
  boundaries: { default: dirichlet(PHI), star: { type: 'neumann', value: SLOPE } },
};

const TABLE_3 = [
  { cells: 80, levels: 1, linf: 1.36e-6, l1: 2.51e-7 },
  { cells: 160, levels: 1, linf: 2.58e-7, l1: 7.75e-8 },
  { cells: 160, levels: 2, linf: 3.2e-7, l1: 8.4e-8 },
];

const uniform = (title: string, published: Published, keys?: Keys): Study => ({
  title,
  grids: '320² and 640²',
  headlines: ['solution, L∞'],
  async measure() {
    const errors = await inTurn([320, 640], (cells) => errorsOf(inStar(cells, keys)));
    return compareNorms('solution', errors, published, { isSameProblem: true });
  },
});

async function measureRefined(): Promise<Row[]> {
  const rows = await inTurn(TABLE_3, async (published) => {
    const { cells, levels } = published;
    return compareRefined(await errorsOf(inStar(cells, refinedWalls(levels))), published);
  });
  return rows.flat();
}

export const studies: Studies = {
  star: uniform('Table 2: Problem 1, Poisson in a star', {
    linf: [2.27e-8, 2.9],
    l1: [5.02e-9, 1.8],
  }),
  refined: {
    title: 'Table 3: Problem 1, refined at the wall',
    grids: '80² and 160², one and two levels',
    headlines: ['160² to 640², L∞'],
    measure: measureRefined,
  },
  coefficient: uniform(
    'Table 4: Problem 2, a variable coefficient',
    { linf: [2.28e-8, 2.9], l1: [6e-9, 1.7] },
    VARIABLE_COEFFICIENT,
  ),
  neumann: uniform(
    'Table 5: Problem 3, a flower with given slopes',
    { linf: [2.21e-7, 1.98] },
    GIVEN_SLOPES,
  ),
  laplace,
};
