import { expect, test } from 'vitest';
import { cellIndex } from '../common/box.ts';
import { pointInCell } from '../geometry/grid.ts';
import { unitDomain } from '../geometry/testing/cut-case.ts';
import { volumesIn } from '../geometry/volumes.ts';
import { faultsOfMesh } from './testing/mesh-faults.ts';
import { box, meshOf, sphere } from './testing/mesh-of.ts';

// Three layers of fluid meet in one row of cells: below 0.42, from 0.43 to 0.46, and above 0.47.
const solid = [box([-1, 0.42], [2, 0.43]), box([-1, 0.46], [2, 0.47])];
const REFINEMENTS = [{ levels: 0 }, { levels: 2, where: [{ region: box([0, 0], [0.2, 1]) }] }];

const layers = (keep, refinement) =>
  meshOf({ domain: unitDomain(10, 10), geometry: { solid, keep }, refinement });

function centroidAt(mesh, point) {
  const { level, box: index, cell, piece } = mesh.locate(point);
  const { grid, cuts } = mesh.levels[level];
  const cut = cuts.get(index);
  return pointInCell(grid, cell, volumesIn(cut, cellIndex(cut.box, ...cell), 2)[piece].centroid);
}

test.each([
  ['largest', 0.53],
  [[0.95, 0.419], 0.42],
  [[0.95, 0.431], 0.03],
  [[0.05, 0.459], 0.03],
  [[1, 0.47], 0.53],
])('keeping %j leaves one valid region', (keep, volume) => {
  for (const refinement of REFINEMENTS) {
    const mesh = layers(keep, refinement);
    expect(faultsOfMesh(mesh)).toEqual([]);
    expect(mesh.report.regions).toHaveLength(1);
    expect(mesh.report.fluidVolume).toBeCloseTo(volume, 13);
    expect(mesh.report.splitCells).toBe(0);
    expect(mesh.report.wallArea).toBeCloseTo(volume === 0.03 ? 2 : 1, 13);
  }
});

test.each([
  [[0.5, 0.5], /geometry.keep: \[0.5, 0.5\] is in the solid/],
  [[1.5, 0.5], /geometry.keep: \[1.5, 0.5\] is outside the domain/],
  ['biggest', /geometry.keep: .*largest/],
  [[1, 2, 3], /geometry.keep: expected 2 entries/],
])('keeping %j is refused', (keep, message) => {
  const geometry = { solid: [sphere([0.5, 0.5], 0.2)], keep };
  expect(() => meshOf({ domain: unitDomain(16, 16), geometry })).toThrow(message);
});

test('a point is found in its own piece of a split cell, and on its wall', () => {
  for (const refinement of REFINEMENTS) {
    const mesh = layers('all', refinement);
    const heights = [0.41, 0.42, 0.43, 0.44, 0.46, 0.47, 0.49].map(
      (y) => centroidAt(mesh, [0.95, y, 0])[1],
    );
    expect(heights).toEqual(
      [0.41, 0.41, 0.445, 0.445, 0.445, 0.485, 0.485].map((y) => expect.closeTo(y, 12)),
    );
    expect(mesh.locate([0.5, 1.01, 0])).toBeUndefined();
  }
});

test('a point is found by the pieces that are kept', () => {
  for (const refinement of REFINEMENTS) {
    const mesh = layers('largest', refinement);
    expect(centroidAt(mesh, [0.95, 0.48, 0])[1]).toBeCloseTo(0.485, 12);
    expect(mesh.locate([0.95, 0.44, 0])).toBeUndefined();
  }
});

test('every point on a curved wall is found, and none well inside it', () => {
  const mesh = meshOf({
    domain: unitDomain(16, 16),
    geometry: { solid: [sphere([0.5, 0.5], 0.25)] },
  });
  for (let degrees = 0; degrees < 360; degrees += 3) {
    const angle = (degrees * Math.PI) / 180;
    const at = (radius) => [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle), 0];
    expect(mesh.locate(at(0.25))).toBeDefined();
    expect(mesh.locate(at(0.23))).toBeUndefined();
  }
});

test('the kept volumes keep their higher moments', () => {
  const geometry = { solid, keep: [0.5, 0.44] };
  const { levels } = meshOf({ domain: unitDomain(10, 10), geometry, numerics: { order: 4 } });
  const [volume] = volumesIn(levels[0].cuts.get(0), cellIndex(levels[0].boxes[0], 3, 4, 0), 2);
  // The layer runs from -0.2 to 0.1 cells, and entry 5 is the moment of y².
  expect(volume.moments[0][5]).toBeCloseTo((0.1 ** 3 + 0.2 ** 3) / 3, 14);
});
