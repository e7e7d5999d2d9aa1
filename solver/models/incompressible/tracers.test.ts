import { describe, expect, it } from 'vitest';
import {
  ball,
  box,
  driftOf,
  fluid,
  missOf,
  monitor,
  orderOf,
  overshootOf,
  patch,
  probe,
  runFlow,
  topSpeed,
  unitDomain,
} from './testing/cases.ts';

describe('scalars', () => {
  it('keep a flat front flat as it leaves an inflow, whatever the round-off', async () => {
    const { monitors } = await runFlow({
      domain: unitDomain(16, 8),
      physics: fluid(0, { scalars: { dye: {} } }),
      initial: { velocity: [1, 0], dye: '1e-13 * (1 + sin(40 * y))' },
      boundaries: { xmin: { type: 'inflow', velocity: [1, 0], dye: 1 }, xmax: { type: 'outflow' } },
      time: { end: 0.2, step: 0.02 },
      monitors: [monitor('integral', 'abs(x - 0.16) < 0.1 ? dye * (y < 0.25 ? 3 : -1) : 0')],
    });
    expect(Math.abs(monitors.integral.value)).toBeLessThan(1e-11);
  });

  it('stay within bounds on a subcycled level that a front only grazes', async () => {
    const summary = await runFlow({
      domain: unitDomain(32, 12),
      physics: fluid(0, { scalars: { dye: { diffusivity: 0.1 } } }),
      initial: { dye: 'hypot(x - 0.2, y - 0.25) < 0.17 ? 1 : 0' },
      geometry: { solid: [ball([0.535, 0.444], 0.25)] },
      refinement: patch(
        { type: 'cylinder', from: [0.3654, 0.329], to: [0.98, 0.96], radius: 0.02 },
        { levels: 2, ratio: [4, 2], subcycle: true },
      ),
      time: { end: 0.007, step: 0.007 },
    });
    expect(overshootOf(summary, 'dye', [0, 1])).toBeLessThan(1e-9);
    expect(driftOf(summary)).toBeLessThan(1e-12);
  });

  it('drift, diffuse and decay to second order', async () => {
    const dye = 'exp(-(1 + 0.08 * pi^2) * t) * sin(2*pi*(x - t)) * sin(2*pi*(y + t / 2))';
    const caseOn = (cells) => ({
      domain: { ...unitDomain(cells, cells), periodic: ['x', 'y'] },
      physics: fluid(0, { scalars: { dye: { diffusivity: 0.01, source: '-dye' } } }),
      initial: { velocity: [1, -0.5], dye },
      numerics: { limiter: 'none' },
      time: { end: 0.5, step: 0.5 / cells },
      exact: { dye },
    });
    expect(await orderOf(caseOn, 16, 'dye')).toBeGreaterThan(1.8);
  });

  it('react with each other, and their totals account for it', async () => {
    const summary = await runFlow({
      domain: unitDomain(8, 8),
      physics: fluid(0, { scalars: { fuel: { source: '-fuel' }, ash: { source: 'fuel' } } }),
      initial: { fuel: '2 * x' },
      time: { end: 1 },
    });
    expect(missOf(summary.totals.ash.final, 1 - Math.exp(-1))).toBeLessThan(1e-3);
    expect(driftOf(summary)).toBeLessThan(1e-13);
  });

  it('a fast reaction needs no hand-set step', async () => {
    const summary = await runFlow({
      domain: unitDomain(4, 4),
      physics: fluid(0, { scalars: { fuel: { source: '-200 * fuel' } } }),
      initial: { fuel: 1 },
      time: { end: 1 },
    });
    expect(overshootOf(summary, 'fuel', [0, 1])).toBeLessThan(1e-3);
  });

  it('diffuse from a wall that holds them', async () => {
    const summary = await runFlow({
      domain: { min: [-0.55, -0.55], max: [0.55, 0.55], cells: [24, 24] },
      geometry: { fluid: [ball([0, 0], 0.5, 'rim')], solid: [ball([0, 0], 0.2, 'core')] },
      physics: fluid(0, { scalars: { salt: { diffusivity: 1 } } }),
      boundaries: { core: { type: 'slip', salt: 1 }, rim: { type: 'slip', salt: 0 } },
      time: { end: 0.5 },
      exact: { salt: 'log(hypot(x, y) / 0.5) / log(0.4)' },
    });
    expect(summary.errors.salt.l1).toBeLessThan(0.003);
    expect(driftOf(summary)).toBeLessThan(1e-11);
  });

  it.each([false, true])(
    'keep their bounds and totals at a loose tolerance on a moving mesh, with subcycle: %s',
    async (subcycle) => {
      const summary = await runFlow({
        domain: { min: [0, 0], max: [2, 1], cells: [32, 16] },
        geometry: { solid: [ball([0.8, 0.47], 0.2)] },
        physics: fluid(1e-3, { scalars: { dye: {}, salt: { diffusivity: 1e-3 } } }),
        initial: { dye: 'x < 0.3', salt: 'x < 0.3' },
        boundaries: {
          xmin: { type: 'inflow', velocity: [1, 0], dye: 'y > 0.5', salt: 0 },
          xmax: { type: 'outflow' },
        },
        refinement: { levels: 1, subcycle, every: 4, where: [{ jump: 'salt', above: 0.2 }] },
        numerics: { tolerance: 1e-4 },
        time: { end: 0.6 },
      });
      expect(driftOf(summary)).toBeLessThan(1e-12);
      expect(overshootOf(summary, 'dye', [0, 1])).toBeLessThan(1e-12);
      expect(overshootOf(summary, 'salt', [0, 1])).toBeLessThan(1e-4);
    },
  );
});

