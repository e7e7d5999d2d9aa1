import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ball, driftOf, largestError, leastOf, runGas, tube, unitDomain } from './testing/cases.ts';
import { refinements, scenes, violentStarts } from './testing/scenes.ts';

const BLAST = { density: 1, pressure: 'hypot(x - 0.3, y - 0.3) < 0.15 ? 100 : 1' };

describe('a stream along a channel stays uniform', () => {
  const cases = [
    [1, 0.03],
    [1, 0.6],
    [1, 1],
  ].flatMap((direction) => [5, 0.7, 0.05, 1e-4].map((cellsAcross) => [direction, cellsAcross]));
  it.each(cases)('along %j, %d cells across', async (direction, cellsAcross) => {
    const { shape, tangent } = tube([0.5, 0.5], direction, cellsAcross / 64);
    const stream = { density: 1.4, pressure: 1, velocity: tangent.map((entry) => 0.6 * entry) };
    const summary = await runGas({
      domain: { min: [0, -0.25], max: [1, 1.25], cells: [32, 48] },
      geometry: { fluid: [shape] },
      initial: stream,
      boundaries: { xmin: { type: 'inflow', ...stream }, xmax: { type: 'outflow', pressure: 1 } },
      time: { end: 5 },
      exact: { density: 1.4, pressure: 1, v: stream.velocity[1] },
    });
    expect(largestError(summary)).toBeLessThan(1e-8);
  });
});

describe('small cells', () => {
  it.each([0.5, 1e-3, 1e-9])(
    'of fraction %d leave the step and a planar shock alone',
    async (fraction) => {
      const keys = {
        domain: unitDomain(50, 10),
        initial: { density: 'x < 0.5 ? 1 : 0.125', pressure: 'x < 0.5 ? 1 : 0.1' },
        time: { end: 0.2 },
        monitors: [{ name: 'wall', type: 'probe', at: [0.7, 0.3] }],
      };
      const floor = { type: 'box', min: [-1, -1], max: [2, 0.3 - 0.1 * fraction] };
      const [open, cut] = [
        await runGas(keys),
        await runGas({ ...keys, geometry: { solid: [floor] } }),
      ];
      expect(cut.steps).toBe(open.steps);
      expect(cut.monitors.wall.density).toBeCloseTo(open.monitors.wall.density, 8);
      expect(Math.max(...cut.ranges.v.map(Math.abs))).toBeLessThan(1e-8);
    },
  );
});

describe('nothing crosses a wall thinner than a cell', () => {
  const shell = (center) => ({ type: 'difference', of: [ball(center, 0.2001), ball(center, 0.2)] });
  it.each([
    ['a straight one', [40, 40], tube([0.7, 0.7], [1, -0.8], 1e-4 / 80).shape],
    ['a ring', [40, 40], shell([0.7, 0.7])],
    ['a shell', [20, 20, 20], shell([0.7, 0.7, 0.5])],
  ])('%s', async (_, cells, wall) => {
    const { monitors } = await runGas({
      domain: unitDomain(...cells),
      geometry: { solid: [wall] },
      initial: BLAST,
      time: { end: 0.2 },
      monitors: [
        { name: 'behind', type: 'probe', at: [0.75, 0.75, 0.5].slice(0, cells.length) },
        { name: 'before', type: 'probe', at: [0.45, 0.6, 0.5].slice(0, cells.length) },
      ],
    });
    expect(monitors.before.pressure).toBeGreaterThan(3);
    expect(monitors.behind.pressure).toBeCloseTo(1, 10);
    expect(monitors.behind.u).toBeCloseTo(0, 10);
  });
});

describe('density and pressure stay positive, and nothing is lost', () => {
  const behindShock = { density: 8, pressure: 116.5, velocity: [8.25, 0] };
  it.each([
    [
      'gas vents into near vacuum',
      {
        initial: { density: 'x < 0.3 ? 1 : 1e-6', pressure: 'x < 0.3 ? 1 : 1e-6' },
        time: { end: 0.3 },
      },
    ],
    [
      'gas leaves the walls at Mach 20',
      { initial: { density: 1.4, pressure: 1, velocity: [20, 5] }, time: { end: 0.05 } },
    ],
    [
      'a valve opens on a Mach 10 shock',
      {
        initial: { density: 1.4, pressure: 1 },
        boundaries: {
          xmin: { type: 'inflow', ...behindShock, velocity: ['t > 0.02 ? 8.25 : 0', 0] },
          xmax: { type: 'outflow' },
        },
        time: { end: 0.15 },
      },
    ],
  ])('when %s', async (_, keys) => {
    const summary = await runGas({
      domain: unitDomain(45, 39),
      geometry: { solid: [ball([0.55, 0.5], 0.2)] },
      ...keys,
    });
    expect(summary.status).toBe('finished');
    expect(leastOf(summary)).toBeGreaterThan(0);
    expect(driftOf(summary)).toBeLessThan(1e-12);
  });
});

