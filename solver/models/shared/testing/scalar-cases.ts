import fc from 'fast-check';
import { caseOfKeys } from '../../../case/parse-case.ts';
import { shapeIn } from '../../../geometry/testing/arbitraries.ts';
import { importsOf, withFiles } from '../../../geometry/testing/meshes.ts';
import { createScalarEngine } from '../../../kernel/scalar-engine.ts';
import { createSimdEngine } from '../../../kernel/simd-engine.ts';
import { SOLO } from '../../../parallel/communicator.ts';
import { March } from '../../../run/march.ts';
import { errorNorms } from '../../../run/results.ts';
import { Setting } from '../../../run/setting.ts';
import { ball, unitDomain } from '../../gas/testing/cases.ts';

export { ball, unitDomain };

export const dirichlet = (value) => ({ type: 'dirichlet', value });
export const neumann = (value) => ({ type: 'neumann', value });
export const box = (min, max, name) => ({ type: 'box', min, max, name });
export const refinedIn = (region, ratio = 2) => ({ levels: 1, ratio, where: [{ region }] });

/** A ring or a shell far thinner than any cell. */
export const thinShell = ([x, y, z = 0], radius, name) => ({
  type: 'implicit',
  name,
  function: `abs(hypot(x - ${x}, y - ${y}, z - ${z}) - ${radius}) - 1e-5`,
});

/** A field with its gradient and Laplacian, and the conditions that it meets. */
export function exactField(value, gradient, laplacian) {
  const slope = `(${gradient.map((entry, axis) => `n${'xyz'[axis]} * (${entry})`).join(' + ')})`;
  const conditions = {
    dirichlet: dirichlet(value),
    neumann: neumann(slope),
    robin: { type: 'robin', a: '2 + x', b: 0.3, value: `(2 + x) * (${value}) + 0.3 * ${slope}` },
  };
  return { value, gradient, laplacian, conditions };
}

/** It is even in y, so it serves round an axis too. */
export function wave(dimension, isRevolved = false) {
  const value = 'sin(3 * x + 0.3) * cos(2.5 * y) * cos(2 * z)';
  const gradient = [
    '3 * cos(3 * x + 0.3) * cos(2.5 * y) * cos(2 * z)',
    '-2.5 * sin(3 * x + 0.3) * sin(2.5 * y) * cos(2 * z)',
    '-2 * sin(3 * x + 0.3) * cos(2.5 * y) * sin(2 * z)',
  ];
  const planar = `${dimension === 2 ? -15.25 : -19.25} * ${value}`;
  return exactField(value, gradient, isRevolved ? `(${planar} + (${gradient[1]}) / y)` : planar);
}

/** Poisson's equation for an exact field, with a kind of condition on the walls named "body". */
export function poissonFor({ value, laplacian, conditions }, kind = 'dirichlet', order = 2) {
  return {
    physics: { model: 'poisson', source: laplacian },
    boundaries: {
      default: conditions.dirichlet,
      ...(kind !== 'dirichlet' && { body: conditions[kind] }),
    },
    numerics: { order, tolerance: 1e-12 },
    exact: { phi: value },
  };
}

let sharedEngine;

/** Runs a case of Poisson's or the heat equation without any files. */
export function solve(
  { geometry = {}, ...keys },
  { communicator = SOLO, engine = (sharedEngine ??= createSimdEngine()) } = {},
) {
  const setup = caseOfKeys({ ...keys, geometry: { ...geometry, ...withFiles(geometry) } });
  const job = { setup, imports: importsOf(geometry) };
  const setting = new Setting(job, { engine: engine.scope(), communicator });
  setting.settle();
  const { model } = setting;
  const march = 'solve' in model ? undefined : new March(setting, model);
  while (march && !march.hasEnded) march.step();
  const course = march?.summarise();
  const [errors] = Object.values(errorNorms(setting, course?.time ?? 0));
  const iterations = setting.linearCounts.mostIterations;
  return { ...course, ...errors, iterations, model, solution: setting.solution };
}

/** For `onRanks`: each case's errors, what leaves through its walls, and how many ranks had boxes. */
export const solveOnRank = (communicator, cases) =>
  cases.map((keys) => {
    const { l1, linf, model } = solve(keys, { communicator, engine: createScalarEngine() });
    const ranks = new Set(model.mesh.levels.flatMap(({ owners }) => owners)).size;
    return { l1, linf, outflow: model.loadOn(new Set([6])).heat, ranks };
  });

/** From a case for each number of cells, the second twice the first. */
export function ordersOf(keysFor, cells) {
  const [coarse, fine] = [solve(keysFor(cells)), solve(keysFor(2 * cells))];
  return { l1: Math.log2(coarse.l1 / fine.l1), linf: Math.log2(coarse.linf / fine.linf) };
}

/** The heat that the boundaries and the source do not account for. */
export const driftOf = ({ totals: { heat } }) => Math.abs(heat.final - heat.initial - heat.inflow);

const countsOf = (dimension, max) =>
  fc.array(fc.noBias(fc.integer({ min: 3, max })), { minLength: dimension, maxLength: dimension });

/** Random shapes, some refined, beside a speck of fluid that makes sure there is any. */
export const randomScenes = fc
  .oneof({ weight: 9, arbitrary: countsOf(2, 20) }, countsOf(3, 5))
  .chain((cells) => {
    const corner = ball(
      cells.map(() => 0),
      0.2,
    );
    const rules = [{ walls: 'all' }, { region: ball([0.3, 0.4, 0.5].slice(0, cells.length), 0.3) }];
    return fc.record({
      domain: fc.constant(unitDomain(...cells)),
      geometry: fc
        .tuple(shapeIn(cells, { depth: 1 }), fc.boolean())
        .map(([shape, isSolid]) =>
          isSolid
            ? { solid: [{ type: 'difference', of: [shape, corner] }] }
            : { fluid: [shape, corner] },
        ),
      refinement: fc.constantFrom(
        undefined,
        ...rules.map((rule) => ({ levels: 1, where: [rule] })),
      ),
    });
  });
