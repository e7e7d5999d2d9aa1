import type { Figure } from '../report/comparison.ts';
import { ball, box, fluid, inflow, OUTFLOW } from '../shared/keys.ts';
import { periodOf } from '../shared/period.ts';
import { seriesOf } from '../shared/runs.ts';
import type { Studies } from '../study.ts';

const PROFILE = '6 * y * (0.41 - y) / 0.41^2';
/** From a force to its coefficient: the mean speed is 1 and the diameter 0.1. */
const TO_COEFFICIENT = 20;
/** By then the peak lift changes by less than 0.05% in a period. */
const [SETTLED, END] = [3.8, 4.6];

/** A push across the wake starts the shedding at once. The paper gives only ranges. */
async function measure(): Promise<Figure[]> {
  const keys = {
    domain: { min: [0, 0], max: [2.2, 0.41], cells: [220, 41] },
    geometry: { solid: [ball([0.2, 0.2], 0.05, 'cylinder')] },
    physics: fluid(1e-3),
    initial: { velocity: [PROFILE, '2 * exp(-((x - 0.32)^2 + (y - 0.2)^2) / 0.005)'] },
    boundaries: { xmin: inflow(PROFILE, 0), xmax: OUTFLOW },
    refinement: {
      levels: 2,
      where: [
        { region: box([0.1, 0.08], [0.6, 0.33]), levels: 1 },
        { region: box([0.13, 0.13], [0.34, 0.27]) },
      ],
    },
    numerics: { limiter: 'none', tolerance: 1e-5 },
    time: { end: END, cfl: 0.95 },
    monitors: [{ name: 'load', type: 'force', on: 'cylinder' }],
  };
  const series = await seriesOf(keys, SETTLED);
  const peakOf = (column: string): number => TO_COEFFICIENT * Math.max(...series[column]);
  return [
    { quantity: 'peak drag', ours: peakOf('load.x'), within: [3.22, 3.24] },
    { quantity: 'peak lift', ours: peakOf('load.y'), within: [0.99, 1.01] },
    { quantity: 'Strouhal number', ours: 0.1 / periodOf(series, 'load.y'), within: [0.295, 0.305] },
  ];
}

export const studies: Studies = {
  shedding: {
    title: '2D-2: a cylinder in a channel at Re 100',
    grids: '40 cells across the cylinder',
    shortfalls: [
      {
        quantities: ['peak lift'],
        reason: 'Not established. It has settled in time, and a finer grid has not been tried',
      },
    ],
    measure,
  },
};
