import { describe, expect, it } from 'vitest';
import {
  ball,
  box,
  driftOf,
  fluid,
  halfspace,
  missOf,
  monitor,
  overshootOf,
  probe,
  runFlow,
  topSpeed,
  tube,
  unitDomain,
} from './testing/cases.ts';

const CHANNEL = { min: [0, 0], max: [2, 1], cells: [24, 12] };
const OUTFLOW = { type: 'outflow' };
const STREAM = { type: 'inflow', velocity: [1, 0] };

describe('inflows and outflows', () => {
  it.each([[[1, 0.4]], [[1, 0.3, 0.2]]])(
    'a mass flow passes between named ends of a pipe along %j',
    async (direction) => {
      const { shape, tangent, at } = tube(
        direction.map(() => 0.5),
        direction,
        0.2,
      );
      const summary = await runFlow({
        domain: unitDomain(...direction.map(() => 14)),
        geometry: {
          fluid: [shape],
          solid: [
            halfspace(at(-0.35), tangent, 'inlet'),
            halfspace(
              at(0.35),
              tangent.map((entry) => -entry),
              'outlet',
            ),
          ],
        },
        physics: fluid(0.01, { density: 800, scalars: { dye: {} } }),
        boundaries: {
          inlet: { type: 'inflow', massFlow: 100, dye: 1 },
          outlet: { ...OUTFLOW, pressure: 5000 },
        },
        time: { end: 0.5, step: 0.025 },
        monitors: [monitor('flux', 'inlet'), monitor('flux', 'outlet'), probe('exit', at(0.349))],
      });
      const { inlet, outlet, exit } = summary.monitors;
      expect(inlet.mass).toBeCloseTo(-100, 9);
      expect(outlet.mass).toBeCloseTo(100, 9);
      expect(missOf(exit.pressure, 5000)).toBeLessThan(0.005);
      expect(driftOf(summary)).toBeLessThan(1e-12);
      expect(overshootOf(summary, 'dye', [0, 1])).toBeLessThan(1e-8);
    },
  );

  it('a fall of pressure between two outflows drives Poiseuille flow', async () => {
    const { errors, steady } = await runFlow({
      domain: CHANNEL,
      physics: fluid(1, { density: 2 }),
      boundaries: {
        xmin: { ...OUTFLOW, pressure: 1e5 + 0.32 },
        xmax: { ...OUTFLOW, pressure: 1e5 },
      },
      time: { end: 10, steady: 1e-3 },
      exact: { u: '0.04 * y * (1 - y)' },
    });
    expect(steady).toBe(true);
    expect(errors.u.linf).toBeLessThan(2e-4);
  });

  it('without friction it drives the speed of Bernoulli', async () => {
    const { monitors } = await runFlow({
      domain: { ...CHANNEL, cells: [8, 4] },
      physics: fluid(0, { density: 4 }),
      boundaries: { xmin: { ...OUTFLOW, pressure: 18 }, xmax: OUTFLOW },
      time: { end: 6 },
      monitors: [probe('middle', [1, 0.5])],
    });
    expect(missOf(monitors.middle.u, 3)).toBeLessThan(0.005);
  });

  it('a strong vortex leaves through an outflow, and the stream recovers', async () => {
    const swirl = '30 * exp(-((x - 1.3)^2 + (y - 0.5)^2) / 0.04)';
    const summary = await runFlow({
      domain: CHANNEL,
      physics: fluid(0),
      initial: { velocity: [`1 - (y - 0.5) * ${swirl}`, `(x - 1.3) * ${swirl}`] },
      boundaries: { xmin: STREAM, xmax: OUTFLOW },
      time: { end: 4 },
      exact: { u: 1 },
    });
    expect(topSpeed(summary)).toBeLessThan(4.5);
    expect(summary.errors.u.linf).toBeLessThan(0.02);
  });

  it('a stratified tide goes out and comes back through an outflow undisturbed', async () => {
    const speed = '0.1 * sin(t)';
    const summary = await runFlow({
      domain: CHANNEL,
      physics: fluid(0, { gravity: [0, -10] }),
      initial: { density: '1020 - 10 * tanh(4 * (y - 0.6))' },
      boundaries: { xmin: { type: 'inflow', velocity: [speed, 0] }, xmax: OUTFLOW },
      time: { end: 8 },
      exact: { u: speed, v: 0 },
    });
    expect(summary.errors.u.linf).toBeLessThan(2e-3);
    expect(summary.errors.v.linf).toBeLessThan(1e-3);
    expect(driftOf(summary)).toBeLessThan(1e-13);
  });

  it('a dense current runs out through an outflow', async () => {
    const summary = await runFlow({
      domain: CHANNEL,
      physics: fluid(1e-4, { gravity: [0, -10] }),
      initial: { density: 'x < 1 ? 1100 : 1000' },
      boundaries: { xmax: OUTFLOW },
      time: { end: 12 },
    });
    expect(summary.totals.mass.final).toBeLessThan(2010);
    expect(topSpeed(summary)).toBeLessThan(2);
    expect(overshootOf(summary, 'density', [1000, 1100])).toBeLessThan(1e-10);
    expect(driftOf(summary)).toBeLessThan(1e-13);
  });
});

describe('sealed regions', () => {
  const shell = { type: 'difference', of: [ball([1, 0.5], 0.3), ball([1, 0.5], 0.28)] };
  const keys = { domain: CHANNEL, physics: fluid(0.01), time: { end: 0.5, step: 0.025 } };

  it('fluid within a shell thinner than a cell feels nothing of the stream', async () => {
    const { monitors } = await runFlow({
      ...keys,
      geometry: { solid: [shell] },
      boundaries: { xmin: STREAM, xmax: OUTFLOW },
      monitors: [probe('within', [1, 0.7]), probe('beside', [1, 0.9])],
    });
    expect(Math.hypot(monitors.within.u, monitors.within.v)).toBeLessThan(1e-6);
    expect(monitors.beside.u).toBeGreaterThan(2);
  });

  it.each([
    ['with no outflow', {}, { xmin: STREAM }],
    ['that begins late', {}, { xmin: { type: 'inflow', velocity: ['t > 0.3', 0] } }],
    [
      'that a thin plate cuts off',
      { solid: [box([1.01, -1], [1.02, 2])] },
      { xmin: STREAM, xmax: OUTFLOW },
    ],
  ])('an inflow %s is refused', async (_, geometry, boundaries) => {
    await expect(runFlow({ ...keys, geometry, boundaries })).rejects.toThrow(
      /boundaries\.xmin: the inflow enters a sealed region/,
    );
  });
});
