import { expect, test } from 'vitest';
import { caseOfKeys } from '../case/parse-case.ts';
import { cross, length, subtract } from '../common/vector.ts';
import { loadImports } from '../import/load-imports.ts';
import { meshScene, sketchScene } from './build-scene.ts';
import { baseSlice, meshSlice } from './build-slice.ts';
import { DrawnCase } from './drawn-case.ts';
import { ROW_OVERLAP } from './layer-builder.ts';

/** A ball of fluid with a radius of 0.8 m, at map coordinates, in a domain 4 m long. */
async function ball(keys) {
  const setup = caseOfKeys({
    domain: { min: [5e5, 4e6, 0], max: [5e5 + 4, 4e6 + 2, 2], cells: [32, 20, 16] },
    geometry: {
      fluid: [{ type: 'sphere', name: 'ball', center: [5e5 + 1, 4e6 + 1, 1], radius: 0.8 }],
    },
    ...keys,
  });
  return new DrawnCase(setup, await loadImports(setup));
}

const REFINED = {
  refinement: {
    levels: 1,
    where: [{ region: { type: 'halfspace', point: [5e5 + 0.7, 0, 0], normal: [1, 0, 0] } }],
  },
};

/** In m². */
function areaOf(parts) {
  let area = 0;
  for (const { corners } of parts) {
    for (let start = 0; start < corners.length; start += 9) {
      const [a, b, c] = [0, 3, 6].map((offset) =>
        corners.subarray(start + offset, start + offset + 3),
      );
      area += length(cross(subtract(b, a), subtract(c, a))) / 2;
    }
  }
  return area * 4 ** 2;
}

test('the walls have the area of the sphere, once, on one level or two', async () => {
  const [plain, refined] = [await ball(), await ball(REFINED)];
  for (const { walls } of [sketchScene(plain), meshScene(plain), meshScene(refined)]) {
    expect(walls.map(({ names }) => names)).toEqual([['ball']]);
    expect(areaOf(walls) / (4 * Math.PI * 0.8 ** 2)).toBeCloseTo(1, 1.4);
  }
});

test.each([
  [0, 0.3125, 0.25],
  [1, 0.5, 0],
  [2, 0.25, 0.5],
])(
  'a slice across axis %i tiles the disc where its plane cuts the ball',
  async (axis, position, distance) => {
    const plane = { axis, position };
    const drawn = await ball(REFINED);
    for (const slice of [baseSlice(drawn, plane), meshSlice(drawn, plane)]) {
      const ratio = areaOf(slice.layers) / (Math.PI * (0.8 ** 2 - distance ** 2));
      expect(ratio).toBeGreaterThan(0.98);
      expect(ratio).toBeLessThan(1 + ROW_OVERLAP);
      expect(slice.offset).toBeCloseTo(position * drawn.extent[axis], 12);
    }
  },
);

test('each triangle of a slice lies over a cell with fluid, in the order of a snapshot', async () => {
  const [{ size, shares, fractions }] = baseSlice(await ball(), { axis: 1, position: 0.5 }).layers;
  expect(size).toEqual([32, 16]);
  for (let start = 0; start < shares.length; start += 6) {
    const [column, row] = [0, 1].map((axis) =>
      Math.floor(
        (size[axis] *
          (shares[start + axis] + shares[start + 2 + axis] + shares[start + 4 + axis])) /
          3,
      ),
    );
    expect(fractions[column + size[0] * row]).toBeGreaterThan(0);
  }
});
