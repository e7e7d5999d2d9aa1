import { expect, test } from 'vitest';
import { MARKS } from '../messages/view.ts';
import { meshScene, sketchScene } from './build-scene.ts';
import { meshCellFacts } from './inspection/cell-facts.ts';
import { meshSlice } from './inspection/mesh-slice.ts';
import { areaOf, drawnCase, refinedIn, shownOn, SQUARE } from './testing/exact-run.ts';

/** A ball of fluid with a radius of 0.8 m, at map coordinates, in a domain 4 m long. */
const ball = (keys) =>
  drawnCase({
    domain: { min: [5e5, 4e6, 0], max: [5e5 + 4, 4e6 + 2, 2], cells: [32, 20, 16] },
    geometry: {
      fluid: [{ type: 'sphere', name: 'ball', center: [5e5 + 1, 4e6 + 1, 1], radius: 0.8 }],
    },
    ...keys,
  });

const REFINED = {
  refinement: {
    levels: 1,
    where: [{ region: { type: 'halfspace', point: [5e5 + 0.7, 0, 0], normal: [1, 0, 0] } }],
  },
};
const FLAT = { axis: 2, position: 0.5 };

test('the walls have the area of the sphere, once, on one level or two', async () => {
  const [plain, refined] = [await ball(), await ball(REFINED)];
  for (const { walls } of [sketchScene(plain, 8000).scene, meshScene(plain), meshScene(refined)]) {
    expect(walls.map(({ names }) => names)).toEqual([['ball']]);
    expect((16 * areaOf(walls[0].corners)) / (4 * Math.PI * 0.8 ** 2)).toBeCloseTo(1, 1.4);
  }
});

test('a rule that waits for a solution is no problem', async () => {
  const drawn = await ball({ refinement: { levels: 1, where: [{ richardson: 1e-3 }] } });
  expect(drawn.mesh.report.warnings).toHaveLength(1);
  expect(meshScene(drawn).report.warnings).toEqual([]);
});

test.each([
  [0, 0.3125, 0.25],
  [0, 0.123, 0.508],
  [1, 0.5, 0],
  [2, 0.25, 0.5],
  [2, 0.7777, 0.5554],
])(
  'a slice across axis %i at %f tiles the disc where it cuts the ball',
  async (axis, position, distance) => {
    const drawn = await ball(REFINED);
    const { shape, offset } = meshSlice(drawn, { axis, position });
    expect((16 * areaOf(shape.corners)) / (Math.PI * (0.8 ** 2 - distance ** 2))).toBeCloseTo(
      1,
      1.4,
    );
    expect(offset).toBeCloseTo(position * drawn.outline.extent[axis], 12);
  },
);

test('a cut cell is coloured by the share of it that is drawn', async () => {
  const solid = [{ type: 'halfspace', point: [0, 0.31], normal: [-0.2, 1] }];
  const drawn = await drawnCase({ domain: SQUARE, geometry: { solid } });
  const cells = Map.groupBy(
    shownOn(meshSlice(drawn, FLAT)).filter(({ own }) => own < 1),
    ({ point }) => point.map((entry) => Math.floor(32 * entry)).join(),
  );
  expect(cells.size).toBeGreaterThan(32);
  for (const triangles of cells.values()) {
    expect(32 ** 2 * triangles.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo(
      triangles[0].own,
      4,
    );
  }
});

test('a thin ring has its split cells and its sealed inside marked, on every level', async () => {
  const disc = (radius) => ({ type: 'sphere', center: [0.5, 0.5], radius });
  const drawn = await drawnCase({
    domain: SQUARE,
    geometry: { solid: [{ type: 'difference', of: [disc(0.301), disc(0.3)] }] },
    refinement: refinedIn([0.8, 0.5], 0.1),
  });
  for (const { point, mark } of shownOn(meshSlice(drawn, FLAT))) {
    const beyond = Math.hypot(point[0] - 0.5, point[1] - 0.5) - 0.3;
    if (mark === MARKS.split) expect(Math.abs(beyond)).toBeLessThan(1.5 / 32);
    else if (Math.abs(beyond) > 1e-3) expect(mark).toBe(beyond < 0 ? MARKS.sealed : 0);
  }
  const { survey, report } = meshScene(drawn);
  expect(survey.splitCells).toHaveLength(report.splitCells);
  expect(meshCellFacts(drawn, survey.splitCells[0].place).volumes).toHaveLength(2);
  expect(survey.histogram.reduce((sum, count) => sum + count)).toBe(report.cutCells);
  const fractions = meshCellFacts(drawn, survey.smallest.place).volumes.map(
    ({ fraction }) => fraction,
  );
  expect(fractions).toContain(report.smallestFraction);
});

test('a cell tells its fraction, apertures and normal', async () => {
  const solid = [{ type: 'halfspace', name: 'bed', point: [0, 0.1], normal: [-3, 4] }];
  const drawn = await drawnCase({ domain: { ...SQUARE, cells: [2, 2] }, geometry: { solid } });
  const near = (entries) => entries.map((entry) => expect.closeTo(entry, 10));
  expect(meshCellFacts(drawn, [0.1, 0.4, 0.5]).volumes).toMatchObject([
    {
      fraction: expect.closeTo(0.425, 10),
      apertures: near([0.8, 0.05, 0, 1]),
      walls: [{ name: 'bed', normal: near([0.6, -0.8, 0]) }],
    },
  ]);
  expect(meshCellFacts(drawn, [0.9, 0.1, 0.5])?.volumes[0].fraction ?? 0).toBeLessThan(0.01);
});
