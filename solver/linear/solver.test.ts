import { describe, expect, it } from 'vitest';
import { RunError } from '../common/errors.ts';
import { createComparingEngine } from '../kernel/testing/engines.ts';
import {
  ball,
  box,
  dirichlet,
  refinedIn,
  solve,
  thinShell,
  unitDomain,
} from '../models/shared/testing/scalar-cases.ts';

const ROCK = 'sin(23 * x + 3 * sin(11 * y)) * sin(19 * y + 2 * cos(13 * x + 17 * z)) - 0.15';
const DISC = { solid: [ball([0.5, 0.5], 0.25)] };

const HARD_CASES = {
  'a disc': { geometry: DISC },
  'odd counts': { geometry: DISC, stretch: [0.99, 1.05] },
  'cells 100 times wider than tall': { geometry: DISC, stretch: [0.1, 10] },
  'a thin wall with an opening': {
    geometry: {
      solid: [{ type: 'difference', of: [thinShell([0.5, 0.5], 0.35), ball([0.85, 0.5], 0.05)] }],
    },
  },
  'a wire as the only ground': {
    geometry: { solid: [ball([0.503, 0.47], 0.002, 'wire')] },
    boundaries: { wire: dirichlet(0) },
  },
  'porous rock': { geometry: { fluid: [{ type: 'implicit', function: ROCK }] } },
  'a coefficient that jumps by 1000': { coefficient: 'hypot(x - 0.4, y - 0.5) < 0.23 ? 1000 : 1' },
  'two levels': {
    geometry: DISC,
    refinement: { levels: 2, where: [{ region: ball([0.3, 0.3], 0.1) }] },
  },
};

function keysOf({ stretch = [1, 1], coefficient = 1, ...keys }, cells, order = 2) {
  return {
    domain: unitDomain(...stretch.map((factor) => Math.round(factor * cells))),
    physics: { model: 'poisson', coefficient, source: 'sin(5 * x) + y' },
    boundaries: { ymax: dirichlet(0) },
    numerics: { order, tolerance: 1e-10 },
    ...keys,
  };
}

describe.each(Object.entries(HARD_CASES))('multigrid with %s', (_, keys) => {
  it('needs few iterations, however fine the grid', () => {
    for (const cells of [40, 160])
      expect(solve(keysOf(keys, cells)).iterations).toBeLessThanOrEqual(22);
  });

  it('preconditions the operator of fourth order', () => {
    const most = keys.stretch ? 60 : 25;
    expect(solve(keysOf(keys, 20, 4)).iterations).toBeLessThanOrEqual(most);
  });
});

it('says where the residual is when a solve does not converge', () => {
  const { model } = solve(keysOf({}, 8));
  const { composite, conduction } = model;
  const { solver } = conduction.diffusion;
  const stuck = [...composite.nodes.volumes.keys()].find(
    (node) => composite.centre(node, 0) === 0.3125 && composite.centre(node, 1) === 0.8125,
  );
  const system = {
    weights: solver.weights,
    diagonal: solver.diagonal,
    apply: (values, result) => result.entries.set(values.entries.slice(0, 64).with(stuck, 0)),
    precondition: (rightSide, values) => values.entries.set(rightSide.entries.slice(0, 64)),
  };
  const rightSide = composite.nodeValues();
  rightSide.entries.fill(1);
  const attempt = () =>
    solver.solve(composite.nodeValues(), rightSide, { subject: 'phi', tolerance: 1e-8 }, system);
  expect(attempt).toThrow(RunError);
  expect(attempt).toThrow(/phi did not converge.*largest at \[0\.3125, 0\.8125\]/);
});

it('gives the same on both engines in every sweep', () => {
  const differences = {};
  const engine = createComparingEngine(differences);
  const keys = { geometry: DISC, refinement: refinedIn(box([0, 0], [0.4, 0.4])) };
  for (const [coefficient, order] of [
    [1, 2],
    ['1 + x', 2],
    [1, 4],
  ])
    solve(
      { ...keysOf({ ...keys, coefficient }, 13), numerics: { order, tolerance: 1e-3 } },
      { engine },
    );
  expect(Object.keys(differences)).toEqual(
    expect.arrayContaining(['relaxRow', 'applyRow', 'multiplyRow']),
  );
  expect(Object.entries(differences).filter(([, count]) => count > 0)).toEqual([]);
});
