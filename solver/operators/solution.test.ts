import { describe, expect, it } from 'vitest';
import { StillModel } from '../adapt/testing/still-model.ts';
import { unitDomain } from '../geometry/testing/cut-case.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { box, sphere } from '../mesh/testing/mesh-of.ts';
import { Probes } from './probes.ts';

const engine = createSimdEngine();

/** A disc whose wall is crossed by the edge of a level. */
const halfRefined = (cells, domain) => ({
  domain: { ...unitDomain(cells, cells), ...domain },
  geometry: { solid: [sphere([0.5, 0.5], 0.2)] },
  refinement: { levels: 1, where: [{ region: box([0, 0], [0.5, 1]) }] },
});

describe.each(['centroids', 'centres'])('with values at %s', (valuesAt) => {
  it('differentiates a linear flow exactly, also at walls and at the edge of a level', () => {
    const formulas = { u: '2 * x + 3 * y', v: '7 * x - 2 * y', density: '3 * x - 4 * y' };
    const model = new StillModel(halfRefined(32), formulas, { engine, valuesAt });
    for (const error of ['vorticity - 4', 'qCriterion + 25', 'schlieren - 5']) {
      expect(model.measure(`abs(${error})`).max).toBeLessThan(1e-10);
    }
  });

  it('probes at second order there', () => {
    const wave = (x, y) => Math.exp(x) * Math.sin(1 + y / 2);
    const points = Array.from({ length: 60 }, (_, step) => [
      [0.5 + 0.2 * Math.cos(step), 0.5 + 0.2 * Math.sin(step), 0],
      [0.497 + 1e-4 * step, step / 200, 0],
    ]).flat();
    const [coarse, fine] = [32, 128].map((cells) => {
      const formulas = { density: 'exp(x) * sin(1 + y / 2)' };
      const model = new StillModel(halfRefined(cells), formulas, { engine, valuesAt });
      const values = new Probes(points, () => 'none').read(
        model.mesh,
        model.levels(),
        model.fields,
      );
      return Math.max(...points.map(([x, y], row) => Math.abs(values[row][0] - wave(x, y))));
    });
    expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(1.8);
  });
});

it('gives the size of the vorticity in 3D', () => {
  const formulas = { u: '6 * z', v: '2 * x', w: '3 * y', density: '1' };
  const { min, max } = new StillModel({ domain: unitDomain(6, 6, 6) }, formulas, {
    engine,
  }).measure('vorticity');
  expect([min, max]).toEqual([expect.closeTo(7, 12), expect.closeTo(7, 12)]);
});

it('measures the full revolution, and counts each place once', () => {
  const formulas = { u: '-2 * x', v: 'y', density: '1' };
  const model = new StillModel(halfRefined(64, { axisymmetric: true }), formulas, { engine });
  const { integral } = model.measure('density');
  expect(integral).toBeCloseTo(model.mesh.report.fluidVolume, 12);
  expect(integral).toBeCloseTo(Math.PI * (1 - Math.PI * 0.2 ** 2), 2);
  expect(model.measure('abs(qCriterion + 3)').max).toBeLessThan(1e-10);
});
