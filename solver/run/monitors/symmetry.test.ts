import { expect, test } from 'vitest';
import { ball, probe, runGas } from '../../models/gas/testing/cases.ts';

const PLANE = { type: 'symmetry' };

/** Gas blows out of a disc at the middle of a box. */
const blowing = (domain, boundaries) =>
  runGas({
    domain,
    geometry: { solid: [ball([0, 0], 0.31, 'jet')] },
    physics: { model: 'compressible', gas: { gamma: 1.4, cv: 2.5, viscosity: 0.002 } },
    initial: { density: 1, pressure: 1 },
    boundaries: { jet: { type: 'inflow', massFlow: 0.2, temperature: 1 }, ...boundaries },
    time: { end: 0.8, step: 0.01 },
    monitors: [
      probe('image', [-0.53, 0.41]),
      { name: 'jet', type: 'flux', on: 'jet' },
      { name: 'load', type: 'force', on: 'jet' },
      { name: 'gas', type: 'integral', of: 'density' },
    ],
  });

test('a quarter gives the flows, totals and fields of the whole', async () => {
  const whole = await blowing({ min: [-1, -1], max: [1, 1], cells: [32, 32] }, {});
  const corner = { min: [0, -1], max: [1, 0], cells: [16, 16] };
  const { monitors, totals } = await blowing(corner, { xmin: PLANE, ymax: PLANE });
  expect(monitors.jet.mass).toBeCloseTo(-0.2, 10);
  expect([monitors.load.x, monitors.load.y]).toEqual([0, 0]);
  expect(monitors.gas.value).toBeCloseTo(whole.monitors.gas.value, 8);
  for (const [name, value] of Object.entries(whole.totals.mass))
    expect(totals.mass[name]).toBeCloseTo(value, 8);
  expect(whole.monitors.image.u).toBeLessThan(-0.02);
  for (const [name, value] of Object.entries(whole.monitors.image))
    expect(monitors.image[name]).toBeCloseTo(value, 2.7);
});

test.each([
  [{ jet: PLANE }, {}, /only a side/],
  [{ xmin: PLANE, xmax: PLANE }, {}, /xmin is a symmetry plane too/],
  [{ ymax: PLANE }, { axisymmetric: true }, /y is the radius/],
])('%j is refused', async (boundaries, more, message) => {
  const domain = { min: [0, 0], max: [1, 1], cells: [8, 8], ...more };
  await expect(blowing(domain, boundaries)).rejects.toThrow(message);
});
