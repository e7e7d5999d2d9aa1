import { compareNorms } from '../report/comparison.ts';
import { type Keys, unitDomain } from '../shared/keys.ts';
import { inTurn, summaryOf } from '../shared/runs.ts';
import type { Studies } from '../study.ts';

/** The second table is of the x-momentum, which is u to 0.1%. */
const TABLES = {
  density: { linf: [4.45e-7, 1.22], l2: [1.75e-9, 1.95] },
  u: { linf: [7.84e-7, 1.09], l2: [3.57e-9, 1.78] },
} as const;

/** Equations 42 to 49, with the undisturbed density and speed of sound equal to 1. */
const densityFrom = (start: string): string => `1 + 0.001 * max(0, 1 - (${start} / 0.4)^2)^4`;

/** Along a characteristic u + c = 6 c − 5. Each pass of this fixed point gains three digits. */
const startOf = (density: string): string => `along - (6 * (${density})^0.2 - 5) * t`;

/** The paper states neither its domain nor its channel nor its end time, so these are ours. */
function simpleWave(cells: number): Keys {
  return {
    parameters: {
      along: '(x - 0.5) * cos(30 deg) + (y - 0.5) * sin(30 deg) + 0.08',
      first: startOf('1'),
      second: startOf(densityFrom('first')),
      third: startOf(densityFrom('second')),
      wave: densityFrom('third'),
      speed: '5 * (wave^0.2 - 1)',
    },
    domain: unitDomain([cells, cells]),
    geometry: {
      fluid: [
        {
          type: 'box',
          min: [-2, -0.15],
          max: [2, 0.15],
          rotate: { degrees: 30 },
          translate: [0.5, 0.5],
        },
      ],
    },
    physics: { model: 'compressible', gas: { gamma: 1.4 } },
    initial: {
      density: 'wave',
      pressure: 'wave^1.4 / 1.4',
      velocity: ['speed * cos(30 deg)', 'speed * sin(30 deg)'],
    },
    numerics: { limiter: 'none' },
    time: { end: 0.16 },
    exact: { density: 'wave', u: 'speed * cos(30 deg)' },
  };
}

export const studies: Studies = {
  wave: {
    title: 'Tables 1 and 2: a simple wave in a channel at 30°',
    grids: '256² and 512²',
    async measure() {
      const runs = await inTurn([256, 512].map(simpleWave), summaryOf);
      return Object.entries(TABLES).flatMap(([name, published]) => {
        const errors = runs.map((run) => run.errors[name]);
        return compareNorms(name, errors, published, { isSameProblem: false });
      });
    },
  },
};
