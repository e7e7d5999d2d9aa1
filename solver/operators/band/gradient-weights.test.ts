import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add, dot, scale } from '../../common/vector.ts';
import { gradientWeights } from './gradient-weights.ts';

const vectors = (size) =>
  fc.tuple(...[0, 1, 2].map(() => fc.double({ min: -size, max: size, noNaN: true })));

const fitted = (displacements, gradient) =>
  gradientWeights(displacements)
    .map((weight, row) => scale(weight, dot(gradient, displacements[row])))
    .reduce(add);

describe('gradient weights', () => {
  it('give the gradient of a linear field from neighbours on one side', () => {
    const holds = (jitters, gradient) => {
      const corner = jitters.map((jitter, axis) => jitter.with(axis % 3, 0.8));
      expect(fitted(corner, gradient)).toEqual(gradient.map((entry) => expect.closeTo(entry, 9)));
    };
    fc.assert(
      fc.property(fc.array(vectors(0.2), { minLength: 3, maxLength: 6 }), vectors(5), holds),
      { seed: 1 },
    );
  });

  it('give no slope across a line of neighbours', () => {
    const line = [
      [1, 1, 0],
      [-0.5, -0.5001, 0],
    ];
    expect(fitted(line, [2, 0, 7])).toEqual([1, 1, 0].map((entry) => expect.closeTo(entry, 3)));
  });
});
