import { expect, it } from 'vitest';
import { CubatureMaker } from './cubature.ts';

const maker = new CubatureMaker(2);
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

/** Those of the triangle with its right angle at the cell's low corner. */
function triangleMeans(width, height) {
  const { monomials } = maker;
  const atOrigin = monomials.powers.map(
    ([p, q]) => (2 * width ** p * height ** q * factorial(p) * factorial(q)) / factorial(p + q + 2),
  );
  return monomials.moved(atOrigin, [-0.5, -0.5]);
}

it.each([
  [1, 1],
  [0.7, 0.05],
  [1e-4, 1e-3],
])('is exact to degree 4 on a triangle of %f by %f, from points near it', (width, height) => {
  const means = triangleMeans(width, height);
  const cubature = maker.make(means);
  const weights = cubature.weightsFor(means);
  const values = cubature.points.map((point) => maker.monomials.valuesAt(point));
  means.forEach((mean, term) => {
    expect(
      weights.reduce((sum, weight, point) => sum + weight * values[point][term], 0),
    ).toBeCloseTo(mean, 11);
  });
  for (const [x, y] of cubature.points) {
    expect(x + 0.5).toBeLessThan(width + 0.02);
    expect(y + 0.5).toBeLessThan(height + 0.02);
  }
});

it('knows moments that no set has', () => {
  expect(maker.arePossible(triangleMeans(0.3, 0.2))).toBe(true);
  expect(maker.arePossible(triangleMeans(0.3, 0.2).with(3, 50))).toBe(false);
});
