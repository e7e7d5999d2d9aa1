import { describe, expect, test } from 'vitest';
import { boxOfSize } from '../common/box.ts';
import { COVERED, CUT, REGULAR } from './cut-cells.ts';
import { cutCase, cutterOf, unitDomain } from './testing/cut-case.ts';
import { validCut, volumesByCell } from './testing/faults.ts';
import { boxTriangles } from './testing/meshes.ts';

const box = (min, max, name) => ({ type: 'box', min, max, name });
const ball = (center, radius, name) => ({ type: 'sphere', center, radius, name });
const implicit = (formula) => ({ type: 'implicit', function: formula });

describe('accuracy', () => {
  test('a ball converges at second order', () => {
    const error = (n) => {
      const { volume } = cutCase(unitDomain(n, n, n), { fluid: [ball([0.51, 0.49, 0.5], 0.4)] });
      return Math.abs(volume - (4 / 3) * Math.PI * 0.4 ** 3);
    };
    expect(Math.log2(error(20) / error(40))).toBeGreaterThan(1.9);
  });

  test('a corner cut by a plane has the measures of a tetrahedron, on flat cells too', () => {
    const domain = { min: [0, 0, 0], max: [100, 1, 2], cells: [1, 1, 1] };
    const { cut } = validCut(domain, { fluid: [implicit('x / 50 + y / 0.5 + z - 1')] });
    const [{ fraction, centroid, faces, walls }] = volumesByCell(cut).get(0);
    const near = (values) => values.map((value) => expect.closeTo(value, 12));
    expect([fraction, ...centroid]).toEqual(near([1 / 48, -0.375, -0.375, -0.375]));
    expect(faces.map(({ side, aperture }) => [side, aperture])).toEqual(
      [0, 2, 4].map((side) => near([side, 1 / 8])),
    );
    expect(faces[0].centroid).toEqual(near([-0.5, -1 / 3, -1 / 3]));
    const area = Math.hypot(0.25, 25, 12.5);
    expect([walls[0].area, ...walls[0].areaVector]).toEqual(near([area, 0.25, 25, 12.5]));
    expect(walls[0].normalTensor).toEqual(
      near([0.0625, 625, 156.25, 6.25, 3.125, 312.5].map((entry) => entry / area)),
    );
    expect(walls[0].centroid).toEqual(near([-1 / 3, -1 / 3, -1 / 3]));
  });

  test.each([0, 1, 2])('the walls of a pipe along axis %i have no component along it', (axis) => {
    const [from, to] = [-1, 2].map((end) => [0.47, 0.5, 0.52].with(axis, end));
    const { walls } = validCut(unitDomain(9, 10, 11), {
      fluid: [{ type: 'cylinder', from, to, radius: 0.3 }],
    }).cut;
    walls.area.forEach((_, wall) => {
      expect(Math.abs(walls.areaVector[3 * wall + axis])).toBeLessThan(1e-17);
      expect(Math.abs(walls.normalTensor[6 * wall + axis])).toBeLessThan(1e-17);
    });
  });

  test('a symmetric shape has a symmetric mesh', () => {
    const { volumes } = cutCase(unitDomain(16, 16), { solid: [ball([0.43, 0.5], 0.3)] }).cut;
    const fractions = new Map([...volumes.cell].map((cell, at) => [cell, volumes.fraction[at]]));
    for (const [cell, fraction] of fractions) {
      expect(fractions.get((cell % 16) + 16 * (15 - Math.floor(cell / 16)))).toBeCloseTo(
        fraction,
        12,
      );
    }
  });

  test('coordinates in the millions lose nothing', () => {
    const cutAt = (x, y) =>
      validCut(
        { min: [x, y, 0], max: [x + 4, y + 4, 2], cells: [16, 16, 8] },
        {
          solid: [
            ball([x + 1, y + 1.125, 1], 0.7),
            implicit(`(x - ${x + 3})^2 + (y - ${y + 3})^2 - 0.3`),
            { type: 'surface', triangles: boxTriangles([x + 2.25, y, 0], [x + 3.125, y + 1, 1]) },
          ],
        },
      );
    const [near, far] = [cutAt(0, 0), cutAt(512_340, 5_987_650)];
    expect(far.volume).toBeCloseTo(near.volume, 12);
    expect(far.area).toBeCloseTo(near.area, 12);
  });
});

