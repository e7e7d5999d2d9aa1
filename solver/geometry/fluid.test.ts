import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { between } from './testing/arbitraries.ts';
import { cutCase, unitDomain } from './testing/cut-case.ts';
import { validCut } from './testing/faults.ts';

const inside = (cells, shape, options) =>
  validCut(unitDomain(...cells), { fluid: [shape] }, options);
const implicit = (formula) => ({ type: 'implicit', function: formula });
const ELL = [
  [0.1, 0.1],
  [0.9, 0.1],
  [0.9, 0.4],
  [0.4, 0.4],
  [0.4, 0.9],
  [0.1, 0.9],
];

describe('shapes', () => {
  test.each([
    [{ type: 'cylinder', from: [0.2, 0.3], to: [0.5, 0.7], radius: 0.1 }, 0.1, 1.4],
    [{ type: 'cone', from: [0.2, 0.5], to: [0.6, 0.5], radii: [0, 0.3] }, 0.12, 1.6],
    [{ type: 'halfspace', point: [0.3, 0.3], normal: [1, 1] }, 0.18, 0.6 * Math.SQRT2],
    [{ type: 'polygon', points: ELL }, 0.39, 3.2],
    [{ type: 'polygon', points: [...ELL, [0.1, 0.5], ELL[0]].reverse() }, 0.39, 3.2],
  ])('flat walls are exact in 2D: %j', (shape, volume, area) => {
    expect(inside([13, 7], shape)).toMatchObject({
      volume: expect.closeTo(volume, 13),
      area: expect.closeTo(area, 13),
    });
  });

  test.each([
    [{ type: 'ellipsoid', center: [0.5, 0.5, 0.5], radii: [0.4, 0.3, 0.2] }, (4 / 3) * 0.024],
    [{ type: 'cylinder', from: [0.3, 0.3, 0.35], to: [0.7, 0.7, 0.55], radius: 0.2 }, 0.04 * 0.6],
    [{ type: 'cone', from: [0.5, 0.5, 0.1], to: [0.5, 0.5, 0.7], radii: [0.4, 0.2] }, 0.2 * 0.28],
    [
      {
        type: 'polygon',
        points: [
          [0.1, 0],
          [0.9, 0],
          [0.9, 0.2],
          [0.5, 0.2],
          [0.1, 0.4],
        ],
        revolve: true,
        translate: [0, 0.5, 0.5],
      },
      0.016 + (0.4 * 0.28) / 3,
    ],
  ])('round shapes have their volumes in 3D: %j', (shape, overPi) => {
    const { volume, warnings } = inside([14, 15, 16], shape);
    expect(Math.abs(volume / (Math.PI * overPi) - 1)).toBeLessThan(0.012);
    expect(warnings).toEqual([]);
  });

  test('a polygon is extruded', () => {
    expect(
      inside([5, 6, 7], { type: 'polygon', points: ELL, extrude: [0.2, 0.7] }).volume,
    ).toBeCloseTo(0.195, 13);
  });

  test('any simple polygon has its area, a spiral too', () => {
    const arm = fc.array(between(0.002, 0.03), { minLength: 10, maxLength: 40 });
    const property = fc.property(arm, between(0.2, 0.45), (widths, step) => {
      const at = (index, width) => {
        const radius = 0.1 + 0.02 * step * index + width;
        return [0.5 + radius * Math.cos(step * index), 0.5 + radius * Math.sin(step * index)];
      };
      const points = [
        ...widths.map((width, index) => at(index, width)),
        ...widths.map((_, index) => at(index, 0)).reverse(),
      ];
      const twice = points.reduce(
        (sum, [x, y], index) => sum + points.at(index - 1)[0] * y - points.at(index - 1)[1] * x,
        0,
      );
      expect(inside([7, 9], { type: 'polygon', points }).volume).toBeCloseTo(twice / 2, 12);
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test('a polygon that crosses itself or is a line is refused', () => {
    const cut = (points) => () => inside([4, 4], { type: 'polygon', points });
    expect(
      cut([
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 0.7],
      ]),
    ).toThrow(/fluid\[0\]\.points: the outline crosses itself/);
    expect(
      cut([
        [0, 0],
        [1, 1],
        [2, 2],
      ]),
    ).toThrow(/points: the points lie in one line/);
  });
});

describe('placement', () => {
  test('a shape is scaled, then turned, then moved, and then placed with its parent', () => {
    const child = {
      type: 'box',
      min: [0, 0],
      max: [1, 1],
      scale: [0.2, -0.1],
      rotate: { degrees: 90 },
      translate: ['0.1 * t', 0],
    };
    const placed = { type: 'union', of: [child], scale: 2, translate: [0, 0.3] };
    const expected = { type: 'box', min: [0.6, 0.3], max: [0.8, 0.7] };
    const both = inside([7, 7], { type: 'intersection', of: [placed, expected] }, { time: 3 });
    expect(both.volume).toBeCloseTo(0.08, 13);
    expect(inside([7, 7], placed, { time: 3 }).volume).toBeCloseTo(0.08, 13);
  });

  test('a motion that is not a number is refused', () => {
    const shape = { type: 'box', min: [0, 0], max: [1, 1], translate: ['1 / t', 0] };
    expect(() => inside([4, 4], shape)).toThrow(/translate: it is not a finite number at t = 0/);
  });
});

describe('implicit functions', () => {
  const [a, b, c] = ['abs(x - 0.5) - 0.3', 'abs(y - 0.5) - 0.2', 'abs(z - 0.5) - 0.1'];

  test.each([
    [`max(${a}, ${b}, ${c})`, 0.048],
    [`-min(-(${a}), -(${b}), -(${c})) * 3`, 0.048],
    [`min(max(${a}, ${b}, ${c}), 0) + hypot(max(${a}, 0), max(${b}, 0), max(${c}, 0))`, 0.048],
    [`sqrt(max(${a}, 0)^2 + max(${b}, 0)^2) + min(max(${a}, ${b}), 0)`, 0.24],
    ['abs(x - 0.5) + abs(y - 0.5) + abs(z - 0.5) - 0.4', (4 / 3) * 0.064],
    ['x < 0.33 ? y - 0.2 : !(z >= 0.5) ? y - 0.6 : 1', 0.33 * 0.2 + 0.67 * 0.3],
    ['y - 0.2 - 0.5 * (x > 0.41)', 0.2 + 0.5 * 0.59],
    ['y - floor(4 * x) / 4 - 0.1', 0.475],
    ['-max(x - 0.37, 0)', 0.63],
    ['(x - 0.3)^3', 0.3],
    [`${'abs('.repeat(30)}x + 0.1${') - 0.001'.repeat(30)} - 0.3`, 0.23],
    ['tanh(1000 * (x + y - 0.6))', 0.18],
  ])('%s keeps its flat faces and sharp edges', (formula, exact) => {
    const { volume, warnings } = inside([7, 9, 11], implicit(formula));
    expect(volume).toBeCloseTo(exact, 12);
    expect(warnings).toEqual([]);
  });

  const radius = 'hypot(x - 0.5, y - 0.5)';

  test.each([
    [`${radius} - 0.3 - 0.15 * cos(6 * atan2(y - 0.5, x - 0.5))`, Math.PI * (0.09 + 0.15 ** 2 / 2)],
    [`0.5 - sin(5 * ${radius}) / (5 * ${radius})`, Math.PI * (1.895494267 / 5) ** 2],
    [`1 - 0.3 / ${radius}`, Math.PI * 0.09],
    ['x > 0.3 ? y - sqrt(x - 0.3) : 1', (2 / 3) * 0.7 ** 1.5],
    ['abs(y - 0.5) - 0.3 * sqrt(x) * (1 - x)', 0.6 * (2 / 3 - 2 / 5)],
    ['y - 0.1 - 0.8 * exp(-((x - 0.513) / 0.002)^2)', 0.1 + 0.0016 * Math.sqrt(Math.PI)],
    ['hypot(4 * x - floor(4 * x) - 0.5, 4 * y - floor(4 * y) - 0.5) - 0.3', Math.PI * 0.09],
  ])('%s has its area', (formula, exact) => {
    const { volume, warnings } = inside([40, 40], implicit(formula));
    expect(Math.abs(volume / exact - 1)).toBeLessThan(0.005);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['sqrt(abs(y - 0.3 - 0.2 * x)) - 0.003', 1.8e-5],
    ['(y - 0.3 - 0.2 * x)^2 - 1e-10 * (1 + x)', (4e-5 / 3) * (2 ** 1.5 - 1)],
    ['0.5 - exp(-((y - 0.3 - 0.2 * x) / 1e-5)^2)', 2e-5 * Math.sqrt(Math.LN2)],
  ])('%s is a thin wall', (formula, exact) => {
    const { volume, regions } = validCut(unitDomain(12, 12), { solid: [implicit(formula)] });
    expect(regions).toHaveLength(2);
    expect((1 - volume) / exact).toBeCloseTo(1, 2);
  });

  test.each([
    ['y - sqrt(0.9 - x)', /\[0\.9\d+, 0\.\d+\]/],
    ['y - 0.5 + 1e-9 * log(hypot(x - 0.7, y - 0.8) - 0.001)', /\[0\.(70|69)\d*, 0\.(80|79)\d*\]/],
  ])('%s is refused with a place where it is not a number', (formula, place) => {
    const cut = () => cutCase(unitDomain(8, 8), { solid: [implicit(formula)] });
    expect(cut).toThrow(/case\.yaml:\d+ {2}geometry\.solid\[0\]\.function: it is not a number/);
    expect(cut).toThrow(place);
  });
});
