import { expect, test } from 'vitest';
import { constant } from '../../../expression/syntax.ts';
import { seawaterDensity } from './seawater.ts';
import { fastest, imbalanceOf, runSea } from './testing/cases.ts';

// The check values of UNESCO Technical Paper in Marine Science 44, whose scale is that of 1968.
test.each([
  [0, 5, 999.96675],
  [0, 25, 997.04796],
  [35, 5, 1027.67547],
  [35, 25, 1023.34306],
])('salinity %d at %d °C has the published density', (salinity, celsius, published) => {
  const fields = {
    temperature: constant(273.15 + celsius / 1.00024),
    salinity: constant(salinity),
  };
  const { value } = seawaterDensity({ seawater: { equation: 'unesco' } }, fields);
  expect(Math.abs(value - published)).toBeLessThan(6e-6);
});

test('a pycnocline stays at rest over a seamount, also beside an open side', async () => {
  const summary = await runSea({
    domain: { min: [0, 0, -30], max: [1200, 800, 0], cells: [12, 8, 10] },
    geometry: { solid: [{ type: 'ellipsoid', center: [800, 400, -30], radii: [500, 300, 33] }] },
    physics: { seawater: {}, latitude: 50, scalars: { temperature: {}, salinity: {} } },
    initial: { temperature: '14 degC + 4 * tanh((z + 10) / 4)', salinity: '33 - z / 20' },
    boundaries: { xmax: { type: 'outflow', sponge: { width: 300, time: 200 } } },
    time: { end: 3000 },
  });
  expect(fastest(summary)).toBeLessThan(1e-10);
});

test('a seiche in flat cells has the period of the linear equation, at steps far above 1 / N', async () => {
  // N² = g (α dT/dz - β dS/dz) = 0.01, and the mode has k = π / 4000 and m = π / 20.
  const mode = 'cos(pi * x / 4000) * sin(pi * y / 20)';
  const frequency = 0.1 / Math.hypot(1, 200);
  const speed = (0.01 * 0.1 * 200) / Math.hypot(1, 200);
  const { errors, steps } = await runSea({
    domain: { min: [0, -20], max: [4000, 0], cells: [32, 16] },
    physics: {
      density: 1000,
      gravity: [0, -10],
      seawater: { equation: 'linear', thermalExpansion: 2e-3, halineContraction: 1e-3 },
      scalars: { temperature: {}, salinity: {} },
    },
    initial: {
      temperature: `283.15 + 0.25 * (y + 10 + 0.01 * ${mode})`,
      salinity: `35 - 0.5 * (y + 10 + 0.01 * ${mode})`,
    },
    numerics: { limiter: 'none' },
    time: { end: (1.25 * 2 * Math.PI) / frequency },
    exact: { u: `-${speed} * sin(pi * x / 4000) * cos(pi * y / 20) * sin(${frequency} * t)` },
  });
  expect(errors.u.linf).toBeLessThan(0.02 * speed);
  expect((1.25 * 2 * Math.PI) / frequency / steps).toBeGreaterThan(3 / 0.1);
});

test.each([false, true])(
  'a river brings its discharge of fresh water: subcycled %s',
  async (subcycle) => {
    const { monitors, totals, ranges } = await runSea({
      domain: { min: [0, -8], max: [640, 0], cells: [32, 8] },
      geometry: { solid: [{ type: 'halfspace', name: 'river', point: [33, 0], normal: [1, 0] }] },
      physics: { seawater: {}, eddyViscosity: { vertical: 0.01 }, scalars: { salinity: {} } },
      boundaries: {
        river: { type: 'inflow', discharge: 0.4, salinity: 0 },
        xmax: { type: 'outflow' },
        default: { type: 'slip' },
      },
      refinement: {
        levels: 1,
        subcycle,
        where: [{ region: { type: 'box', min: [0, -8], max: [200, 0] } }],
      },
      time: { end: 200 },
      monitors: [{ name: 'sea', type: 'flux', on: 'xmax' }],
    });
    expect(monitors.sea.mass).toBeCloseTo(0.4 * 1027, 1);
    expect((totals.salinity.initial - totals.salinity.final) / (35 * 0.4 * 200)).toBeCloseTo(1, 3);
    expect(imbalanceOf(totals.salinity)).toBeLessThan(1e-12);
    expect(imbalanceOf(totals.mass)).toBeLessThan(1e-12);
    expect(ranges.density[0]).toBeGreaterThan(999.6);
  },
);

test.each([
  [{ initial: { temperature: 15 } }, /initial.temperature: must be that of liquid water/],
  [{ initial: { density: 1025 } }, /initial.density: .* follows from/],
  [{ physics: { seawater: {}, latitude: 40 } }, /physics.latitude: an upright 2D case/],
  [{ boundaries: { ymin: { type: 'slip', drag: 0.002 } } }, /ymin: a drag .* needs a viscosity/],
  [
    { boundaries: { xmin: { type: 'inflow', tide: [{ velocity: [1, 0] }] } } },
    /constituent or period/,
  ],
])('%j is refused', async (keys, message) => {
  const run = async () =>
    runSea({
      domain: { min: [0, -1], max: [1, 0], cells: [4, 4] },
      physics: { seawater: {}, scalars: { temperature: {} } },
      time: { end: 1 },
      ...keys,
    });
  await expect(run()).rejects.toThrow(message);
});
