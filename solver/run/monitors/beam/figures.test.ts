import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coreFigures, PROFILE_FIGURES, profileFigures } from './figures.ts';

function figuresOf(shape, [from, to], count, levels = [0.1, 0.9]) {
  const spacing = (to - from) / (count - 1);
  const values = Array.from({ length: count }, (_, index) => shape(from + index * spacing));
  const figures = profileFigures(values, spacing, levels);
  return Object.fromEntries(PROFILE_FIGURES.map((name, index) => [name, figures[index]]));
}

const near = (figures, digits) =>
  Object.fromEntries(
    Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, digits)]),
  );

test('a trapezium has its own ramps, however coarse the samples', () => {
  const trapezium = (x) => 5 * Math.max(0, Math.min(1, x / 2, (10 - x) / 4));
  const plateauDensity = (5 * (4 + 0.95 * 0.6)) / 4.6;
  expect(figuresOf(trapezium, [-1, 11], 13)).toEqual(
    near(
      { peak: 5, plateauDensity, plateauLength: 4.6, entryRamp: 1.6, exitRamp: 3.2, fwhm: 7 },
      12,
    ),
  );
});

test('a Gaussian has its widths at any levels', () => {
  // A quarter of it lies within 0.31864 of its middle.
  const halfWidth = (share) => Math.sqrt(0.31864 ** 2 - 2 * Math.log(share));
  const entryRamp = halfWidth(0.2) - halfWidth(0.8);
  const fwhm = Math.sqrt(8 * Math.LN2);
  expect(figuresOf((x) => Math.exp(-(x ** 2) / 2), [-5, 5], 40_001, [0.2, 0.8])).toMatchObject(
    near({ plateauLength: 2 * halfWidth(0.8), entryRamp, fwhm }, 3),
  );
});

test("a jet's spike is not the plateau, nor is a shorter stretch", () => {
  const samples = [0, 10, 0, 10, 10, 18, 10, 10, 10, 10, 10, 0];
  const figures = figuresOf((x) => samples[x], [0, 11], 12);
  expect(figures).toMatchObject(near({ peak: 18, plateauLength: 7.2, exitRamp: 0.8 }, 12));
});

test('a ramp that the line does not hold is unknown', () => {
  expect(profileFigures([2, 2, 2], 1, [0.1, 0.9])).toEqual([2, 2, 2, NaN, NaN, NaN]);
  expect(profileFigures([0, 0], 1, [0.1, 0.9]).every(Number.isNaN)).toBe(true);
});

test('any plateau lies within the line, and among the samples', () => {
  const values = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 2 });
  const property = fc.property(values, (samples) => {
    const [peak, density, length, ...others] = profileFigures(samples, 1, [0.1, 0.9]);
    expect(density).toBeGreaterThan(Math.min(...samples) - 1e-9);
    expect(density / peak).toBeLessThan(1 + 1e-9);
    expect(length).toBeLessThanOrEqual(samples.length - 1);
    expect(others.some((span) => span < 0)).toBe(false);
  });
  fc.assert(property, { seed: 1 });
});

test('a core that is not flat may still be round', () => {
  expect(
    coreFigures(1, [
      [2, 2, 2],
      [4, 4, 4],
    ]),
  ).toEqual([1, 0.25, 1]);
});