describe('among random discs, slots and plates', () => {
  it('faint sound does not grow', async () => {
    const initial = { density: 1, pressure: '1 + 1e-6 * sin(1e4 * x * y)' };
    const holds = async (scene) => {
      const { ranges } = await runGas({
        ...scene,
        initial,
        time: { end: 1e9, maxSteps: 800, cfl: 1 },
      });
      expect(Math.max(...[...ranges.u, ...ranges.v].map(Math.abs))).toBeLessThan(1e-5);
    };
    await fc.assert(fc.asyncProperty(scenes(2, 8, 36), holds), {
      seed: 1,
      numRuns: 15,
      endOnFailure: true,
    });
  });

  it('violent flow stays positive and keeps its mass and energy', async () => {
    const holds = async (scene, initial) => {
      const summary = await runGas({ ...scene, initial, time: { end: 1e9, maxSteps: 100 } });
      expect(summary.steps).toBe(100);
      expect(leastOf(summary)).toBeGreaterThan(0);
      expect(driftOf(summary)).toBeLessThan(1e-12);
    };
    await fc.assert(fc.asyncProperty(scenes(2, 8, 36), violentStarts(2), holds), {
      seed: 2,
      numRuns: 15,
      endOnFailure: true,
    });
  });
});

describe('among random walls and random levels', () => {
  const moving = [
    { jump: 'pressure', above: 0.1 },
    { when: 'hypot(x - 0.5, y - 0.5) < 0.2 + 0.1 * sin(1000 * t)' },
  ];

  it.each([
    [2, 18, [[2], [4], [8], [2, 2], [4, 2], [2, 4]], 14],
    [3, 8, [[2], [4]], 2],
  ])(
    'violent flow in %dD stays positive and keeps its mass and energy',
    async (dimension, most, ratios, numRuns) => {
      const holds = async ({ domain, geometry }, refinement, initial, isRevolved) => {
        const summary = await runGas({
          domain: { ...domain, axisymmetric: isRevolved && dimension === 2 },
          geometry,
          refinement,
          initial,
          time: { end: 1e9, maxSteps: 8 },
        });
        expect(summary.steps).toBe(8);
        expect(leastOf(summary)).toBeGreaterThan(0);
        expect(driftOf(summary)).toBeLessThan(1e-12);
      };
      const parts = [
        scenes(dimension, 6, most),
        refinements(dimension, ratios, ...moving),
        violentStarts(dimension),
        fc.boolean(),
      ];
      await fc.assert(fc.asyncProperty(...parts, holds), { seed: 3, numRuns, endOnFailure: true });
    },
  );
});

describe('a hypersonic stream', () => {
  it('may draw a vacuum behind a wall for as long as it likes', async () => {
    const summary = await runGas({
      domain: { ...unitDomain(4, 20), axisymmetric: true },
      initial: { density: 1.4, pressure: 1, velocity: [0, 30] },
      boundaries: { ymax: { type: 'outflow' } },
      time: { end: 1e9, maxSteps: 2000 },
    });
    expect(summary.steps).toBe(2000);
    expect(summary.ranges.density[0]).toBeLessThan(1e-99);
    expect(leastOf(summary)).toBeGreaterThan(0);
    expect(driftOf(summary)).toBeLessThan(1e-12);
  });
});

describe('a step that is too long', () => {
  const refined = { levels: 1, where: [{ region: ball([0.7, 0.7], 0.1) }] };
  it.each([undefined, refined])(
    'fails with the place, the time and the cause',
    async (refinement) => {
      const summary = await runGas({
        refinement,
        domain: unitDomain(32, 32),
        initial: BLAST,
        time: { end: 1, step: 0.1 },
      });
      expect(summary.status).toBe('failed');
      expect(summary.failure).toMatch(/at \[0\.\d+, 0\.\d+\].*t = 0 s.*Courant number/);
      expect(leastOf(summary)).toBeGreaterThan(0);
    },
  );
});

it('a symmetric body has no lift, however ties in merging fall', async () => {
  const { monitors } = await runGas({
    domain: unitDomain(40, 40),
    geometry: { solid: [ball([0.5, 0.5], 0.25, 'post')] },
    initial: { density: 1, pressure: 'x < 0.2 ? 10 : 1' },
    time: { end: 0.1 },
    monitors: [{ name: 'load', type: 'force', on: 'post' }],
  });
  expect(monitors.load.x).toBeGreaterThan(0.5);
  expect(Math.abs(monitors.load.y)).toBeLessThan(1e-9);
});
