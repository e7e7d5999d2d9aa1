import { caseOfKeys } from '../../case/parse-case.ts';
import type { Case } from '../../case/schema/case.ts';
import { runHere } from '../../run/run-here.ts';
import { convergence, type Paper, type Table } from '../comparison.ts';

/** The paper's errors at 512², and its orders from 256². */
const TABLES = [
  {
    title: 'Table 1: density of a simple wave in a channel at 30°, 512²',
    field: 'density',
    norms: { linf: { error: 4.45e-7, order: 1.22 }, l2: { error: 1.75e-9, order: 1.95 } },
  },
  {
    title: 'Table 2: its x-momentum (ours is u, which is the same to 0.1%)',
    field: 'u',
    norms: { linf: { error: 7.84e-7, order: 1.09 }, l2: { error: 3.57e-9, order: 1.78 } },
  },
] as const;

/** Equations 42 to 49, with the undisturbed density and speed of sound equal to 1. */
const densityFrom = (start: string): string => `1 + 0.001 * max(0, 1 - (${start} / 0.4)^2)^4`;

/** Along a characteristic u + c = 6 c − 5. Each pass of this fixed point gains three digits. */
const startOf = (density: string): string => `along - (6 * (${density})^0.2 - 5) * t`;

/** The paper states neither its domain nor its channel nor its end time, so these are ours. */
function simpleWave(cells: number): Case {
  return caseOfKeys({
    parameters: {
      along: '(x - 0.5) * cos(30 deg) + (y - 0.5) * sin(30 deg) + 0.08',
      first: startOf('1'),
      second: startOf(densityFrom('first')),
      third: startOf(densityFrom('second')),
      wave: densityFrom('third'),
      speed: '5 * (wave^0.2 - 1)',
    },
    domain: { min: [0, 0], max: [1, 1], cells: [cells, cells] },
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
    output: { frames: false },
  });
}

async function* wave(): AsyncIterable<Table> {
  const [coarse, fine] = [await runHere(simpleWave(256)), await runHere(simpleWave(512))];
  for (const { title, field, norms } of TABLES) {
    const rows = (['linf', 'l2'] as const).map((norm) => ({
      quantity: norm,
      ours: convergence(coarse.errors[field][norm], fine.errors[field][norm]),
      paper: norms[norm],
    }));
    yield { title, rows };
  }
}

export const paper: Paper = { name: 'modiano-2000', studies: { wave } };
