import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between } from '../testing/arbitraries.ts';
import { unitDomain } from '../testing/cut-case.ts';
import { validCut } from '../testing/faults.ts';
import { boxTriangles, enclosedVolume, globeTriangles, insideOut } from '../testing/meshes.ts';

const cube = (low, high) => boxTriangles(Array(3).fill(low), Array(3).fill(high));
const within = (triangles, more = {}, cells = [7, 8, 9]) =>
  validCut(unitDomain(...cells), { fluid: [{ type: 'surface', triangles, ...more }] });

const BIG = cube(0.2, 0.8);
const HOLLOW = [...BIG, ...insideOut(cube(0.3, 0.6))];
const SEAM = [
  [0.2, 0.2, 0.2],
  [0.5, 0.2, 0.2],
  [0.8, 0.2, 0.2],
];

/** The cube with a vertex in the middle of one edge, which only one of that edge's triangles has. */
const withJunction = BIG.flatMap((triangle) => {
  const at = triangle.findIndex(
    (point, corner) => String([point, triangle[(corner + 1) % 3]]) === String([SEAM[0], SEAM[2]]),
  );
  return at < 0 ? [triangle] : [triangle.with(at, SEAM[1]), triangle.with((at + 1) % 3, SEAM[1])];
});

test.each([
  ['a clean cube', BIG, 0.216, []],
  ['a cavity', HOLLOW, 0.189, []],
  ['an island in a cavity', [...HOLLOW, ...cube(0.4, 0.5)], 0.19, []],
  ['a triangle without area', [...withJunction, SEAM.toReversed()], 0.216, []],
  ['a vertex on an edge', withJunction, 0.216, [/not closed/]],
  [
    'flipped triangles',
    [...insideOut(BIG.slice(0, 3)), ...BIG.slice(3)],
    0.216,
    [/3 triangles are flipped/],
  ],
  ['a cube inside out', insideOut(BIG), 0.216, [/1 body is inside out/]],
  ['a hollow cube inside out', insideOut(HOLLOW), 0.189, [/2 bodies are inside out/]],
  ['overlapping cubes', [...cube(0.2, 0.6), ...cube(0.4, 0.8)], 0.12, [/overlap/]],
  [
    'one of them inside out',
    [...cube(0.2, 0.6), ...insideOut(cube(0.4, 0.8))],
    0.12,
    [/inside out/, /overlap/],
  ],
  ['a repeated triangle', [...BIG, BIG[4]], 0.216, [/1 triangle lies on another/]],
  ['a repeated body', [...BIG, ...BIG], 0.216, [/12 triangles lie on another/]],
  ['a surface drawn from both sides', [...BIG, ...insideOut(BIG)], 0.216, [/12 triangles lie/]],
  ['a missing side', BIG.slice(2), 0.216, [/it has 1 hole \(near \[0\.2, /]],
  ['a fin', [...BIG, [SEAM[0], SEAM[2], [0.5, 0.1, 0.05]]], 0.216, [/not closed/]],
])('%s gives the intended solid', (_, triangles, exact, expected) => {
  const { volume, warnings } = within(triangles);
  expect(volume).toBeCloseTo(exact, 13);
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('bodies that share a face or an edge are one solid, even if one is inside out', () => {
  const left = boxTriangles([0.2, 0.2, 0.2], [0.5, 0.5, 0.8]);
  const beside = boxTriangles([0.5, 0.2, 0.2], [0.8, 0.5, 0.8]);
  const across = boxTriangles([0.5, 0.5, 0.2], [0.8, 0.8, 0.8]);
  expect(within([...left, ...beside]).area).toBeCloseTo(1.44, 12);
  expect(within([...left, ...insideOut(across)]).volume).toBeCloseTo(0.108, 13);
});

test('a sheet is reported, as it encloses nothing', () => {
  const { volume, warnings } = within(BIG.slice(0, 2));
  expect(volume).toBe(0);
  expect(warnings.at(-1)).toMatch(/flat .* needs some thickness/);
});

test('a mirrored mesh is not taken to be inside out', () => {
  expect(within(BIG, { scale: [-1, 1, 1], translate: [1, 0, 0] })).toMatchObject({
    volume: expect.closeTo(0.216, 13),
    warnings: [],
  });
});

test('thousands of triangles in a cell give the exact volume', () => {
  const globe = globeTriangles([0.5, 0.5, 0.5], 0.4, 40);
  expect(within(globe, {}, [2, 1, 3]).volume).toBeCloseTo(enclosedVolume(globe), 11);
});

test('a triangulated shell of 1e-4 cells seals, and such a gap is open', () => {
  const [outer, inner] = [0.4 + 1e-4 / 8, 0.4].map((radius) =>
    globeTriangles([0.5, 0.5, 0.5], radius, 10),
  );
  const shell = { type: 'surface', triangles: [...outer, ...insideOut(inner)] };
  expect(validCut(unitDomain(8, 8, 8), { solid: [shell] }).regions).toHaveLength(2);
  expect(validCut(unitDomain(8, 8, 8), { fluid: [shell] }).regions).toHaveLength(1);
});

test('in 2D a mesh is its section, also where a face lies in the plane', () => {
  for (const [low, high] of [
    [-1, 1],
    [0, 1],
    [-1, 0],
  ]) {
    const { volume, area } = within(boxTriangles([0.2, 0.25, low], [0.7, 0.6, high]), {}, [8, 8]);
    expect([volume, area]).toEqual([expect.closeTo(0.175, 13), expect.closeTo(1.7, 13)]);
  }
  expect(within(BIG, {}, [8, 8]).warnings).toEqual([expect.stringMatching(/misses the surface/)]);
});

/** The triangles tilted about two axes, then rounded as a binary STL file would have them. */
function inSinglePrecision(triangles, angle) {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const turned = ([x, y, z]) => [z, cosine * x - sine * y, sine * x + cosine * y];
  return triangles.map((triangle) =>
    triangle.map((point) => turned(turned(point)).map((entry) => Math.fround(entry + 0.5))),
  );
}

test('faces that are flat only to single precision leave no fins, leaks or cracks', () => {
  const property = fc.property(between(0, 6), fc.integer({ min: 1, max: 6 }), (angle, n) => {
    // A wall of bricks, with a sealed cavity close behind one face.
    const bricks = [-0.3, -0.1, 0.1].flatMap((x) =>
      boxTriangles([x, -0.2, -0.1], [x + 0.2, 0.2 - x / 3, 0.1]),
    );
    const cavity = insideOut(boxTriangles([-0.05, -0.1, 0], [0.05, 0.1, 0.0999]));
    const solid = [
      { type: 'surface', triangles: inSinglePrecision([...bricks, ...cavity], angle) },
    ];
    const { regions } = validCut(unitDomain(n, n + 1, n), { solid });
    expect(regions).toHaveLength(2);
    expect(regions[1]).toBeCloseTo(0.1 * 0.2 * 0.0999, 6);
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});
