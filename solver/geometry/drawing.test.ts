import { expect, test } from 'vitest';
import { boxOfSize } from '../common/box.ts';
import { add, cross, dot, length, subtract } from '../common/vector.ts';
import { wallPolygons } from './drawing.ts';
import { cutCase, cutterOf, unitDomain } from './testing/cut-case.ts';

const verticesOf = ({ points }) =>
  Array.from({ length: points.length / 3 }, (_, at) => points.slice(3 * at, 3 * at + 3));

const areaVectorOf = (polygon) =>
  verticesOf(polygon)
    .map((vertex, at, all) => cross(all.at(at - 1), vertex).map((entry) => entry / 2))
    .reduce(add);

const sum = (values) => values.reduce((a, b) => a + b, 0);

const solid = (...extra) => [
  { type: 'sphere', center: [0.5, 0.45, ...extra], radius: 0.3 },
  { type: 'box', min: [0.5, 0.25, ...extra.map(() => 0.2)], max: [0.9, 0.6, ...extra] },
];

test('the walls are those of the cut cells, wound about their normals', () => {
  const { cutter, grid, area } = cutCase(unitDomain(8, 12, 6), { solid: solid(0.5) });
  const walls = wallPolygons(cutter, boxOfSize(grid.cells));
  expect(sum(walls.map((wall) => dot(areaVectorOf(wall), wall.normal)))).toBeCloseTo(area, 10);
});

test('in 2D the walls are segments', () => {
  const { cutter, grid, area } = cutCase(unitDomain(8, 12), { solid: solid() });
  const box = boxOfSize(grid.cells);
  const lengths = wallPolygons(cutter, box).map((wall) => length(subtract(...verticesOf(wall))));
  expect(sum(lengths)).toBeCloseTo(area, 10);
});

test('a rough cutter draws far fewer polygons, and lets a seam be', () => {
  const geometry = { solid: [{ type: 'sphere', center: [0.1, 0.5, 0.5], radius: 0.3 }] };
  const countOn = (domain, options) =>
    wallPolygons(cutterOf(domain, geometry, options), boxOfSize([6, 6, 6])).length;
  expect(countOn(unitDomain(6, 6, 6), { isRough: true })).toBeLessThan(
    countOn(unitDomain(6, 6, 6)) / 4,
  );
  expect(countOn({ ...unitDomain(6, 6, 6), periodic: ['x'] }, { isRough: true })).toBeGreaterThan(
    0,
  );
});
