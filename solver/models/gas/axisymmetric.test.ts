import { describe, expect, it } from 'vitest';
import {
  ball,
  driftOf,
  largestError,
  leastOf,
  probe,
  runGas,
  unitDomain,
} from './testing/cases.ts';

const revolved = (...cells) => ({ ...unitDomain(...cells), axisymmetric: true });
const STREAM = { density: 1.4, pressure: 1, velocity: [0.6, 0] };

describe('round an axis', () => {
  it.each([
    [0, 0.613],
    [0, 0.001],
    [0.1249999, 0.5000001],
  ])('a stream between the radii %d and %d stays uniform', async (inner, outer) => {
    const summary = await runGas({
      domain: revolved(24, 16),
      geometry: { fluid: [{ type: 'box', min: [-1, inner || -1], max: [2, outer] }] },
      initial: STREAM,
      boundaries: { xmin: { type: 'inflow', ...STREAM }, xmax: { type: 'outflow', pressure: 1 } },
      time: { end: 3 },
      exact: { density: 1.4, pressure: 1, u: 0.6, v: 0 },
      monitors: [{ name: 'exit', type: 'flux', on: 'xmax' }],
    });
    expect(largestError(summary)).toBeLessThan(1e-11);
    const area = Math.PI * (outer ** 2 - inner ** 2);
    expect(summary.monitors.exit.mass / (1.4 * 0.6 * area)).toBeCloseTo(1, 9);
  });

  it('still gas stays still among curved walls, and presses on a cap with its whole disc', async () => {
    const summary = await runGas({
      domain: revolved(31, 29),
      geometry: { solid: [ball([1, 0], 0.3, 'cap'), ball([0.4, 0.5], 0.17), ball([0.2, 0], 0.01)] },
      initial: { density: 1, pressure: 2 },
      boundaries: { ymin: { type: 'outflow', pressure: 1 } },
      time: { end: 1 },
      exact: { pressure: 2, u: 0, v: 0 },
      monitors: [{ name: 'load', type: 'force', on: 'cap' }],
    });
    expect(largestError(summary)).toBeLessThan(1e-12);
    expect(summary.monitors.load.x).toBeCloseTo(2 * Math.PI * 0.3 ** 2, 8);
    expect(summary.monitors.load.y).toBe(0);
  });

  it('a spherical pulse of sound is of second order, on the axis too', async () => {
    const distance = 'hypot(x - 0.5, y)';
    const wave = (phase) => `(${phase}) * exp(-60 * (${phase})^2)`;
    const pulse = `1e-6 * (${wave(`${distance} - t`)} + ${wave(`${distance} + t`)}) / (2 * ${distance})`;
    const errorAt = async (cells) => {
      const { errors } = await runGas({
        domain: { min: [-0.3, 0], max: [1.3, 0.8], cells: [2 * cells, cells], axisymmetric: true },
        initial: { density: `1 + ${pulse}`, pressure: `1 / 1.4 + ${pulse}` },
        numerics: { limiter: 'none' },
        time: { end: 0.15 },
        exact: { density: `1 + ${pulse}` },
      });
      return errors.density.linf;
    };
    expect(Math.log2((await errorAt(40)) / (await errorAt(80)))).toBeGreaterThan(1.9);
  });

  it("Noh's implosion compresses the gas sixteenfold", async () => {
    const falling = { density: '1 + t / y', pressure: 1e-6, velocity: [0, -1] };
    const summary = await runGas({
      physics: { model: 'compressible', gas: { gamma: 5 / 3 } },
      domain: revolved(4, 200),
      initial: falling,
      boundaries: { ymax: { type: 'inflow', ...falling } },
      time: { end: 0.6 },
      monitors: [probe('core', [0.5, 0.14])],
    });
    expect(summary.monitors.core.density / 16).toBeCloseTo(1, 1);
    expect(summary.monitors.core.pressure / (16 / 3)).toBeCloseTo(1, 1);
    expect(driftOf(summary)).toBeLessThan(1e-12);
  });

  it('gas that leaves the axis at Mach 30 stays positive', async () => {
    const summary = await runGas({
      domain: revolved(20, 40),
      geometry: { solid: [ball([0.5, 0], 0.21)] },
      initial: { density: 1.4, pressure: 1, velocity: [3, 30] },
      time: { end: 0.05 },
    });
    expect(summary.status).toBe('finished');
    expect(leastOf(summary)).toBeGreaterThan(0);
    expect(driftOf(summary)).toBeLessThan(1e-12);
  });
});
