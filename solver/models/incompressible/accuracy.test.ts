import { describe, expect, it } from 'vitest';
import {
  ball,
  box,
  fluid,
  halfspace,
  missOf,
  monitor,
  orderOf,
  patch,
  probe,
  runFlow,
  topSpeed,
  tube,
  unitDomain,
} from './testing/cases.ts';

const SMOOTH = { limiter: 'none' };
const startingAt = (exact) => ({ exact, initial: { velocity: Object.values(exact) } });

describe('exact flows are met to second order', () => {
  it.each([false, true])('drifting vortices over a patch, with subcycle: %s', async (subcycle) => {
    const decay = 'exp(-8 * pi^2 * 0.002 * t)';
    const caseOn = (cells) => ({
      domain: { ...unitDomain(cells, cells), periodic: ['x', 'y'] },
      physics: fluid(0.002),
      ...startingAt({
        u: `1 - ${decay} * cos(2*pi*(x - t)) * sin(2*pi*(y - t))`,
        v: `1 + ${decay} * sin(2*pi*(x - t)) * cos(2*pi*(y - t))`,
      }),
      refinement: patch(box([0.25, 0.25], [0.5, 0.5]), { subcycle }),
      numerics: SMOOTH,
      time: { end: 0.25 },
    });
    expect(await orderOf(caseOn, 24, 'u', 'l2')).toBeGreaterThan(1.8);
  });

  it('a Beltrami flow in 3D', async () => {
    const wave = (sine, cosine) =>
      `exp(-4 * pi^2 * 0.01 * t) * (sin(2*pi*${sine}) + cos(2*pi*${cosine}))`;
    const caseOn = (cells) => ({
      domain: { ...unitDomain(cells, cells, cells), periodic: ['x', 'y', 'z'] },
      physics: fluid(0.01),
      ...startingAt({ u: wave('z', 'y'), v: wave('x', 'z'), w: wave('y', 'x') }),
      numerics: SMOOTH,
      time: { end: 0.1, step: 0.1 / cells },
    });
    expect(await orderOf(caseOn, 10, 'w')).toBeGreaterThan(1.8);
  });

  it('an inviscid vortex in a circle, with refinement across the wall', async () => {
    const spin = '(1 - 2 * (x^2 + y^2))';
    const caseOn = (cells) => ({
      domain: { min: [-0.53, -0.52], max: [0.52, 0.53], cells: [cells, cells] },
      geometry: { fluid: [ball([0, 0], 0.5)] },
      physics: fluid(0),
      ...startingAt({ u: `-y * ${spin}`, v: `x * ${spin}` }),
      refinement: patch(box([0.2, -0.2], [1, 0.2])),
      numerics: SMOOTH,
      time: { end: 0.5, step: 0.25 / cells },
    });
    expect(await orderOf(caseOn, 20, 'u')).toBeGreaterThan(1.6);
  });

  it('Poiseuille flow along an oblique pipe in 3D', async () => {
    const { shape, tangent, along } = tube([0.5, 0.48, 0.51], [1, 0.2, 0.1], 0.3);
    const speed = `(1 - ((x - 0.5)^2 + (y - 0.48)^2 + (z - 0.51)^2 - ${along}^2) / 0.09)`;
    const [u, v, w] = tangent.map((entry) => `${entry} * ${speed}`);
    const inflow = { type: 'inflow', velocity: [u, v, w] };
    const caseOn = (cells) => ({
      domain: unitDomain(cells, cells, cells),
      geometry: { fluid: [shape] },
      physics: fluid(0.1),
      ...startingAt({ u, v, w }),
      boundaries: { xmin: inflow, xmax: inflow },
      time: { end: 0.2, step: 0.2 / cells },
    });
    expect(await orderOf(caseOn, 10, 'u')).toBeGreaterThan(1.7);
  });

  it('Stokes flow round a sphere, about an axis', async () => {
    const exact = {
      u: '1 - 0.75 * (r^2 + x^2) / r^3 - 0.25 * (r^2 - 3 * x^2) / r^5',
      v: '0.75 * x * y * (1 / r^5 - 1 / r^3)',
    };
    const caseOn = (cells) => ({
      parameters: { r: 'hypot(x, y)' },
      domain: { min: [-3, 0], max: [3, 3], cells: [2 * cells, cells], axisymmetric: true },
      geometry: { solid: [ball([0, 0], 1, 'ball')] },
      physics: fluid(1000),
      ...startingAt(exact),
      boundaries: {
        ball: { type: 'no-slip' },
        default: { type: 'inflow', velocity: Object.values(exact) },
      },
      time: { end: 0.004 },
      monitors: [monitor('force', 'ball')],
    });
    const [coarse, fine] = [await runFlow(caseOn(14)), await runFlow(caseOn(28))];
    expect(Math.log2(coarse.errors.v.l1 / fine.errors.v.l1)).toBeGreaterThan(1.7);
    expect(missOf(fine.monitors.ball.pressureX, 2000 * Math.PI)).toBeLessThan(0.03);
    expect(missOf(fine.monitors.ball.x, 6000 * Math.PI)).toBeLessThan(0.01);
  });

  it('an internal wave in a tank whose walls cut flat cells', async () => {
    const frequency = 0.1 / Math.hypot(1, 10);
    const phase = `1e-4 * cos(${frequency} * t)`;
    const caseOn = (cells) => ({
      domain: { min: [-0.7, -0.03], max: [10.5, 1.09], cells: [cells, cells] },
      geometry: { fluid: [box([0, 0], [10, 1])] },
      physics: fluid(0, { gravity: [0, -1000] }),
      exact: { u: `10 * ${phase} * sin(pi * x / 10) * cos(pi * y)` },
      initial: {
        density: '1 - 1e-5 * y',
        velocity: [
          '1e-3 * sin(pi * x / 10) * cos(pi * y)',
          '-1e-4 * cos(pi * x / 10) * sin(pi * y)',
        ],
      },
      numerics: SMOOTH,
      time: { end: 480, step: 96 / cells },
    });
    expect(await orderOf(caseOn, 16, 'u')).toBeGreaterThan(1.7);
  });
});

