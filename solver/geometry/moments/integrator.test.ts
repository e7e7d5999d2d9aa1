import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxOfSize, forEachCell } from '../../common/box.ts';
import { parseExpression } from '../../expression/parse.ts';
import { MomentIntegrator } from './integrator.ts';

const LOW = [0, 0, 0];
const HIGH = [1, 1, 1];

const integratorOf = (text, dimension, degree = 4) =>
  new MomentIntegrator(parseExpression(text, { variables: ['x', 'y', 'z'] }), dimension, {
    degree,
  });

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

/** The volume, wall area and ∫ n_x² dA over the unit domain. */
function totals(text, cells, degree) {
  const integrator = integratorOf(text, cells.length, degree);
  const counts = [...cells, 1].slice(0, 3);
  const sums = { volume: 0, area: 0, xx: 0 };
  forEachCell(boxOfSize(counts), (...cell) => {
    const corner = (step) => counts.map((count, axis) => (cell[axis] + step) / count);
    const { volume, wall, normalTensor } = integrator.cell(corner(0), corner(1));
    sums.volume += volume[0] / (counts[0] * counts[1] * counts[2]);
    sums.area += wall[0];
    sums.xx += normalTensor[0];
  });
  return sums;
}

test('every moment of a corner cut off by a plane is exact', () => {
  const legs = [0.9, 0.5, 0.7];
  const integrator = integratorOf('x / 0.9 + y / 0.5 + z / 0.7 - 1', 3, 6);
  const { monomials } = integrator;
  const { volume, wall } = integrator.cell(LOW, HIGH);
  const [ofVolume, ofWall] = [volume, wall].map((moments) =>
    monomials.moved([...moments], [0.5, 0.5, 0.5]),
  );
  const area = Math.hypot(0.45, 0.35, 0.63) / 2;
  monomials.powers.forEach((powers, index) => {
    // Dirichlet's integrals over a simplex.
    const product = powers.reduce((all, p, axis) => all * factorial(p) * legs[axis] ** p, 1);
    const degree = monomials.degrees[index];
    expect(ofVolume[index]).toBeCloseTo((0.315 * product) / factorial(degree + 3), 14);
    expect(ofWall[index]).toBeCloseTo((2 * area * product) / factorial(degree + 2), 14);
  });
});

test('a corner of 1e-15 cells keeps its relative accuracy', () => {
  const radius = 1.73204;
  const { volume } = integratorOf(`${radius} - hypot(x, y, z)`, 3).cell(LOW, HIGH);
  const leg = Math.sqrt(3) * (Math.sqrt(3) - radius);
  expect(volume[0] / (leg ** 3 / 6)).toBeCloseTo(1, 4);
  expect(volume[1] / volume[0]).toBeCloseTo(0.5 - leg / 4, 6);
});

test.each([[[1, 1]], [[7, 300]], [[2, 2, 2]], [[2, 3, 12]]])(
  'a ball on %j cells is found by subdivision',
  (cells) => {
    const isDisc = cells.length === 2;
    const text = `(x - 0.51)^2 + (y - 0.48)^2 + ${isDisc ? 0 : '(z - 0.5)^2'} - 0.09`;
    const { volume, area, xx } = totals(text, cells);
    const exactArea = isDisc ? 0.6 * Math.PI : 0.36 * Math.PI;
    expect(area / exactArea).toBeCloseTo(1, 4);
    expect(xx / exactArea).toBeCloseTo(1 / cells.length, 4);
    expect(volume / ((exactArea * 0.3) / cells.length)).toBeCloseTo(1, 4);
  },
);

test.each([1, 3, 5])('moments to degree %i converge at two orders more', (degree) => {
  const exact = 0.3 + 0.1 * (Math.E - 1);
  const [coarse, fine] = [16, 64].map((n) =>
    Math.abs(totals('y - 0.3 - 0.1 * exp(x)', [n, n], degree).volume - exact),
  );
  expect(fine).toBeLessThan(Math.max(2 * coarse * 4 ** -(degree + 2), 1e-14));
});

test('a wall on a face belongs to the cell with the fluid', () => {
  const integrator = integratorOf('x - 1', 3);
  const wet = integrator.cell(LOW, HIGH);
  const dry = integrator.cell([1, 0, 0], [2, 1, 1]);
  expect([wet.volume[0], wet.faces[1][0], wet.wall[0], wet.wallNormal[0][0]]).toEqual([1, 0, 1, 1]);
  expect([dry.volume[0], dry.wall[0]]).toEqual([0, 0]);
});

test('a kink is reported only where it is on the wall', () => {
  const integrator = integratorOf('max(x - 0.6, y - 0.7)', 2);
  const corner = integrator.cell(LOW, HIGH);
  expect(corner.resolved).toBe(false);
  expect(corner.volume[0]).toBeCloseTo(0.42, 2);
  expect(integrator.cell([-0.3, -1, 0], [0.7, 0, 0]).resolved).toBe(true);
});

test('a cell gives up on a wall that is singular along a line', () => {
  const star = 'z - 0.5 - 0.3 * cos(5 * atan2(y - 0.51, x - 0.43))';
  const { resolved, volume } = integratorOf(star, 3, 1).cell(LOW, HIGH);
  expect(resolved).toBe(false);
  expect(volume[0]).toBeCloseTo(0.5, 0);
});

test('neighbours get the same face to the last bit, and each cell closes', () => {
  const integrator = integratorOf('sin(3 * x) + y^2 - z * cos(x + y) - 0.4', 3, 3);
  const coordinate = fc.integer({ min: 0, max: 100 }).map((step) => step / 200);
  const property = fc.property(coordinate, coordinate, coordinate, (x, y, z) => {
    const cell = integrator.cell([x - 0.2, y, z], [x, y + 0.1, z + 0.3]);
    const next = integrator.cell([x, y, z], [x + 0.2, y + 0.1, z + 0.3]);
    const { moments } = integrator.face([x, y, z], [x, y + 0.1, z + 0.3]);
    for (const entry of [0, 2, 3]) {
      expect([cell.faces[1][entry], next.faces[0][entry]]).toEqual([
        moments[entry],
        moments[entry],
      ]);
    }
    expect(cell.wallNormal[0][0] / 0.03 + cell.faces[1][0] - cell.faces[0][0]).toBeCloseTo(0, 13);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