describe('walls on grid planes', () => {
  test.each([0, 1e-12, -1e-12])('a cube %d off them leaves whole cells with walls', (shift) => {
    const corners = [0.25, 0.5].map((entry) => Array(3).fill(entry + shift));
    for (const shape of [
      box(...corners),
      { type: 'surface', triangles: boxTriangles(...corners) },
    ]) {
      const { cut, area } = validCut(unitDomain(8, 8, 8), { solid: [shape] });
      expect([...cut.volumes.fraction]).toEqual(Array(24).fill(1));
      expect(area).toBeCloseTo(6 / 16, 13);
    }
  });

  test('a surface on a side of the domain leaves that side open', () => {
    const domain = { min: [0.1, 0.1, 0], max: [0.1 + 0.2, 12.7, 1], cells: [3, 5, 2] };
    const inFloats = boxTriangles([0.1, 0.1, 0].map(Math.fround), [0.3, 12.7, 1].map(Math.fround));
    for (const shape of [
      box([0.1, 0.1, 0], [0.3, 12.7, 1]),
      { type: 'surface', triangles: inFloats },
    ]) {
      expect(validCut(domain, { fluid: [shape] }).cut.kinds).toBe(REGULAR);
    }
  });

  test('shapes that abut leave neither a wall nor a gap between them', () => {
    const rotate = { degrees: 31, about: [0.5, 0.5] };
    const halves = [box([0.2, 0.3], [0.5, 0.7]), box([0.5, 0.3], [0.8, 0.7])].map((half) => ({
      ...half,
      rotate,
    }));
    for (const key of ['fluid', 'solid']) {
      const { area, regions } = validCut(unitDomain(11, 10), { [key]: halves });
      expect(area).toBeCloseTo(2, 12);
      expect(regions).toHaveLength(1);
    }
  });

  test('squares that touch at a corner are not open to each other', () => {
    for (const cells of [8, 9]) {
      const fluid = [box([0, 0], [0.5, 0.5]), box([0.5, 0.5], [1, 1])];
      expect(validCut(unitDomain(cells, cells), { fluid }).regions).toHaveLength(2);
    }
  });

  test('a disc that is tangent to grid lines and to the sides is cut like any other', () => {
    for (const radius of [0.25, 0.5]) {
      const { volume, regions } = validCut(unitDomain(32, 32), {
        fluid: [ball([0.5, 0.5], radius)],
      });
      expect(volume / (Math.PI * radius ** 2)).toBeCloseTo(1, 2);
      expect(regions).toHaveLength(1);
    }
  });
});

describe('features smaller than a cell', () => {
  const thickness = 1e-4 / 12;
  const distance = 'hypot(x - 0.5, y - 0.47, z - 0.52) - 0.3';
  const shell = (outer, inner) => ({ type: 'difference', of: [outer, inner] });
  const centre = [0.5, 0.47, 0.52];

  test.each([
    ['two spheres', shell(ball(centre, 0.3 + thickness), ball(centre, 0.3))],
    [
      'a sphere and a formula',
      shell(
        ball(centre, 0.3 + thickness),
        implicit('(x - 0.5)^2 + (y - 0.47)^2 + (z - 0.52)^2 - 0.09'),
      ),
    ],
    ['abs', implicit(`abs(${distance}) - ${thickness / 2}`)],
    ['a square', implicit(`(${distance})^2 - ${thickness ** 2 / 4}`)],
    ['a product', implicit(`(${distance}) * (${distance} - ${thickness})`)],
    ['a condition', implicit(`${distance} > 0 && ${distance} < ${thickness} ? -1 : 1`)],
  ])('a shell of 1e-4 cells seals, and such a gap is open: %s', (_, shape) => {
    const wall = validCut(unitDomain(12, 12, 12), { solid: [shape] });
    expect(wall.regions).toHaveLength(2);
    expect(wall.area / (8 * Math.PI * 0.09)).toBeCloseTo(1, 1);
    const gap = cutCase(unitDomain(12, 12, 12), { fluid: [shape] });
    expect(gap.regions).toHaveLength(1);
    expect(gap.volume / (4 * Math.PI * 0.09 * thickness)).toBeCloseTo(1, 1);
  });

  test('discs that all but touch keep their gap, and those that barely overlap close it', () => {
    const regionsAt = (gap) => {
      const solid = [-1, 1].map((sign) => ball([0.503 + sign * (0.6 + gap / 2), 0.51], 0.6));
      return validCut(unitDomain(16, 16), { solid }).regions.length;
    };
    expect([regionsAt(1e-4 / 16), regionsAt(-1e-4 / 16)]).toEqual([1, 2]);
  });

  test.each([0.3, 0.01, 0.001])('a ball of radius %d cells is found and measured', (cells) => {
    const radius = cells / 8;
    const { volume, warnings } = validCut(unitDomain(8, 8, 8), {
      fluid: [ball([0.3, 0.31, 0.57], radius)],
    });
    expect(Math.abs(volume / ((4 / 3) * Math.PI * radius ** 3) - 1)).toBeLessThan(0.015);
    expect(warnings).toEqual([]);
  });

  test('a pinhole joins two regions', () => {
    const hole = { type: 'cylinder', from: [0, 0.3, 0.4], to: [1, 0.3, 0.4], radius: 0.002 };
    const plate = { type: 'difference', of: [box([0.51, -1, -1], [0.52, 2, 2]), hole] };
    expect(validCut(unitDomain(6, 6, 6), { solid: [plate] }).regions).toHaveLength(1);
  });

  test('what is too fine to follow is reported with its place', () => {
    const wire = {
      type: 'cylinder',
      name: 'wire',
      from: [-1, 0.3, 0.4],
      to: [2, 0.3, 0.4],
      radius: 1e-8,
    };
    const { warnings } = validCut(unitDomain(1, 2, 2), { solid: [wire] });
    expect(warnings).toEqual([
      expect.stringMatching(/^"wire" has detail near \[.*, 0\.(3|29)\d*, 0\.(4|39)\d*\]/),
    ]);
  });

  test('the tip of a cone is not', () => {
    const cone = { type: 'cone', from: [0.1, 0.47, 0.5], to: [0.9, 0.5, 0.5], radii: [0, 0.3] };
    expect(cutCase(unitDomain(8, 8, 8), { solid: [cone] }).warnings).toEqual([]);
  });

  test('a point is found on its own side of a thin wall', () => {
    const cutter = cutterOf(unitDomain(2, 2), { solid: [box([0.1, -1], [0.1001, 2])] });
    const [left, wall, right] = [0.0999, 0.10005, 0.1002].map((x) =>
      cutter.pieceAt([0, 0, 0], [x, 0.2, 0]),
    );
    const volumes = volumesByCell(cutter.cut(boxOfSize([1, 1, 1]))).get(0);
    expect(volumes[left].fraction).toBeCloseTo(0.2, 12);
    expect(volumes[right].fraction).toBeCloseTo(0.7998, 12);
    expect(wall).toBeUndefined();
  });
});