describe('walls', () => {
  it('a sliding wall drags with the exact shear stress', async () => {
    const { monitors, errors, steady } = await runFlow({
      domain: { ...unitDomain(4, 16), periodic: ['x'] },
      geometry: {
        solid: [halfspace([0, 0.13], [0, 1], 'bed'), halfspace([0, 0.93], [0, -1], 'lid')],
      },
      physics: fluid(0.5, { density: 3 }),
      boundaries: { lid: { type: 'no-slip', velocity: [2, 5] } },
      time: { end: 20, steady: 1e-6 },
      exact: { u: '2.5 * (y - 0.13)' },
      monitors: [
        monitor('force', 'bed'),
        monitor('force', 'lid'),
        monitor('max', 'wallShearStress'),
      ],
    });
    expect(steady).toBe(true);
    expect(errors.u.linf).toBeLessThan(1e-5);
    for (const stress of [monitors.bed.x, -monitors.lid.viscousX, monitors.max.value])
      expect(stress).toBeCloseTo(3 * 0.5 * 2.5, 4);
  });

  it('a sphere that spins up takes a very viscous fluid with it, in long steps', async () => {
    const { errors } = await runFlow({
      domain: { min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5], cells: [12, 12, 12] },
      geometry: { fluid: [ball([0, 0, 0], 0.45)] },
      physics: fluid(1),
      boundaries: { default: { type: 'no-slip', velocity: ['-y * t / 100', 'x * t / 100', 0] } },
      time: { end: 100, step: 0.5, maxSteps: 2 },
      exact: { u: '-y * t / 100', w: 0 },
    });
    expect(Math.max(errors.u.l2, errors.w.l2)).toBeLessThan(0.02 * 0.0045);
  });

  it('a turning cylinder bears the stress of Taylor-Couette flow', async () => {
    const spin = '(1 / (12 * (x^2 + y^2)) - 1 / 3)';
    const { monitors } = await runFlow({
      domain: { min: [-0.55, -0.55], max: [0.55, 0.55], cells: [40, 40] },
      geometry: { fluid: [ball([0, 0], 0.5)], solid: [ball([0, 0], 0.25, 'rotor')] },
      physics: fluid(0.1),
      ...startingAt({ u: `-y * ${spin}`, v: `x * ${spin}` }),
      boundaries: { rotor: { type: 'no-slip', velocity: ['-y', 'x'] } },
      time: { end: 0.2, step: 0.02 },
      monitors: [monitor('max', 'wallShearStress')],
    });
    expect(missOf(monitors.max.value, 0.1 / (6 * 0.25 ** 2))).toBeLessThan(0.1);
  });

  it.each([
    [0, [1, 0.37]],
    [0.05, [1, 0.37]],
    [0.05, [1, 0.27, -0.18]],
  ])('slip walls keep a uniform stream at viscosity %f along %j', async (viscosity, direction) => {
    const { shape, tangent } = tube(
      direction.map(() => 0.5),
      direction,
      0.25,
      'pipe',
    );
    const { errors } = await runFlow({
      domain: unitDomain(...direction.map(() => 10)),
      geometry: { fluid: [shape] },
      physics: fluid(viscosity),
      ...startingAt(Object.fromEntries(tangent.map((entry, axis) => ['uvw'[axis], entry]))),
      boundaries: {
        pipe: { type: 'slip' },
        xmin: { type: 'inflow', velocity: tangent },
        xmax: { type: 'outflow' },
      },
      time: { end: 0.5, step: 0.05 },
    });
    // The facets of a round pipe in 3D do not lie quite along it.
    expect(errors.v.linf).toBeLessThan(direction.length === 2 ? 1e-4 : 0.02);
  });
});

