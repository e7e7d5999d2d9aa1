import { describe, expect, it } from 'vitest';
import { createSimdEngine } from '../../../kernel/simd-engine.ts';
import {
  ball,
  fluid,
  halfspace,
  missOf,
  monitor,
  orderOf,
  probe,
  runFlow,
  unitDomain,
} from '../testing/cases.ts';
import { follow } from '../testing/follow.ts';

const DRIVEN = {
  physics: fluid(0),
  boundaries: { xmin: { type: 'outflow', pressure: 1 }, xmax: { type: 'outflow' } },
  time: { end: 1e-3, maxSteps: 1 },
};

describe('the pressure', () => {
  it('is found in few iterations between beads that all but touch', async () => {
    const solid = Array.from({ length: 144 }, (_, bead) =>
      ball(
        [((bead % 12) + 0.5) / 12, (Math.floor(bead / 12) + 0.5) / 12],
        0.5 / 12 - 1e-4 * (1 + 9 * Math.sin(bead ** 2) ** 2),
      ),
    );
    const { linear } = await runFlow({
      domain: unitDomain(64, 64),
      geometry: { solid },
      ...DRIVEN,
    });
    expect(linear.mostIterations).toBeLessThan(45);
  });

  it('is found in few iterations in flat cells over a rough bed', async () => {
    const bed = 'z + 0.004 - 0.005 * sin(17 * x + 3 * sin(7 * y)) * sin(13 * y)';
    const { linear } = await runFlow({
      domain: { min: [0, 0, -0.01], max: [1, 1, 0], cells: [24, 24, 12] },
      geometry: { solid: [{ type: 'implicit', function: bed }] },
      ...DRIVEN,
    });
    expect(linear.mostIterations).toBeLessThan(18);
  });

  it('is probed rightly below zero, and where it falls to zero', async () => {
    const { monitors } = await runFlow({
      domain: unitDomain(16, 8),
      physics: fluid(0),
      boundaries: {
        xmin: { type: 'outflow', pressure: -3 },
        xmax: { type: 'outflow', pressure: 1e-9 },
      },
      time: { end: 1e-6, maxSteps: 2 },
      monitors: [probe('inside', [0.3, 0.5]), probe('end', [1, 0.5])],
    });
    expect(monitors.inside.pressure).toBeCloseTo(-2.1, 6);
    expect(monitors.end.pressure).toBeCloseTo(0, 6);
  });

  it('falls by a few millipascals along a channel that ends in the atmosphere', async () => {
    const { monitors } = await runFlow({
      domain: unitDomain(12, 24),
      physics: fluid(1),
      boundaries: {
        xmin: { type: 'inflow', velocity: ['0.005 * y * (1 - y)', 0] },
        xmax: { type: 'outflow', pressure: '1 bar' },
      },
      time: { end: 0.5 },
      monitors: [probe('middle', [0.5, 0.5]), probe('wall', [0.5, 0])],
    });
    expect(missOf(monitors.middle.pressure - 1e5, 0.005)).toBeLessThan(0.01);
    expect(Math.abs(monitors.wall.u / monitors.middle.u)).toBeLessThan(0.01);
  });

  it('takes a gradient out of the velocity to second order, beside the walls too', async () => {
    const caseOn = (cells) => ({
      domain: unitDomain(cells, cells),
      physics: fluid(0),
      initial: { velocity: ['sin(pi * x)', 'sin(2 * pi * y)'] },
      exact: { u: 0 },
      time: { end: 1e-9, maxSteps: 1 },
    });
    expect(await orderOf(caseOn, 16, 'u', 'linf')).toBeGreaterThan(1.8);
  });

  it('gives no energy to a viscous fluid under one that is 1000 times lighter', () => {
    const keys = {
      domain: unitDomain(10, 10),
      geometry: { solid: [halfspace([0, 0.5 - 1e-12], [0, 1])] },
      physics: fluid(0.1),
      initial: {
        velocity: ['sin(5 * y + 0.43)', 'cos(4 * x + 0.43)'],
        density: 'x + y < 1 ? 1000 : 1',
      },
      boundaries: { default: { type: 'slip' } },
      refinement: { levels: 2, where: [{ jump: 'density', above: 0.3 }] },
      time: { end: 100, maxSteps: 20 },
      monitors: [monitor('integral', 'density * speed^2')],
    };
    const energies = follow(keys, createSimdEngine()).rows.map(({ integral }) => integral[0]);
    expect(Math.max(...energies)).toBe(energies[0]);
  });

  it('of a creeping flow settles in a few long steps, to that of short ones', async () => {
    const dragWith = async (time) => {
      const summary = await runFlow({
        domain: { ...unitDomain(32, 32), periodic: ['x', 'y'] },
        geometry: { solid: [ball([0.5, 0.5], Math.sqrt(0.3 / Math.PI))] },
        physics: fluid(1, { acceleration: [1, 0] }),
        time: { end: 100, ...time },
        monitors: [monitor('integral', 'u')],
      });
      return 1 / summary.monitors.integral.value;
    };
    // Sangani and Acrivos (1982), for a square array that fills 30% of the plane.
    expect(missOf(await dragWith({ step: 0.1, maxSteps: 20 }), 102.9)).toBeLessThan(0.015);
    expect(missOf(await dragWith({ maxSteps: 80 }), 102.9)).toBeLessThan(0.015);
  });

  it('in pores that are two cells wide comes to rest, even with a loose tolerance', async () => {
    const rock = 'sin(11*x + sin(7*y)) + sin(12*y + sin(8*z)) + sin(13*z + sin(6*x)) + 0.5';
    const { steady, monitors } = await runFlow({
      domain: unitDomain(9, 9, 9),
      geometry: { keep: 'largest', fluid: [{ type: 'implicit', function: rock }] },
      physics: fluid(1),
      boundaries: { xmin: { type: 'outflow', pressure: 1 }, xmax: { type: 'outflow' } },
      numerics: { tolerance: 1e-4 },
      time: { end: 100, steady: 1e-2, maxSteps: 200 },
      monitors: [monitor('flux', 'xmin'), monitor('flux', 'xmax')],
    });
    expect(steady).toBe(true);
    expect(monitors.xmax.mass).toBeGreaterThan(0);
    expect(missOf(monitors.xmax.mass, -monitors.xmin.mass)).toBeLessThan(1e-10);
  });
});
