import { describe, expect, it } from 'vitest';
import { Solution } from '../../operators/solution.ts';
import { onRanks } from '../../parallel/testing/on-ranks.ts';
import {
  ball,
  driftOf,
  IDEAL_GAS,
  largestError,
  leastOf,
  probe,
  runGas,
  tube,
  unitDomain,
} from './testing/cases.ts';
import { modelOf } from './testing/on-rank.ts';

const refined = (ratio, ...regions) => ({
  levels: ratio.length,
  ratio,
  where: regions.map((region) => ({ region })),
});
const box = (min, max, name) => ({ type: 'box', min, max, name });

describe('a stream stays uniform where edges cross its walls, inlet and outlet', () => {
  it.each([
    [[2, 2], true, 0.2],
    [[4], false, 0.2],
    [[8, 2], true, 0.02],
    [[2, 4], true, 1e-4],
  ])('with ratios %j, subcycled: %s, radius %d', async (ratio, subcycle, radius) => {
    const { shape, tangent, at } = tube([0.5, 0.5], [1, 0.37], radius);
    const stream = { density: 1.4, pressure: 1, velocity: tangent.map((entry) => 0.6 * entry) };
    const spots = [-0.5, 0.05, 0.5].map((distance) =>
      ball([at(distance)[0], at(distance)[1] + radius], 0.06),
    );
    const summary = await runGas({
      domain: unitDomain(20, 20),
      geometry: { fluid: [shape] },
      initial: stream,
      boundaries: { xmin: { type: 'inflow', ...stream }, xmax: { type: 'outflow', pressure: 1 } },
      refinement: { ...refined(ratio, ...spots), subcycle },
      time: { end: 0.5 },
      exact: { density: 1.4, pressure: 1, v: stream.velocity[1] },
      monitors: [{ name: 'exit', type: 'flux', on: 'xmax' }],
    });
    expect(summary.mesh.levels).toHaveLength(ratio.length + 1);
    expect(largestError(summary)).toBeLessThan(1e-9);
    expect(summary.monitors.exit.mass / (1.4 * 0.6 * 2 * radius)).toBeCloseTo(1, 8);
  });
});

describe('smooth flow through edges converges at second order', () => {
  const orders = async (keysAt, cells) => {
    const [coarse, fine] = [await runGas(keysAt(cells)), await runGas(keysAt(2 * cells))];
    expect(driftOf(fine)).toBeLessThan(1e-13);
    const order = (norm) => Math.log2(coarse.errors.density[norm] / fine.errors.density[norm]);
    return { l1: order('l1'), linf: order('linf') };
  };

  it.each([
    [[2], true],
    [[4], true],
    [[2], false],
  ])('across a periodic seam, with ratios %j, subcycled: %s', async (ratio, subcycle) => {
    const phase = '2 * pi * (x + y - (0.7 + sqrt(2)) * t)';
    const sound = `1e-6 * sin(${phase})`;
    const density = `1 + ${sound}`;
    const keysAt = (cells) => ({
      domain: { ...unitDomain(cells, cells), periodic: ['x', 'y'] },
      initial: {
        density,
        pressure: `1 / 1.4 + ${sound}`,
        velocity: [`1 + ${sound} / sqrt(2)`, `-0.3 + ${sound} / sqrt(2)`],
      },
      refinement: { ...refined(ratio, box([0, 0.26], [0.24, 0.74])), subcycle },
      numerics: { limiter: 'none' },
      time: { end: 0.3 },
      exact: { density },
    });
    const { l1, linf } = await orders(keysAt, 32);
    expect(l1).toBeGreaterThan(1.9);
    expect(linf).toBeGreaterThan(1.6);
  });

  it('along a tilted channel', async () => {
    const { shape, tangent, along } = tube([0.5, 0.5], [Math.sqrt(3), 1], 0.12);
    const pulse = `(1e-6 * max(0, 1 - ((${along} + 0.15 - t) / 0.3)^2)^4)`;
    const keysAt = (cells) => ({
      domain: unitDomain(cells, cells),
      geometry: { fluid: [shape] },
      initial: {
        density: `1 + ${pulse}`,
        pressure: `1 / 1.4 + ${pulse}`,
        velocity: tangent.map((entry) => `${entry} * ${pulse}`),
      },
      refinement: refined([2], box([0.44, 0], [0.56, 1])),
      numerics: { limiter: 'none' },
      time: { end: 0.3 },
      exact: { density: `1 + ${pulse}` },
    });
    const { l1, linf } = await orders(keysAt, 64);
    expect(l1).toBeGreaterThan(1.8);
    expect(linf).toBeGreaterThan(0.9);
  });
});

