import fc from 'fast-check';
import { expect, it } from 'vitest';
import { onGrid, shapeIn } from '../geometry/testing/arbitraries.ts';
import { cutCase, unitDomain } from '../geometry/testing/cut-case.ts';
import { holds } from '../geometry/testing/holds.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { faultsOfMesh } from '../mesh/testing/mesh-faults.ts';
import { shell, sphere } from '../mesh/testing/mesh-of.ts';
import { SOLO } from '../parallel/communicator.ts';
import { onRanks } from '../parallel/testing/on-ranks.ts';
import { regridded } from './testing/programs.ts';
import { StillModel } from './testing/still-model.ts';

const engine = createSimdEngine();

/** Levels that follow a slanted front, which crosses the domain by t = 1. */
const alongFront = (ratio) => ({
  levels: ratio.length,
  ratio,
  where: [{ when: 'abs(x + 0.3 * y - 0.3 - t) < 0.08' }],
});

holds(
  'regridding keeps valid meshes, totals and bounds in any geometry',
  onGrid((cells) => ({
    shape: shapeIn(cells, { depth: 1 }),
    ratio: fc.constantFrom(...(cells.length === 2 ? [[2, 2], [4], [2, 4]] : [[2]])),
    axisymmetric: cells.length === 2 ? fc.boolean() : fc.constant(false),
    keep: fc.constantFrom('all', 'largest'),
    valuesAt: fc.constantFrom('centroids', 'centres'),
  })),
  ({ cells, shape, ratio, axisymmetric, keep, valuesAt }) => {
    fc.pre(cutCase(unitDomain(...cells), { solid: [shape] }).volume > 0.05);
    const keys = {
      domain: { ...unitDomain(...cells), axisymmetric },
      geometry: { solid: [shape], keep },
      refinement: alongFront(ratio),
    };
    const formulas = { density: 'x + y < 0.9 ? 2 + sin(7 * x) : y' };
    const model = new StillModel(keys, formulas, { engine, valuesAt });
    const before = model.measure('density');
    for (const time of [0, 0, 0.1, 0.4, 0.4, 5, 5]) {
      model.regrid(time);
      const after = model.measure('density');
      expect(after.integral).toBeCloseTo(before.integral, 12);
      expect(after.min).toBeGreaterThan(before.min - 1e-14);
      expect(after.max).toBeLessThan(before.max + 1e-14);
      if (time === 0.4) expect(faultsOfMesh(model.mesh)).toEqual([]);
    }
    expect(model.mesh.levels).toHaveLength(1);
  },
  { quick: 25, long: 500 },
);

const SLOPE = '1 + 2 * x - 3 * y + z';

it.each([
  [[32, 24], 'centroids', [2, 4]],
  [[32, 24], 'centres', [2, 4]],
  [[12, 12, 12], 'centres', [2]],
])('keeps a linear profile up to the walls: %j at %s', (cells, valuesAt, ratio) => {
  const solid = [sphere([0.51, 0.48, 0.5].slice(0, cells.length), 0.3)];
  const keys = { domain: unitDomain(...cells), geometry: { solid }, refinement: alongFront(ratio) };
  const model = new StillModel(keys, { density: SLOPE }, { engine, valuesAt });
  model.averageDown = () => {};
  for (const time of [0, 0, 0.3]) model.regrid(time, { isLimited: false, isConservative: false });
  expect(model.mesh.levels).toHaveLength(ratio.length + 1);
  expect(model.measure(`abs(density - (${SLOPE}))`).max).toBeLessThan(1e-12);
});

it('keeps a linear profile through the limiter, away from the boundaries', () => {
  const refinement = { levels: 1, ratio: 4, where: [{ when: 'hypot(x-0.5, y-0.5, z-0.5) < 0.1' }] };
  const model = new StillModel({ domain: unitDomain(16, 16, 16), refinement }, { u: 'x + y + z' });
  model.regrid(0);
  expect(model.mesh.levels).toHaveLength(2);
  expect(model.measure('abs(u - x - y - z)').max).toBeLessThan(1e-13);
});

const THIN_SHELL = {
  domain: { ...unitDomain(48, 20), periodic: ['y'] },
  geometry: { solid: [shell([0.5, 0.5], 0.3, 1e-3)] },
  refinement: alongFront([2, 2]),
};

it('carries nothing across a thin wall', () => {
  const side = 'hypot(x - 0.5, y - 0.5) < 0.3005 ? 1 : 0';
  const model = new StillModel(THIN_SHELL, { density: side }, { engine });
  for (const time of [0, 0, 0.2]) model.regrid(time, { isLimited: false });
  expect(model.mesh.report.splitCells).toBeGreaterThan(50);
  expect(model.measure('abs(density * (1 - density))').max).toBe(0);
});

it('gives a family its parent’s values where a child would be inadmissible', () => {
  const keys = { domain: unitDomain(8, 8), refinement: { levels: 1, where: [{ when: '1' }] } };
  const model = new StillModel(keys, { u: 'x' });
  model.regrid(0, { isAdmissible: ([u]) => u < 0.5 });
  expect(model.measure('x > 0.2 && x < 0.5 ? abs(u - x) : 0').max).toBeCloseTo(0, 14);
  expect(model.measure('x > 0.5 ? abs(u - x) : 1').min).toBeCloseTo(1 / 32, 14);
});

it('gives the same on three ranks', async () => {
  const url = new URL('testing/programs.ts', import.meta.url);
  const alone = regridded(SOLO, THIN_SHELL);
  expect(alone.boxes).toHaveLength(3);
  expect(await onRanks(3, url, 'regridded', THIN_SHELL)).toEqual([alone, alone, alone]);
});
