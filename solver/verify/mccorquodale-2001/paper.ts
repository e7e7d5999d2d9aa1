import { compareNorms } from '../report/comparison.ts';
import type { Keys } from '../shared/keys.ts';
import { dirichlet, errorsOf } from '../shared/poisson.ts';
import { inTurn } from '../shared/runs.ts';
import type { Studies, Study } from '../study.ts';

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
const PUBLISHED = { l1: [undefined, 2], linf: [undefined, 2] } as const;

const studyOf = (title: string, isMoving: boolean): Study => ({
  title,
  grids: '120×80 and 240×160',
  headlines: ['Dirichlet, L∞', 'Neumann, L∞'],
  async measure() {
    const rows = await inTurn(Object.entries(WALLS), async ([name, wall]) => {
      const errors = await inTurn(STEPS, (steps) => errorsOf(keysOf(steps, wall, isMoving)));
      return compareNorms(name, errors, PUBLISHED, { isSameProblem: true });
    });
    return rows.flat();
  },
});

export const studies: Studies = {
  fixed: studyOf('Figures 4 and 5: heat round fixed ellipses', false),
  moving: studyOf('Figures 9 and 10: heat round moving ellipses', true),
};