describe('on levels that follow the flow', () => {
  const following = { levels: 2, where: [{ jump: 'pressure', above: 0.03 }] };
  const blast = { density: 1, pressure: 'hypot(x - 0.3, y - 0.3) < 0.15 ? 100 : 1' };
  const plate = tube([0.6, 0.6], [1, -0.8], 1e-6).shape;

  it('nothing crosses a wall thinner than a cell', async () => {
    const summary = await runGas({
      domain: unitDomain(24, 24),
      geometry: { solid: [plate] },
      initial: blast,
      refinement: following,
      time: { end: 0.08 },
      monitors: [probe('behind', [0.61, 0.61]), probe('before', [0.59, 0.59])],
    });
    expect(summary.monitors.before.pressure).toBeGreaterThan(3);
    expect(summary.monitors.behind.pressure).toBeCloseTo(1, 10);
    expect(driftOf(summary)).toBeLessThan(1e-13);
  });

  it("Richardson's estimate finds all three of Sod's waves", async () => {
    // The exact solution, from the star state in Toro's table 4.3.
    const fan = '(1 / 1.2 + (0.5 - x) / (6 * 1.18322 * t))^5';
    const beyond = 'x < 0.5 + 0.92745 * t ? 0.42632 : x < 0.5 + 1.75216 * t ? 0.26557 : 0.125';
    const keysAt = (cells) => ({
      domain: { min: [0, 0], max: [1, 0.04], cells: [cells, cells / 25] },
      initial: { density: 'x < 0.5 ? 1 : 0.125', pressure: 'x < 0.5 ? 1 : 0.1' },
      time: { end: 0.2 },
      exact: { density: `x < 0.5 - 0.07027 * t ? min(1, ${fan}) : ${beyond}` },
    });
    const refinement = { levels: 2, where: [{ richardson: 2e-4 }] };
    const [uniform, adaptive] = [
      await runGas(keysAt(400)),
      await runGas({ ...keysAt(100), refinement }),
    ];
    expect(adaptive.errors.density.l1).toBeLessThan(1.15 * uniform.errors.density.l1);
    expect(adaptive.cellUpdates).toBeLessThan(0.7 * uniform.cellUpdates);
  });

  it('an inlet delivers its mass flow, whichever levels hold it', async () => {
    const { totals } = await runGas({
      domain: { ...unitDomain(16, 16), axisymmetric: true },
      geometry: { fluid: [box([-1, -1], [2, 0.71])] },
      initial: { density: 1, temperature: 300 },
      boundaries: { xmin: { type: 'inflow', massFlow: 20, temperature: 300 } },
      refinement: { levels: 2, where: [{ when: 'hypot(x, y - 600 * t) < 0.1' }] },
      time: { end: 1e-3 },
    });
    expect((totals.mass.final - totals.mass.initial) / 0.02).toBeCloseTo(1, 10);
  });

  it('a valve may open within a step of the base', async () => {
    const behindShock = { density: 8, pressure: 116.5, velocity: ['t > 0.021 ? 8.25 : 0', 0] };
    const summary = await runGas({
      domain: unitDomain(16, 8),
      initial: { density: 1.4, pressure: 1 },
      boundaries: { xmin: { type: 'inflow', ...behindShock, pressure: 't > 0.021 ? 116.5 : 1' } },
      refinement: refined([4, 2], box([0, 0], [0.1, 0.5])),
      time: { end: 0.06 },
    });
    expect(summary.status).toBe('finished');
    expect(leastOf(summary)).toBeGreaterThan(0);
    expect(driftOf(summary)).toBeLessThan(1e-13);
  });

  it('the state is the same to the last bit on any number of ranks', async () => {
    const keys = {
      physics: IDEAL_GAS,
      domain: { min: [0, 0], max: [4, 0.5], cells: [136, 12] },
      geometry: { solid: [tube([2, 0.25], [1, 0.1], 1e-4).shape, ball([1.95, 0.3], 0.12)] },
      initial: { density: 1, pressure: 'abs(x - 2) + abs(y - 0.2) < 0.25 ? 100 : 1' },
      refinement: {
        ...following,
        where: [...following.where, { region: box([0.9, 0.22], [3.1, 0.26]) }],
      },
      time: { end: 1 },
      steps: 2,
    };
    const url = new URL('testing/on-rank.ts', import.meta.url);
    const [[alone], [shared]] = [
      await onRanks(1, url, 'hashAfterSteps', keys),
      await onRanks(2, url, 'hashAfterSteps', keys),
    ];
    expect(Math.min(...shared.owners)).toBeGreaterThan(1);
    expect(shared.hash).toBe(alone.hash);
  });
});

it('a level reaches further down a supersonic stream than up it', () => {
  const { model, remesher } = modelOf({
    domain: unitDomain(64, 8),
    physics: IDEAL_GAS,
    initial: { density: 1.4, pressure: 1, velocity: [20, 0] },
    refinement: { levels: 1, where: [{ when: 'abs(x - 0.5) < 0.02' }] },
    time: { end: 1 },
  });
  const mesh = remesher.follow(new Solution(model), 0);
  const levelAt = (cells) => mesh.locate([0.5 + cells / 64, 0.5, 0]).level;
  expect([-9, -2, 9].map(levelAt)).toEqual([0, 1, 1]);
});
