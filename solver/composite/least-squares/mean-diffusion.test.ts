import { expect, it } from 'vitest';
import {
  ball,
  box,
  dirichlet,
  neumann,
  refinedIn,
  solve,
  thinShell,
  unitDomain,
} from '../../models/shared/testing/scalar-cases.ts';
import { rightmostEigenvalue } from '../../verify/devendran-2014/spectrum.ts';

const rightmostOf = (keys) =>
  rightmostEigenvalue(
    solve({
      physics: { model: 'poisson' },
      numerics: { order: 4 },
      boundaries: { default: dirichlet(0) },
      ...keys,
    }).model,
  );

it("has the slowest mode of a disc, by the first zero of Bessel's function", () => {
  const geometry = { fluid: [ball([0.501, 0.5], 0.45)] };
  expect(
    rightmostOf({ domain: unitDomain(12, 12), geometry }) / -((2.404826 / 0.45) ** 2),
  ).toBeCloseTo(1, 2);
});

it.each([
  ['tiny cells', { geometry: { solid: [ball([0.5, 0.5], 0.2501, 'body')] } }],
  [
    'a thin wall',
    {
      geometry: {
        solid: [
          {
            type: 'difference',
            name: 'body',
            of: [thinShell([0.5, 0.5], 0.3), ball([0.8, 0.5], 0.1)],
          },
        ],
      },
    },
  ],
  [
    'flat cells',
    { domain: unitDomain(5, 30), geometry: { solid: [ball([0.5, 0.5], 0.27, 'body')] } },
  ],
  [
    'a level',
    {
      domain: unitDomain(8, 8),
      geometry: { solid: [ball([0.5, 0.5], 0.27, 'body')] },
      refinement: refinedIn(box([0, 0], [0.4, 0.4])),
    },
  ],
])('has its spectrum in the left half-plane, with %s', (_, keys) => {
  for (const body of [dirichlet(0), neumann(0)]) {
    const boundaries = { default: dirichlet(0), body };
    expect(rightmostOf({ domain: unitDomain(12, 12), boundaries, ...keys })).toBeLessThan(-1);
  }
});