describe('body forces', () => {
  it.each([[[24, 24]], [[14, 14, 14]]])(
    'buoyancy on %j cells is the weight of the displaced water',
    async (cells) => {
      const up = 'xyz'[cells.length - 1];
      const { monitors, mesh } = await runFlow({
        domain: unitDomain(...cells),
        geometry: {
          solid: [
            ball(
              cells.map(() => 0.51),
              0.2,
              'ball',
            ),
          ],
        },
        physics: fluid(1e-3, {
          gravity: cells.map((_, axis) => (axis === cells.length - 1 ? -10 : 0)),
        }),
        initial: { density: `1100 - 100 * ${up}` },
        time: { end: 0.1, step: 0.05 },
        monitors: [monitor('force', 'ball')],
      });
      expect(missOf(monitors.ball[up], 10 * 1049 * (1 - mesh.fluidVolume))).toBeLessThan(0.025);
    },
  );

  it.each([
    ['a uniform force', { acceleration: [3, -10] }, {}],
    ['a heavy layer', { gravity: [0, -10] }, { density: 'x > 0.01 ? 2 : 1' }],
  ])('%s stirs nothing in a slot narrower than a cell', async (_, forces, initial) => {
    const slot = { ...box([0.3, 0.5], [0.9, 0.53]), rotate: { degrees: 25, about: [0.5, 0.5] } };
    const summary = await runFlow({
      domain: unitDomain(16, 16),
      geometry: { fluid: [ball([0.3, 0.4], 0.2), slot] },
      physics: fluid(0, forces),
      initial,
      time: { end: 1, step: 0.1 },
    });
    expect(topSpeed(summary)).toBeLessThan(1e-6);
  });

  it('a pipe that starts from rest needs no step, and stops at Poiseuille flow', async () => {
    const { errors, steady, monitors } = await runFlow({
      domain: { ...unitDomain(4, 20), periodic: ['x'], axisymmetric: true },
      geometry: { solid: [halfspace([0, 0.83], [0, -1], 'bore')] },
      physics: fluid(0.2, { gravity: [2, 0] }),
      time: { end: 100, steady: 1e-5 },
      exact: { u: '2.5 * (0.83^2 - y^2)' },
      monitors: [monitor('force', 'bore')],
    });
    expect(steady).toBe(true);
    expect(errors.u.linf).toBeLessThan(0.005);
    expect(missOf(monitors.bore.x, 2 * Math.PI * 0.83 ** 2)).toBeLessThan(1e-3);
  });

  it('a force that begins late is followed from rest', async () => {
    const { monitors } = await runFlow({
      domain: { ...unitDomain(8, 8), periodic: ['x', 'y'] },
      physics: fluid(0, { acceleration: ['exp(-(t - 5)^2) / sqrt(pi)', 0] }),
      time: { end: 10 },
      monitors: [probe('middle', [0.5, 0.5])],
    });
    expect(monitors.middle.u).toBeCloseTo(1, 2);
  });

  it('the Coriolis force turns a current without changing its speed', async () => {
    const { errors } = await runFlow({
      domain: { min: [0, 0], max: [1e4, 1e4], cells: [4, 4], periodic: ['x', 'y'] },
      physics: fluid(0, { coriolis: -1e-4 }),
      ...startingAt({ u: '0.1 * cos(1e-4 * t)', v: '0.1 * sin(1e-4 * t)' }),
      time: { end: 1e5 },
    });
    expect(Math.hypot(errors.u.linf, errors.v.linf)).toBeLessThan(0.003);
  });
});
