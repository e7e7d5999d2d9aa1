import fc from 'fast-check';
import { expect } from 'vitest';
import { holds } from '../geometry/testing/holds.ts';
import { dirichlet, driftOf, randomScenes, solve } from '../models/shared/testing/scalar-cases.ts';

const ROUGH = 'sin(37 * x + 91 * y^2 + 53 * z)';

holds(
  'a solve converges to the constant that its boundaries give, at either order',
  fc.tuple(
    randomScenes,
    fc.constantFrom(2, 4),
    fc.constantFrom(dirichlet(3), { type: 'robin', a: 2, b: 0.1, value: 6 }),
  ),
  ([scene, order, condition]) => {
    const { l1, iterations } = solve({
      ...scene,
      physics: { model: 'poisson', coefficient: '1 + x' },
      initial: { phi: ROUGH },
      boundaries: { default: condition },
      numerics: { order, tolerance: 1e-11 },
      exact: { phi: 3 },
    });
    expect(l1).toBeLessThan(1e-6);
    expect(iterations).toBeLessThan(60);
  },
  { quick: 30, long: 1000 },
);

holds(
  'heat decays and is conserved, in short steps and in long ones',
  fc.tuple(
    randomScenes,
    fc.constantFrom(1e-5, 1e-3, 0.1, 100),
    fc.constantFrom({}, { default: dirichlet(0) }),
  ),
  ([scene, step, boundaries]) => {
    const after = (steps) =>
      solve({
        ...scene,
        physics: { model: 'heat' },
        initial: { temperature: ROUGH },
        boundaries,
        time: { end: steps * step, step },
        exact: { temperature: 0 },
      });
    const [early, late] = [after(1), after(8)];
    expect(late.l2).toBeLessThan(1.001 * early.l2 + 1e-7);
    expect(driftOf(late)).toBeLessThan(1e-9);
  },
  { quick: 25, long: 1000 },
);

holds(
  'a uniform temperature stays so between moving walls',
  randomScenes,
  ({ geometry, ...scene }) => {
    const [[role, of]] = Object.entries(geometry);
    const translate = ['0.1 * t', '0.07 * t', '0.05 * t'].slice(0, scene.domain.cells.length);
    const { linf } = solve({
      ...scene,
      geometry: { [role]: [{ type: 'union', of, translate }] },
      physics: { model: 'heat', diffusivity: 0.01 },
      initial: { temperature: 3 },
      boundaries: { default: { type: 'robin', a: 2, b: 0.1, value: 6 } },
      time: { end: 0.5, step: 0.25 },
      exact: { temperature: 3 },
    });
    expect(linf).toBeLessThan(1e-5);
  },
  { quick: 12, long: 500 },
);
