import { describe, expect, it } from 'vitest';
import {
  ball,
  box,
  exactField,
  poissonFor,
  refinedIn,
  solve,
  unitDomain,
} from '../../models/shared/testing/scalar-cases.ts';

const DISC = { solid: [ball([0.47, 0.52], 0.23, 'body')] };
const LEFT = box([-1, -1], [0.5, 2]);

describe('polynomials', () => {
  const tilted = (dimension) => ({
    type: 'halfspace',
    name: 'body',
    point: [0.3, 0.2, 0.1].slice(0, dimension),
    normal: [0.5, 0.8, 0.3].slice(0, dimension),
  });
  const quadratic = exactField(
    'x^2 + 3 * x * y - 2 * y^2 + y * z',
    ['2 * x + 3 * y', '3 * x - 4 * y + z', 'y'],
    -2,
  );
  const quartic = exactField(
    'x^4 + x * y^3 + y^2 * z',
    ['4 * x^3 + y^3', '3 * x * y^2 + 2 * y * z', 'y^2'],
    '12 * x^2 + 6 * x * y + 2 * z',
  );

  it.each(['dirichlet', 'neumann', 'robin'])(
    'of degree 2 are exact at order 2, with a %s wall',
    (kind) => {
      const keys = {
        domain: unitDomain(16, 12),
        geometry: { solid: [tilted(2)] },
        refinement: refinedIn(LEFT),
      };
      expect(solve({ ...keys, ...poissonFor(quadratic, kind) }).linf).toBeLessThan(1e-9);
    },
  );

  it.each(['dirichlet', 'neumann'])('of degree 4 are exact at order 4, with a %s wall', (kind) => {
    const keys = { domain: unitDomain(16, 16), geometry: DISC, refinement: refinedIn(LEFT) };
    expect(solve({ ...keys, ...poissonFor(quartic, kind, 4) }).linf).toBeLessThan(1e-8);
  });

  it('are exact in 3D', () => {
    const keys = { domain: unitDomain(9, 8, 8), geometry: { solid: [tilted(3)] } };
    expect(solve({ ...keys, ...poissonFor(quadratic, 'neumann') }).linf).toBeLessThan(1e-9);
    expect(solve({ ...keys, ...poissonFor(quartic, 'neumann', 4) }).linf).toBeLessThan(1e-8);
  });
});
