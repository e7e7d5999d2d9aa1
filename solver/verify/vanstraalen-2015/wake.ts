import { createMonitors } from '../../run/monitors.ts';
import type { Table } from '../comparison.ts';
import { ball, box, fluid, inflow, OUTFLOW, SLIP } from '../flows/keys.ts';
import { complete } from '../flows/trial.ts';

const END = 20;

/** The sphere of section 4.2 in open water, about its axis. Its diameter and the speed are 1. */
export async function* wake(): AsyncIterable<Table> {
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
  const { march, series } = await complete(keys, END - 0.1);
  const [axis] = createMonitors(march.setting).lines;
  const [x, u] = ['x', 'u'].map((name) => axis.columns.indexOf(name));
  const length = axis.read(END).find((row) => row[u] > 0)![x] - 0.5;
  const drag = (8 / Math.PI) * series['load.x'].at(-1)!;
  yield {
    title: 'Figure 12: a sphere at Re 100, with 32 cells across it',
    rows: [
      { quantity: 'drag coefficient', ours: drag, within: [1.07, 1.1] },
      { quantity: 'wake, in diameters', ours: length, within: [0.83, 0.92] },
    ],
  };
}
