import { createMonitors } from '../../run/monitors/monitors.ts';
import type { Figure } from '../report/comparison.ts';
import { ball, box, fluid, inflow, OUTFLOW, SLIP } from '../shared/keys.ts';
import { complete } from '../shared/runs.ts';
import type { Study } from '../study.ts';

const END = 20;

/** The sphere of section 4.2 in open water, about its axis. Its diameter and the speed are 1. */
async function measure(): Promise<Figure[]> {
  const where = [
    { region: box([-2, 0], [5, 2]), levels: 1 },
    { region: box([-1, 0], [2.5, 1]), levels: 2 },
    { region: box([-0.7, 0], [1.5, 0.7]) },
  ];
  const keys = {
    domain: { min: [-6, 0], max: [10, 6], cells: [64, 24], axisymmetric: true },
    geometry: { solid: [ball([0, 0], 0.5, 'ball')] },
    physics: fluid(0.01),
    initial: { velocity: [1, 0] },
    boundaries: { xmin: inflow(1, 0), xmax: OUTFLOW, ymax: SLIP },
    refinement: { levels: 3, where },
    numerics: { limiter: 'none', tolerance: 1e-5 },
    time: { end: END },
    monitors: [
      { name: 'load', type: 'force', on: 'ball' },
      { name: 'axis', type: 'line', from: [0.6, 0], to: [2, 0], points: 701 },
    ],
  };
  const { gauges, lines } = createMonitors((await complete(keys)).setting);
  const [[load], [axis]] = [gauges, lines];
  const [x, u] = ['x', 'u'].map((name) => axis.columns.indexOf(name));
  const length = axis.read(END).find((row) => row[u] > 0)![x] - 0.5;
  const drag = (8 / Math.PI) * load.read(END)[load.quantities.indexOf('x')];
  return [
    { quantity: 'drag coefficient', ours: drag, within: [1.07, 1.1] },
    { quantity: 'wake, in diameters', ours: length, within: [0.83, 0.92] },
  ];
}

/** The paper has only a picture. The ranges are those that others have published. */
export const wake: Study = {
  title: 'Figure 12: a sphere at Re 100, round its axis',
  grids: '32 cells across the sphere',
  measure,
};
