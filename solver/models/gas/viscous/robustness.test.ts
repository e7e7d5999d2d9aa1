import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { onRanks } from '../../../parallel/testing/on-ranks.ts';
import { ball, driftOf, leastOf, runGas, tube, unitDomain } from '../testing/cases.ts';

const gas = (viscosity, conductivity, more) => ({
  model: 'compressible',
  gas: { gamma: 1.4, cv: 2.5, viscosity, conductivity },
  ...more,
});

const SWIRL = { density: 1, pressure: 1, velocity: ['0.5 - y', 'x - 0.5'] };

describe('the viscous stage', () => {
  it.each([1e-3, 1e3])(
    'conserves at a loose tolerance, with a viscosity of %d',
    async (viscosity) => {
      const summary = await runGas({
        domain: unitDomain(20, 20),
        geometry: { fluid: [ball([0.5, 0.5], 0.45)] },
        physics: gas(viscosity, viscosity),
        initial: SWIRL,
        refinement: { levels: 1, where: [{ when: 'x < 0.3 + 2 * t' }] },
        numerics: { tolerance: 1e-3 },
        time: { end: 0.2 },
      });
      expect(driftOf(summary)).toBeLessThan(1e-13);
      expect(summary.totals.energy.inflow).toBe(0);
      expect(summary.steps).toBeLessThan(20);
    },
  );

  it('stops a stiff flow within one step, and turns it all to heat', async () => {
    const { monitors } = await runGas({
      domain: unitDomain(16, 16),
      geometry: { solid: [ball([0.4, 0.5], 0.2)] },
      physics: gas(1e5, 1e5),
      initial: { density: 1, pressure: 1, velocity: [1, 0] },
      time: { end: 1, maxSteps: 1 },
      monitors: [
        { name: 'fastest', type: 'max', of: 'speed' },
        { name: 'unevenness', type: 'max', of: 'abs(temperature - 1.2)' },
      ],
    });
    expect(monitors.fastest.value).toBeLessThan(1e-4);
    expect(monitors.unevenness.value).toBeLessThan(1e-3);
  });

  it('lets no heat through an insulated wall thinner than a cell', async () => {
    const { monitors } = await runGas({
      domain: unitDomain(16, 16),
      geometry: { solid: [tube([0.5, 0.5], [1, 1], 1e-4).shape] },
      physics: gas(0.1, 0.5, { heating: 'y > x + 0.2 ? 10 : 0' }),
      initial: { density: 1, temperature: 1 },
      time: { end: 0.3 },
      monitors: ['>', '<'].map((side, index) => ({
        name: ['heated', 'other'][index],
        type: 'max',
        of: `y ${side} x ? abs(temperature - 1) : 0`,
      })),
    });
    expect(monitors.heated.value).toBeGreaterThan(0.5);
    expect(monitors.other.value).toBeLessThan(1e-12);
  });

  it('only smooths in a ragged pocket of flat cells', async () => {
    const middle = [0.85777, 0.67075];
    const slit = tube(middle, [-6.63334, 6.08266], 0.00144).shape;
    const corner = [0.42005, 0.77554];
    const plate = {
      type: 'box',
      min: corner,
      max: [0.96073, 0.77662],
      rotate: { degrees: 27.33, about: corner },
    };
    const { ranges } = await runGas({
      domain: unitDomain(9, 30),
      geometry: { solid: [plate, { type: 'difference', of: [ball(middle, 0.26645), slit] }] },
      physics: gas(0, 6),
      boundaries: { xmax: { type: 'outflow' } },
      initial: { pressure: 1, temperature: '1 + 1e-3 * sin(90 * y + 70 * x)' },
      time: { end: 0.5 },
    });
    expect(ranges.temperature[1]).toBeLessThan(1.002);
  });

  it('keeps its solves short while gas fills a vacuum within one subcycled step', async () => {
    const isDense = 'hypot(x - 0.2, y - 0.25) < 0.17';
    const { linear } = await runGas({
      domain: unitDomain(24, 12),
      physics: gas(0, 1e-3),
      initial: { density: `${isDense} ? 1 : 1e-6`, pressure: `${isDense} ? 10 : 1` },
      refinement: { levels: 1, ratio: 8, where: [{ region: ball([0.3, 0.4], 0.1) }] },
      time: { end: 1, maxSteps: 3 },
    });
    expect(linear.mostIterations).toBeLessThan(25);
  });

  it('follows a burst of heating that is shorter than a step', async () => {
    const summary = await runGas({
      domain: unitDomain(24, 24),
      physics: gas(0, 0, { heating: 'hypot(x - 0.5, y - 0.5) < 0.2 && t < 0.01 ? 1e5 : 0' }),
      initial: { density: 1, pressure: 1 },
      time: { end: 0.03 },
    });
    expect(summary.status).toBe('finished');
    expect(driftOf(summary)).toBeLessThan(1e-13);
  });

  it('says where cooling has taken all the heat, and refuses a wall below absolute zero', async () => {
    const keys = { domain: unitDomain(4, 4), initial: SWIRL, time: { end: 1 } };
    const { failure } = await runGas({ ...keys, physics: gas(0, 1, { heating: -100 }) });
    expect(failure).toMatch(/no longer positive at \[.*heating/);
    const boundaries = { xmin: { type: 'slip', temperature: -1 } };
    await expect(runGas({ ...keys, physics: gas(1, 1), boundaries })).rejects.toThrow(
      /xmin\.temperature: must be above zero/,
    );
  });

  it('gives the same state to the last bit on any number of ranks, where sweeps suffice', async () => {
    const keys = {
      physics: gas(0.01, 0.02),
      domain: { min: [0, 0], max: [4, 0.25], cells: [136, 6] },
      geometry: { solid: [tube([2, 0.12], [1, 0.1], 1e-4).shape] },
      initial: { density: 1, pressure: 'abs(x - 2) < 0.25 ? 10 : 1', velocity: [1, 0] },
      refinement: { levels: 1, where: [{ when: 'abs(x - 2) < 0.1' }] },
      numerics: { tolerance: 1e-4 },
      time: { end: 1 },
      steps: 1,
    };
    const url = new URL('../testing/on-rank.ts', import.meta.url);
    const [alone] = await onRanks(1, url, 'hashAfterSteps', keys);
    const [shared] = await onRanks(2, url, 'hashAfterSteps', keys);
    expect(shared.owners[0]).toBe(2);
    expect(shared.hash).toBe(alone.hash);
  });

  it('keeps any geometry positive and conservative, from dense gas to near vacuum', async () => {
    const between = (low, high) =>
      fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000);
    const power = (low, high) => between(low, high).map((exponent) => 10 ** exponent);
    const point = fc.tuple(between(0.1, 0.9), between(0.1, 0.9));
    const solid = fc.oneof(
      fc.tuple(point, power(-2.5, -0.7)).map(([center, radius]) => ball(center, radius)),
      fc
        .tuple(point, between(-2, 2), power(-5, -1))
        .map(([middle, slope, radius]) => tube(middle, [1, slope], radius).shape),
    );
    const cases = fc.record({
      solid: fc.array(solid, { minLength: 1, maxLength: 5 }),
      viscosity: power(-5, 0),
      prandtl: fc.constantFrom(0.7, Infinity),
      thinness: power(-7, 0),
      axisymmetric: fc.boolean(),
      wall: fc.constantFrom(
        { type: 'slip' },
        { type: 'no-slip' },
        { type: 'no-slip', temperature: 0.2 },
      ),
    });
    const check = async ({ solid: solids, viscosity, prandtl, thinness, axisymmetric, wall }) => {
      const summary = await runGas({
        domain: { ...unitDomain(14, 18), axisymmetric },
        geometry: { solid: solids },
        physics: gas(viscosity, (3.5 * viscosity) / prandtl),
        initial: { density: `x < 0.4 ? 1 : ${thinness}`, temperature: 'x < 0.4 ? 20 : 1' },
        boundaries: { default: wall, xmax: { type: 'outflow' } },
        time: { end: 1, maxSteps: 25 },
      });
      expect(summary.failure).toBeUndefined();
      expect(leastOf(summary)).toBeGreaterThan(0);
      expect(driftOf(summary)).toBeLessThan(1e-12);
    };
    await fc.assert(fc.asyncProperty(cases, check), { seed: 6, numRuns: 20, endOnFailure: true });
  });
});
