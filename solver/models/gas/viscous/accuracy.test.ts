import { describe, expect, it } from 'vitest';
import { namedGas } from '../../../case/gases.ts';
import { ball, driftOf, probe, runGas, unitDomain } from '../testing/cases.ts';
import { transportAt } from './transport.kernel.ts';

const gas = (viscosity, conductivity, more) => ({
  model: 'compressible',
  gas: { gamma: 1.4, cv: 2.5, viscosity, conductivity },
  ...more,
});

async function orderOf(errorAt, cells) {
  const [coarse, fine] = [await errorAt(cells), await errorAt(2 * cells)];
  return { error: fine, order: Math.log2(coarse / fine) };
}

/** The amplitude of a standing sound wave's velocity, at unit density and speed of sound. */
function dampedSwing(wavenumber, viscosity) {
  const damping = (2 / 3) * viscosity * wavenumber ** 2;
  const frequency = Math.sqrt(wavenumber ** 2 - damping ** 2);
  const phase = `${frequency} * t`;
  return `1e-5 * exp(-${damping} * t) * (cos(${phase}) - ${damping / frequency} * sin(${phase}))`;
}

const wave = (velocity, viscosity, end) => ({
  physics: gas(viscosity, 0),
  initial: { density: 1, pressure: 1 / 1.4, velocity },
  numerics: { limiter: 'none' },
  time: { end },
  exact: { u: velocity[0] },
});

describe('the viscous stress', () => {
  const half = {
    levels: 1,
    where: [{ region: { type: 'box', min: [0.25, 0.25], max: [0.75, 0.75] } }],
  };
  it.each([
    ['on one level', undefined],
    ['across levels', half],
  ])('damps oblique sound and shear waves at second order, %s', async (_, refinement) => {
    const sound = dampedSwing(2 * Math.PI * Math.SQRT2, 0.1);
    const shear = '1e-5 * exp(-0.8 * pi^2 * t)';
    const velocity = ['+', '-'].map((sign) => `(${sound} ${sign} ${shear}) * sin(2*pi*(x + y))`);
    const { error, order } = await orderOf(async (cells) => {
      const domain = { ...unitDomain(cells, cells), periodic: ['x', 'y'] };
      return (await runGas({ ...wave(velocity, 0.1, 0.1), domain, refinement })).errors.u.l2;
    }, 32);
    expect(order).toBeGreaterThan(1.8);
    expect(error).toBeLessThan(2e-8);
  });

  it.each([
    [
      'axisymmetric',
      32,
      (n) => ({ min: [-1.1, 0], max: [1.1, 1.1], cells: [n, n / 2], axisymmetric: true }),
    ],
    ['3D', 12, (n) => ({ min: [0, 0, 0], max: [1.1, 1.1, 1.1], cells: [n, n, n] })],
  ])('damps the breathing of a slippery sphere at second order: %s', async (_, cells, domainOf) => {
    const wavenumber = 4.493409457909064;
    const { min } = domainOf(cells);
    const radius = `(${wavenumber} * hypot(x, y${min.length === 3 ? ', z' : ''}))`;
    const profile = `(sin(${radius}) / ${radius} - cos(${radius})) / ${radius}^2`;
    const swing = dampedSwing(wavenumber, 0.1);
    const velocity = min.map((__, axis) => `${swing} * ${profile} * ${'xyz'[axis]}`);
    const { order } = await orderOf(async (count) => {
      const { errors } = await runGas({
        ...wave(velocity, 0.1, 0.6),
        domain: domainOf(count),
        geometry: {
          fluid: [
            ball(
              min.map(() => 0),
              1,
            ),
          ],
        },
        boundaries: { default: { type: 'slip' } },
      });
      return errors.u.l1;
    }, cells);
    expect(order).toBeGreaterThan(1.7);
  });

  it('leaves a rigid rotation alone in a slippery disc', async () => {
    const { errors } = await runGas({
      domain: { min: [-1.1, -1.1], max: [1.1, 1.1], cells: [32, 32] },
      geometry: { fluid: [ball([0, 0], 1)] },
      ...wave(['-0.01 * y', '0.01 * x'], 1, 1),
      boundaries: { default: { type: 'slip' } },
    });
    expect(errors.u.linf).toBeLessThan(3e-4);
  });

  it('gives a Taylor-Couette flow at second order, and the heat that it makes', async () => {
    const square = '(x^2 + y^2)';
    const spin = `(1 / ${square} - 1) / 6`;
    const exact = {
      u: `-y * ${spin}`,
      v: `x * ${spin}`,
      temperature: `1.1 - 1 / (72 * ${square})`,
    };
    const wall = { type: 'no-slip', velocity: [exact.u, exact.v], temperature: exact.temperature };
    const errorsAt = async (cells) => {
      const { errors } = await runGas({
        domain: { min: [-1.05, -1.05], max: [1.05, 1.05], cells: [cells, cells] },
        geometry: { fluid: [ball([0, 0], 1)], solid: [ball([0, 0], 0.5)] },
        physics: gas(0.2, 0.4),
        initial: { pressure: 1, temperature: exact.temperature, velocity: wall.velocity },
        boundaries: { default: wall },
        numerics: { limiter: 'none' },
        time: { end: 1.5 },
        exact,
      });
      return errors;
    };
    const [coarse, fine] = [await errorsAt(24), await errorsAt(48)];
    expect(Math.log2(coarse.u.l1 / fine.u.l1)).toBeGreaterThan(1.8);
    // Without that heat the temperature would be out by about 4e-3.
    expect(fine.temperature.l1).toBeLessThan(1e-4);
    expect(fine.u.l1).toBeLessThan(1e-3);
  });
});