describe('named walls', () => {
  test('each shape has its own share of a common plane, on a grid line or off it', () => {
    for (const top of [0.5, 0.53]) {
      const solid = [box([-1, -1], [0.3, top], 'left'), box([0.3, -1], [2, top], 'right')];
      const { areas } = validCut(unitDomain(8, 8), { solid });
      expect(areas).toEqual({ left: expect.closeTo(0.3, 12), right: expect.closeTo(0.7, 12) });
    }
  });

  test('a wall answers to its own name and to those of the shapes that hold it', () => {
    const of = [ball([0.5, 0.5], 0.30001), ball([0.5, 0.5], 0.3, 'lining')];
    const { areas } = validCut(unitDomain(24, 24), {
      solid: [{ type: 'difference', name: 'tube', of }],
    });
    const circle = expect.closeTo(2 * Math.PI * 0.3, 2);
    expect(areas).toEqual({ tube: circle, 'lining<tube': circle });
  });

  test('the parts of a mesh keep their names, even in one plane', () => {
    const triangles = boxTriangles([0.25, 0.2, 0.2], [0.7, 0.8, 0.7]);
    const parts = triangles.map((_, index) => ['inlet', '', 'outlet'][index] ?? '');
    const { areas } = validCut(unitDomain(4, 5, 3), {
      fluid: [{ type: 'surface', name: 'duct', triangles, parts }],
    });
    expect(areas['inlet<duct']).toBeCloseTo(0.15, 12);
    expect(areas['outlet<duct']).toBeCloseTo(0.15, 12);
  });
});

describe('periodic seams', () => {
  const domain = { ...unitDomain(9, 8), periodic: ['x'] };

  test('a shape and its image join across the seam', () => {
    const fluid = [0.05, 1.05].map((x) => ball([x, 0.5], 0.2));
    const { regions } = validCut(domain, { fluid });
    expect(regions).toEqual([expect.closeTo(Math.PI * 0.04, 2)]);
  });

  test('a wall may lie in the seam', () => {
    const { areas, volume } = validCut(domain, { solid: [box([0, 0.2], [0.3, 0.6], 'block')] });
    expect(areas).toEqual({ block: expect.closeTo(1.4, 12) });
    expect(volume).toBeCloseTo(0.88, 12);
  });

  test.each([
    [{ type: 'halfspace', point: [0.5, 0.3], normal: [0.2, 1] }],
    [{ type: 'halfspace', point: [0.5, 0.3], normal: [1, 0] }],
    [ball([0.05, 0.5], 0.2)],
    [implicit('abs(y - 0.3 - 0.2 * x) - 1e-5')],
  ])('a mismatch is refused with its place: %j', (shape) => {
    expect(() => cutCase(domain, { solid: [shape] })).toThrow(
      /domain\.periodic: .* seam in x: there is fluid at \[[01], 0\.\d+\] but solid at \[[01], 0\.\d+\]/,
    );
  });
});

test('a vast grid is classified and cut by the walls alone', () => {
  const cutter = cutterOf(unitDomain(20_000, 20_000, 20_000), {
    solid: [ball([0.5, 0.5, 0.5], 0.25)],
  });
  const cube = (low, high) => ({ low: [low, low, low], high: [high, high, high] });
  const kinds = [cube(0, 5000), cube(9000, 11_000), cube(0, 20_000)].map((cells) =>
    cutter.classify(cells),
  );
  expect(kinds).toEqual([REGULAR, COVERED, CUT]);
  const pole = cutter.cut({ low: [9996, 9996, 4996], high: [10_004, 10_004, 5004] });
  expect(pole.walls.area.reduce((a, b) => a + b) * 20_000 ** 2).toBeCloseTo(64, 4);
});
