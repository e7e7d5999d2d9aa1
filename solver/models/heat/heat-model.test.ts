import { describe, expect, it } from 'vitest';
import { caseOfKeys } from '../../case/parse-case.ts';
import { modelKindOf } from '../models.ts';
import {
  ball,
  box,
  dirichlet,
  driftOf,
  ordersOf,
  refinedIn,
  solve,
  thinShell,
  unitDomain,
  wave,
} from '../shared/testing/scalar-cases.ts';
import { heatFor } from './testing/cases.ts';

const DISC = { solid: [ball([0.47, 0.52], 0.23, 'body')] };
const heat = (more) => ({ model: 'heat', ...more });

describe('with fixed walls', () => {
  it.each(['dirichlet', 'neumann', 'robin'])('is of second order with a %s wall', (kind) => {
    const { l1, linf } = ordersOf(
      (cells) => ({ ...heatFor(wave(2), kind, cells), geometry: DISC }),
      32,
    );
    expect(l1).toBeGreaterThan(1.7);
    expect(linf).toBeGreaterThan(1.6);
  });

  it('cools all the way to zero', () => {
    const { linf, iterations } = solve({
      domain: unitDomain(8, 8),
      physics: heat(),
      initial: { temperature: 1 },
      boundaries: { default: dirichlet(0) },
      time: { end: 3e7, step: 1e6 },
      exact: { temperature: 0 },
    });
    expect(linf).toBeLessThan(1e-100);
    expect(iterations).toBeLessThan(15);
  });

  it('is of second order in time, with a diffusivity that changes', () => {
    const temperature = 'cos(pi * x) * exp(-0.1 * pi^2 * (t + t^2))';
    const keysFor = (steps) => ({
      domain: unitDomain(512, 1),
      physics: heat({ diffusivity: '0.1 * (1 + 2 * t)' }),
      initial: { temperature },
      time: { end: 1, step: 1 / steps },
      exact: { temperature },
    });
    expect(ordersOf(keysFor, 8).linf).toBeCloseTo(2, 0);
  });

  it('conserves heat through regrids, whatever the tolerance', () => {
    const result = solve({
      domain: { ...unitDomain(16, 16), axisymmetric: true },
      geometry: { solid: [ball([0.6, 0.3], 0.15, 'body'), thinShell([0.3, 0.7], 0.15)] },
      physics: heat({ diffusivity: '0.02 + 0.1 * x', source: 'y * t' }),
      initial: { temperature: 'x < 0.3 ? 1 : 0' },
      boundaries: { body: { type: 'robin', a: 5, b: 1, value: 2 } },
      refinement: { levels: 1, every: 2, where: [{ jump: 'temperature', above: 0.1 }] },
      numerics: { tolerance: 1e-4 },
      time: { end: 0.5, step: 0.05 },
    });
    expect(result.totals.heat.inflow).toBeGreaterThan(0.1);
    expect(driftOf(result)).toBeLessThan(1e-12);
  });

  it('reaches the steady state in one very long step', () => {
    const { linf } = solve({
      domain: unitDomain(16, 16),
      geometry: DISC,
      refinement: refinedIn(box([0, 0], [0.5, 1])),
      physics: heat(),
      initial: { temperature: 'sin(40 * x)' },
      boundaries: { default: dirichlet('x + 2 * y') },
      time: { end: 1e8, step: 1e8 },
      exact: { temperature: 'x + 2 * y' },
    });
    expect(linf).toBeLessThan(1e-6);
  });

  it('reports the range of the fluid, not that of centres in the solid', () => {
    const { ranges } = solve({
      domain: unitDomain(24, 24),
      geometry: DISC,
      physics: heat({ diffusivity: 0.01 }),
      initial: { temperature: 0 },
      boundaries: { body: dirichlet(1) },
      time: { end: 1 },
    });
    expect(ranges.temperature[0]).toBeGreaterThan(-0.05);
    expect(ranges.temperature[1]).toBeCloseTo(1, 1);
  });
});

describe('the default step', () => {
  const rod = (keys) => solve({ domain: unitDomain(32, 1), ...keys });

  it('follows a wall whose temperature swings many times', () => {
    const depth = 'x * sqrt(10 * pi / 0.3)';
    const temperature = `exp(-${depth}) * sin(20 * pi * t - ${depth})`;
    const { linf, steps } = rod({
      physics: heat({ diffusivity: 0.3 }),
      initial: { temperature },
      boundaries: { xmin: dirichlet(temperature) },
      time: { end: 2 },
      exact: { temperature },
    });
    expect(steps).toBeGreaterThan(10 * 20);
    expect(linf).toBeLessThan(0.02);
  });

  it('follows a source that swings', () => {
    const keys = { physics: heat({ source: '100 * cos(100 * t)' }), initial: { temperature: 0 } };
    expect(
      rod({ ...keys, time: { end: 1 }, exact: { temperature: 'sin(100 * t)' } }).linf,
    ).toBeLessThan(0.02);
  });

  it('grows where nothing happens', () => {
    expect(
      rod({ physics: heat(), initial: { temperature: 300 }, time: { end: 5 } }).steps,
    ).toBeLessThan(40);
  });
});

it.each([
  [{ numerics: { order: 4 } }, /numerics\.order.*only the poisson model/],
  [{ initial: undefined }, /initial/],
  [{ time: undefined }, /time/],
  [{ physics: heat({ diffusivity: '0.5 - t' }) }, /physics\.diffusivity.*zero or more.*t = /],
])('refuses %j', (keys, message) => {
  const all = {
    domain: unitDomain(4, 4),
    physics: heat(),
    initial: { temperature: 0 },
    time: { end: 1 },
    ...keys,
  };
  expect(() => {
    modelKindOf(caseOfKeys(all)).check(caseOfKeys(all));
    solve(all);
  }).toThrow(message);
});
