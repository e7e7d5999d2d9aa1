import { describe, expect, it } from 'vitest';
import { dot, scale, ZERO } from '../../common/vector.ts';
import { linkWeights } from './link-weights.ts';

const wall = (area, areaVector) => ({ boundary: 6, area, areaVector, centroid: [0, -0.3, 0] });

/** The slope along x that the weights find in the field x. */
function slopeOfX(steps, patches) {
  const links = steps.map((step) => ({
    beyond: { root: steps.indexOf(step) },
    offset: scale(step, 0.5),
    offsetBeyond: scale(step, -0.5),
  }));
  const weights = linkWeights({ centroid: ZERO, patches }, links);
  return weights.reduce((sum, weight, link) => sum + weight[0] * dot(steps[link], [1, 0, 0]), 0);
}

const ALONG_WALL = [
  [-1, 0.1, 0],
  [1, -0.1, 0],
  [0.1, 0.9, 0],
];

describe('link weights', () => {
  it('fit a slope at a resolved wall, however many faces lead to a neighbour', () => {
    expect(slopeOfX([...ALONG_WALL, ALONG_WALL[0]], [wall(1, [0, -1, 0])])).toBeCloseTo(1, 12);
  });

  it('fit none in a pore, whose wall faces every way', () => {
    expect(slopeOfX(ALONG_WALL, [wall(5, [0, -1, 0])])).toBe(0);
  });

  it('fit none at a dead end', () => {
    expect(slopeOfX([[1, 0, 0]], [wall(1, [-1, 0, 0])])).toBe(0);
  });
});