describe('between walls', () => {
  const slab = (floor, lid) => [
    { type: 'box', name: 'floor', min: [-9, -9], max: [9, floor] },
    { type: 'box', name: 'lid', min: [-9, lid], max: [9, 9] },
  ];
  const loads = [
    { name: 'drag', type: 'force', on: 'floor' },
    { name: 'loss', type: 'flux', on: 'floor' },
    { name: 'shear', type: 'max', of: 'wallShearStress' },
  ];

  it('a sliding sleeve drags a rod as it should', async () => {
    const summary = await runGas({
      domain: { ...unitDomain(2, 24), periodic: ['x'], axisymmetric: true },
      geometry: { solid: slab(0.31, 0.93) },
      physics: gas(0.5, 1),
      initial: { density: 1, temperature: 1 },
      boundaries: { lid: { type: 'no-slip', velocity: [0.1, 7], temperature: 1 } },
      time: { end: 2 },
      monitors: loads,
    });
    const drag = (2 * Math.PI * 0.5 * 0.1) / Math.log(3);
    expect(summary.monitors.drag.x / drag).toBeCloseTo(1, 2);
    expect((summary.monitors.shear.value * 2 * Math.PI * 0.31) / drag).toBeCloseTo(1, 2);
    expect(driftOf(summary)).toBeLessThan(1e-13);
  });

  it('heating leaves through the cold one', async () => {
    const summary = await runGas({
      domain: { ...unitDomain(2, 20), periodic: ['x'] },
      geometry: { solid: slab(0.12, 0.92) },
      physics: gas(0.1, 4, { heating: '5 * min(1, 10 * t)' }),
      initial: { density: 1, temperature: 1 },
      boundaries: { floor: { type: 'slip', temperature: 1 } },
      time: { end: 2.5 },
      monitors: [...loads, probe('top', [0.5, 0.92])],
      numerics: { limiter: 'none' },
    });
    expect(summary.monitors.loss.heat).toBeCloseTo(4, 2);
    expect(summary.monitors.top.temperature).toBeCloseTo(1.4, 2);
    expect(driftOf(summary)).toBeLessThan(1e-13);
  });

  it('thin argon conducts by the mean of its conductivity, however stiff that is', async () => {
    const { monitors, linear } = await runGas({
      domain: { min: [0, 0], max: [1e-3, 1e-3], cells: [2, 32], periodic: ['x'] },
      geometry: { solid: slab(1e-4, 9e-4) },
      physics: { model: 'compressible', gas: 'argon' },
      initial: { pressure: 1, temperature: 600 },
      boundaries: {
        floor: { type: 'no-slip', temperature: 300 },
        lid: { type: 'no-slip', temperature: 900 },
      },
      time: { end: 5e-6 },
      monitors: loads,
    });
    const at = (temperature) => transportAt(namedGas('argon'), temperature).conductivity;
    const mean = (at(300) + 4 * at(600) + at(900)) / 6;
    expect(monitors.loss.heat / ((mean * 600) / 0.8)).toBeCloseTo(1, 2);
    expect(linear.mostIterations).toBeLessThan(20);
  });
});
