import { convergence, type Figure, ORDER_SLACK, type Paper, type Study } from '../comparison.ts';
import { dirichlet, errorsOf, type Keys } from '../elliptic-cases.ts';

/** Equations 18 and 19. */
const BUMP = 'exp(-(x^2 + y^2) / (5 * (t + 1)))';
const TEMPERATURE = `4 * ${BUMP} / (5 * pi * (t + 1))`;
const SOURCE = `4 * (x^2 + y^2 - 5 * (t + 1)) / (125 * pi * (t + 1)^3) * ${BUMP}`;
const WALLS = {
  Dirichlet: dirichlet(TEMPERATURE),
  Neumann: { type: 'neumann', value: `-2 * (nx * x + ny * y) / (5 * (t + 1)) * ${TEMPERATURE}` },
};

/** Tables II and III. Lengths are in units of γ. */
const GAMMA = Math.SQRT2 / 15;
const ELLIPSES = [
  { center: [-6, -5], radii: [3, 2], velocity: [-0.1, 0.2] },
  { center: [10, -7], radii: [2, 1], velocity: [-0.15, 0.15] },
  { center: [7, 3], radii: [1.5, 2], velocity: [-0.2, 0.2] },
];

/** The finest grids of Table I have as many steps as this, and 1.6 cells to a metre for each. */
const STEPS = [25, 50];

function keysOf(steps: number, wall: Keys, isMoving: boolean): Keys {
  const solid = ELLIPSES.map(({ center, radii, velocity }) => ({
    type: 'ellipsoid',
    name: 'holes',
    center: center.map((entry) => GAMMA * entry),
    radii: radii.map((entry) => GAMMA * entry),
    ...(isMoving && { translate: velocity.map((speed) => `${speed} * t`) }),
  }));
  return {
    domain: { min: [-1.5, -1], max: [1.5, 1], cells: [(24 * steps) / 5, (16 * steps) / 5] },
    geometry: { solid },
    physics: { model: 'heat', source: SOURCE },
    initial: { temperature: TEMPERATURE },
    boundaries: { default: dirichlet(TEMPERATURE), holes: wall },
    time: { end: 1, step: 1 / steps },
    numerics: { tolerance: 1e-12 },
    exact: { temperature: TEMPERATURE },
  };
}

/** The paper plots its errors, and states only their order. */
const ordersOf = (title: string, isMoving: boolean): Study =>
  async function* () {
    const rows: Figure[] = [];
    for (const [name, wall] of Object.entries(WALLS)) {
      const coarse = await errorsOf(keysOf(STEPS[0], wall, isMoving));
      const fine = await errorsOf(keysOf(STEPS[1], wall, isMoving));
      for (const norm of ['linf', 'l1'] as const) {
        const { error, order } = convergence(coarse[norm], fine[norm]);
        const quantity = `${name}: order of ${norm}, which is ${error.toExponential(2)}`;
        rows.push({ quantity, ours: order, paper: 2, within: [2 - ORDER_SLACK, Infinity] });
      }
    }
    yield { title, rows };
  };

export const paper: Paper = {
  name: 'mccorquodale-2001',
  studies: {
    fixed: ordersOf('Figures 4 and 5: fixed ellipses, h = 1/80', false),
    moving: ordersOf('Figures 9 and 10: moving ellipses, h = 1/80', true),
  },
};
