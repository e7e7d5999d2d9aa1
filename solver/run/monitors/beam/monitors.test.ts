import { expect, test } from 'vitest';
import { runGas } from '../../../models/gas/testing/cases.ts';

const BOLTZMANN = 1.380649e-23;
/** The number density of any ideal gas at 1 Pa and 300 K. */
const UNIT = 1 / (BOLTZMANN * 300);
const PLANE = { type: 'symmetry' };

async function monitorAtStart(domain, pressure, monitor, boundaries = {}) {
  const { monitors } = await runGas({
    domain,
    boundaries,
    initial: { pressure, temperature: 300 },
    numerics: { limiter: 'none' },
    time: { end: 0 },
    monitors: [{ name: 'beam', ...monitor }],
  });
  return monitors.beam;
}

test('a profile runs through a symmetry plane, and finds tanh ramps', async () => {
  const domain = { min: [0, 0], max: [5, 1], cells: [200, 4], axisymmetric: true };
  const line = { type: 'profile', from: [-5, 0], to: [5, 0], points: 401 };
  const beam = await monitorAtStart(domain, '1 - tanh((x - 3) / 0.4)', line, { xmin: PLANE });
  const half = 0.4 * Math.atanh(0.8);
  expect(beam.peak / UNIT).toBeCloseTo(2, 4);
  expect(beam.fwhm).toBeCloseTo(6, 3);
  expect(beam.plateauLength).toBeCloseTo(6 - 2 * half, 2);
  expect(beam.entryRamp).toBeCloseTo(2 * half, 2);
  expect(beam.exitRamp).toBeCloseTo(beam.entryRamp, 10);
});

test.each([
  ['whole', { min: [-1, -1, -1], max: [1, 1, 1], cells: [4, 48, 48] }, {}],
  [
    'quarter',
    { min: [-1, 0, -1], max: [1, 1, 0], cells: [4, 24, 24] },
    { ymin: PLANE, zmax: PLANE },
  ],
])('the core of an elliptic channel, from its %s', async (_part, domain, boundaries) => {
  const core = { type: 'core', at: [0, 0, 0], radius: 0.5 };
  const beam = await monitorAtStart(domain, '1 + y^2 + 2 * z^2', core, boundaries);
  expect(beam.numberDensity / UNIT).toBeCloseTo(1, 2);
  expect(beam.flatness).toBeCloseTo(1 / 1.5, 2);
  expect(beam.roundness).toBeCloseTo(1.25 / 1.5, 2);
});

test('a core is round about an axis, and two-sided in a plane', async () => {
  const core = { type: 'core', at: [0.5, 0], radius: 0.5 };
  const turned = { min: [0, 0], max: [1, 1], cells: [4, 40], axisymmetric: true };
  const channel = await monitorAtStart(turned, '1 + y^2', core);
  expect(channel.flatness).toBeCloseTo(0.8, 2);
  expect(channel.roundness).toBeCloseTo(1, 10);
  const planar = { min: [0, -1], max: [1, 1], cells: [4, 8] };
  expect((await monitorAtStart(planar, '2 + y', core)).roundness).toBeCloseTo(1.5 / 2.5, 10);
  await expect(monitorAtStart(planar, 1, { ...core, radius: 2 })).rejects.toThrow(
    /radius: the core reaches .* not in the fluid/,
  );
});
