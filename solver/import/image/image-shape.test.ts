import { expect, it } from 'vitest';
import { boxOfSize, forEachCell } from '../../common/box.ts';
import { bytesOf } from '../binary.ts';
import { closeTo, imported, inspected, saved } from '../testing/files.ts';

const SIZE = [21, 17, 15];

function rawImage(valueAt, keys) {
  const values = new Float32Array(SIZE[0] * SIZE[1] * SIZE[2]);
  forEachCell(boxOfSize(SIZE), (i, j, k, index) => (values[index] = Number(valueAt(i, j, k))));
  return {
    type: 'image',
    file: saved({ a: bytesOf(values) }),
    size: SIZE,
    dataType: 'float32',
    threshold: 0.5,
    ...keys,
  };
}

const countAbove = ({ values, threshold }) => values.filter((value) => value > threshold).length;

it('crops without moving what is left', async () => {
  const crop = { min: [2, 3, 4], max: [5, 99, 6] };
  const image = await imported(
    rawImage((i, j, k) => i + 100 * j + 1e4 * k, { crop, spacing: ['1 mm', '2 mm', '3 mm'] }),
  );
  expect(image).toMatchObject({ size: [3, 14, 2], origin: closeTo([2.5e-3, 7e-3, 13.5e-3]) });
  expect([image.values[0], image.values.at(-1)]).toEqual([40302, 51604]);
});

it('smooths a point into a Gaussian of the same width on every axis', async () => {
  const spacing = [1, 1.5, 2];
  const point = (i, j, k) => i === 10 && j === 8 && k === 7;
  const { values } = await imported(rawImage(point, { spacing, smooth: 2.5 }));
  const moments = [0, 0, 0, 0];
  forEachCell(boxOfSize(SIZE), (i, j, k, index) => {
    [1, (i - 10) ** 2, ((j - 8) * 1.5) ** 2, ((k - 7) * 2) ** 2].forEach(
      (weight, at) => (moments[at] += weight * values[index]),
    );
  });
  expect(moments).toEqual([expect.closeTo(1, 5), ...closeTo([6.25, 6.25, 6.25], 0.7)]);
});

it('keeps the largest part, or the one at a voxel, joined through faces alone', async () => {
  const hook = (i, j, k) => i < 9 && j < 9 && k < 9 && (i === 0 || i === 8 || k === 8) && j === 8;
  const block = (i, j, k) => i >= 9 && i < 11 && j >= 9 && j < 11 && k >= 9 && k < 11;
  const both = (...voxel) => hook(...voxel) || block(...voxel);
  expect(countAbove(await imported(rawImage(both, { keep: 'largest' })))).toBe(25);
  const crop = { min: [1, 1, 1], max: SIZE };
  expect(countAbove(await imported(rawImage(both, { keep: [10, 10, 10], crop })))).toBe(8);
  await expect(imported(rawImage(both, { keep: [20, 0, 0] }))).rejects.toThrow(/not inside/);
});

it('suggests the middle of a segmented image, and warns of a threshold that misses', async () => {
  const keys = { size: [4, 2, 1], dataType: 'uint8' };
  expect((await inspected(Buffer.of(0, 0, 255, 255, 255, 255, 255, 255), keys)).threshold).toBe(
    127.5,
  );
  expect((await imported(rawImage((i) => i, { threshold: 99 }))).warnings).toEqual([
    expect.stringMatching(/from 0 to 20/),
  ]);
});
