import fc from 'fast-check';
import { describe, expect } from 'vitest';
import { between, shapeIn } from '../../geometry/testing/arbitraries.ts';
import { holds } from '../../geometry/testing/holds.ts';
import { createSimdEngine } from '../../kernel/simd-engine.ts';
import { refinements, scenes } from '../gas/testing/scenes.ts';
import { driftOf, fluid, monitor, overshootOf, topSpeed } from './testing/cases.ts';
import { follow } from './testing/follow.ts';

const engine = createSimdEngine();

/** Undefined if the shapes leave no fluid. */
function run(keys) {
  const scope = engine.scope();
  try {
    return follow(keys, scope);
  } catch (error) {
    if (/there is no fluid/.test(error.message)) return undefined;
    throw error;
  } finally {
    scope.release();
  }
}

/** Thin plates and slots, or a tree of shapes that lie on grid planes or a hair off them. */
const geometries = (dimension, fewest, most) =>
  scenes(dimension, fewest, most).chain((scene) =>
    fc.oneof(
      fc.constant(scene),
      shapeIn(scene.domain.cells, { depth: 1 })
        .filter((shape) => !JSON.stringify(shape).includes('surface'))
        .map((shape) => ({ ...scene, geometry: { solid: [shape] } })),
    ),
  );

const settings = (dimension, rule) =>
  fc.record({
    scene: dimension === 2 ? geometries(2, 8, 20) : geometries(3, 5, 8),
    viscosity: fc.constantFrom(0, 0, 1e-6, 1e-3, 0.1, 1e3),
    type: fc.constantFrom('slip', 'no-slip'),
    refinement: fc.option(
      refinements(dimension, dimension === 2 ? [[2], [4], [2, 2]] : [[2]], rule),
      {
        nil: undefined,
        freq: 2,
      },
    ),
    density: fc.constantFrom(undefined, undefined, 'x + y < 1 ? 1000 : 1'),
    phase: between(0, 6),
  });

describe.each([
  [2, { quick: 16, long: 300 }],
  [3, { quick: 4, long: 60 }],
])('in any geometry in %iD', (dimension, runs) => {
  const inSpace = (vector) => vector.slice(0, dimension);
  const up = 'xyz'[dimension - 1];

  holds(
    'a stirred fluid gains no energy, and its dye keeps its bounds and its total',
    settings(dimension, { jump: 'dye', above: 0.3 }),
    ({ scene, viscosity, type, refinement, phase, density }) => {
      const velocity = [`sin(5 * y + ${phase})`, `cos(4 * x + 3 * z + ${phase})`, 'sin(6 * x)'];
      const result = run({
        ...scene,
        physics: fluid(viscosity, { scalars: { dye: {} } }),
        initial: { velocity: inSpace(velocity), dye: 'x + 0.3 * y < 0.6', density },
        boundaries: { default: { type } },
        refinement,
        time: { end: 100, maxSteps: 30 },
        monitors: [monitor('integral', 'density * speed^2')],
      });
      fc.pre(result !== undefined);
      const energies = result.rows.map(({ integral }) => integral[0]);
      expect(Math.max(...energies)).toBeLessThanOrEqual(1.02 * energies[0] + 1e-6);
      if (!density) expect(topSpeed(result)).toBeLessThan(20);
      expect(overshootOf(result, 'dye', [0, 1])).toBeLessThan(1e-7);
      expect(driftOf(result)).toBeLessThan(1e-11);
    },
    runs,
  );

  holds(
    'layered water stays still',
    settings(dimension, { jump: 'density', above: 0.1 }),
    ({ scene, viscosity, type, refinement, phase }) => {
      const result = run({
        ...scene,
        physics: fluid(viscosity, { gravity: [0, 0, -10].slice(-dimension) }),
        initial: { density: `1010 - 10 * tanh(${phase} * (${up} - 0.6))` },
        boundaries: { default: { type } },
        refinement,
        time: { end: 100, maxSteps: 6 },
      });
      fc.pre(result !== undefined);
      expect(topSpeed(result)).toBeLessThan(refinement?.subcycle ? 1e-5 : 1e-8);
    },
    { ...runs, quick: Math.ceil(runs.quick / 2) },
  );
});
