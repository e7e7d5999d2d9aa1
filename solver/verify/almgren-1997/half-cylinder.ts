import { near } from '../report/comparison.ts';
import { ball, box } from '../shared/keys.ts';
import { periodOf } from '../shared/period.ts';
import { seriesOf } from '../shared/runs.ts';
import type { Study } from '../study.ts';
import { streamKeys } from './stream.ts';

const DIAMETER = 0.25;
/** The paper reads the period once its first disturbance has left the domain. */
const [SETTLED, END] = [5, 10];

export const halfCylinder: Study = {
  title: 'Figure 3: shedding from a half-cylinder',
  grids: '256×64',
  shortfalls: [
    {
      quantities: ['Strouhal number'],
      reason:
        'Without viscosity it depends on the grid, and is 0.29 on one half as fine. The paper expects 0.2 to 0.4',
    },
  ],
  async measure() {
    const body = { type: 'difference', of: [ball([1, 0.5], DIAMETER / 2), box([1, 0], [2, 1])] };
    const keys = {
      ...streamKeys(4, 256),
      geometry: { solid: [body] },
      initial: { velocity: [1, 'exp(-((x - 1.25)^2 + (y - 0.5)^2) / 0.02)'] },
      numerics: { tolerance: 1e-4 },
      time: { end: END },
      monitors: [{ name: 'wake', type: 'probe', at: [1.6, 0.5] }],
    };
    const period = periodOf(await seriesOf(keys, SETTLED), 'wake.v');
    return [near('Strouhal number', DIAMETER / period, 0.31, 0.1)];
  },
};