describe('variable density', () => {
  it.each([
    ['a drop falls on a plate', 'hypot(x - 0.5, y - 0.7) < 0.15 ? 1000 : 1', 0],
    ['a bubble rises', 'hypot(x - 0.5, y - 0.2) < 0.15 ? 1 : 1000', 1e-3],
    ['a dam breaks', 'x < 0.3 && y < 0.6 ? 1000 : 1', 1e-5],
  ])('at a ratio of 1000 %s, and gains no energy', async (_, density, viscosity) => {
    const keys = {
      domain: unitDomain(24, 24),
      geometry: { solid: [{ ...box([0.45, 0.4], [0.8, 0.41]), rotate: { degrees: -3 } }] },
      physics: fluid(viscosity, { gravity: [0, -10] }),
      initial: { density },
      monitors: [
        monitor('integral', 'density * (10 * y + speed^2 / 2)'),
        { name: 'motion', type: 'integral', of: 'density * speed^2 / 2' },
      ],
    };
    const start = await runFlow({ ...keys, time: { end: 1e-9, step: 1e-9 } });
    const summary = await runFlow({ ...keys, time: { end: 0.4 } });
    const { integral, motion } = summary.monitors;
    expect((integral.value - start.monitors.integral.value) / motion.value).toBeLessThan(0.05);
    expect(motion.value).toBeGreaterThan(10);
    expect(topSpeed(summary)).toBeLessThan(15);
    expect(overshootOf(summary, 'density', [1, 1000])).toBeLessThan(1e-12);
    expect(driftOf(summary)).toBeLessThan(1e-13);
    expect(summary.linear.mostIterations).toBeLessThan(40);
  });

  it('a heavy cylinder of fluid starts to fall with its added mass', async () => {
    const { monitors } = await runFlow({
      domain: { min: [-1, -1], max: [1, 1], cells: [24, 24] },
      physics: fluid(0, { gravity: [0, -1] }),
      initial: { density: 'hypot(x, y) < 0.15 ? 3 : 1' },
      refinement: patch(ball([0, 0], 0.25), { ratio: 4 }),
      time: { end: 0.02, step: 0.01 },
      monitors: [probe('middle', [0, 0])],
    });
    expect(missOf(monitors.middle.v, -0.02 * 0.5)).toBeLessThan(0.05);
  });
});
