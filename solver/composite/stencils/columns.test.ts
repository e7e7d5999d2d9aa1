import { expect, it } from 'vitest';
import { fluid, runFlow } from '../../models/incompressible/testing/cases.ts';
import { ball, dirichlet, solve } from '../../models/shared/testing/scalar-cases.ts';

const ROUGH = 'sin(971 * x + 13 * sin(533 * y) + 1e4 * z)';
const implicit = (text) => ({ type: 'implicit', name: 'bed', function: text });

it.for([3, 15, 100])(
  'viscosity damps a shallow flow in cells %d times wider than tall',
  async (aspect) => {
    const depth = 2 / (12 * aspect);
    const step = (depth / 2) ** 2;
    const { errors } = await runFlow({
      domain: { min: [0, 0, -depth], max: [1, 1, 0], cells: [12, 12, 2] },
      geometry: {
        solid: [implicit(`z / ${depth} + 0.7 - 0.3 * sin(12 * x + 2 * sin(7 * y)) * cos(10 * y)`)],
      },
      physics: fluid(1),
      initial: { velocity: [`1e-6 * ${ROUGH}`, 0, 0] },
      time: { end: 20 * step, step },
      exact: { u: 0 },
    });
    expect(errors.u.l2).toBeLessThan(1e-7);
  },
);

it('steep walls keep their fits in flat cells', () => {
  const { linf } = solve({
    domain: { min: [0, 0], max: [1, 1], cells: [16, 320] },
    geometry: { solid: [ball([0.5, 0.5], 0.25)] },
    physics: { model: 'poisson', source: 2 },
    boundaries: { default: dirichlet('x^2 + x * y') },
    numerics: { tolerance: 1e-12 },
    exact: { phi: 'x^2 + x * y' },
  });
  expect(linf).toBeLessThan(1e-5);
});

it('heat dies away between two walls that are two flat cells apart', () => {
  const { l2 } = solve({
    domain: { min: [0, 0, -1 / 150], max: [1, 1, 0], cells: [12, 12, 8] },
    geometry: {
      solid: [
        implicit('150 * z + 0.32 - 0.3 * sin(5 * x + 2 * sin(7 * y) + 1452) * cos(4 * y)'),
        implicit('-150 * z - 0.12 - 0.15 * sin(3 * x + 3 * y)'),
      ],
    },
    physics: { model: 'heat' },
    initial: { temperature: ROUGH },
    boundaries: { bed: dirichlet(0) },
    time: { end: 2e-5, step: 2e-7 },
    exact: { temperature: 0 },
  });
  expect(l2).toBeLessThan(1e-2);
});
