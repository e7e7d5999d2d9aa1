import type { Paper, Table } from '../comparison.ts';
import { compareNorms, dirichlet, errorsOf, type Keys, poissonKeys } from '../elliptic-cases.ts';
import { laplace } from './laplace.ts';
import { boundedErrors, centredSquare, FLOWER, refinedWalls, star } from './shapes.ts';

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

const PROBLEMS = [
  {
    title: 'Table 2: Problem 1, a star with given values, 640²',
    keys: {},
    published: { linf: [2.27e-8, 2.9], l1: [5.02e-9, 1.8] },
  },
  {
    title: 'Table 4: Problem 2, a variable coefficient, 640²',
    keys: {
      physics: {
        model: 'poisson',
        coefficient: `1 - ${RADIUS}^2`,
        source: `(7 * ${RADIUS}^2 - 15 * ${RADIUS}^4) * ${COSINE}`,
      },
    },
    published: { linf: [2.28e-8, 2.9], l1: [6e-9, 1.7] },
  },
  {
    title: 'Table 5: Problem 3, a flower with given slopes, 640²',
    keys: {
      geometry: { solid: [FLOWER] },
      boundaries: { default: dirichlet(PHI), star: { type: 'neumann', value: SLOPE } },
    },
    published: { linf: [2.21e-7, 1.98] },
  },
] as const;

const REFINED_CASES = [
  { cells: 80, levels: 1, linf: 1.36e-6, l1: 2.51e-7 },
  { cells: 160, levels: 1, linf: 2.58e-7, l1: 7.75e-8 },
  { cells: 160, levels: 2, linf: 3.2e-7, l1: 8.4e-8 },
];

async function* uniform(): AsyncIterable<Table> {
  for (const { title, keys, published } of PROBLEMS) {
    const errors = [await errorsOf(inStar(320, keys)), await errorsOf(inStar(640, keys))];
    yield { title, rows: compareNorms('solution', errors, published) };
  }
}

async function* refined(): AsyncIterable<Table> {
  const rows = [];
  for (const published of REFINED_CASES) {
    const { cells, levels } = published;
    rows.push(...boundedErrors(await errorsOf(inStar(cells, refinedWalls(levels))), published));
  }
  yield { title: 'Table 3: Problem 1, refined at the wall', rows };
}

export const paper: Paper = { name: 'johansen-1998', studies: { uniform, refined, laplace } };
