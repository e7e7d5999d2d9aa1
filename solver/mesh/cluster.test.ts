import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellCount, containsCell, forEachCell, intersectBoxes } from '../common/box.ts';
import { cluster } from './cluster.ts';

const BY_CELLS = { efficiency: 0.8, costOf: cellCount };

function cellsOf(...boxes) {
  const cells = [];
  for (const box of boxes) forEachCell(box, (i, j, k) => cells.push([i, j, k]));
  return cells;
}

test('an L and an island come out as three full boxes', () => {
  const tags = cellsOf(
    { low: [0, 0, 0], high: [20, 4, 1] },
    { low: [0, 4, 0], high: [4, 20, 1] },
    { low: [40, 7, 0], high: [43, 9, 1] },
  );
  const boxes = cluster(Int32Array.from(tags.flat()), BY_CELLS);
  expect(boxes).toHaveLength(3);
  expect(cellsOf(...boxes)).toHaveLength(tags.length);
});

test('a split that saves nothing is undone', () => {
  const tags = [
    [0, 0, 0],
    [3, 3, 0],
  ];
  const costOf = (box) => 100 + cellCount(box);
  expect(cluster(Int32Array.from(tags.flat()), { efficiency: 0.8, costOf })).toEqual([
    { low: [0, 0, 0], high: [4, 4, 1] },
  ]);
});

test('any tags are covered once, by boxes that are mostly tagged', () => {
  const tag = fc.tuple(fc.nat(12), fc.nat(8), fc.nat(3));
  const property = fc.property(fc.uniqueArray(tag, { selector: String, size: 'large' }), (tags) => {
    const boxes = cluster(Int32Array.from(tags.flat()), BY_CELLS);
    expect(tags.every((cell) => boxes.some((box) => containsCell(box, cell)))).toBe(true);
    expect(boxes.some((a, at) => boxes.slice(0, at).some((b) => intersectBoxes(a, b)))).toBe(false);
    expect(0.8 * cellsOf(...boxes).length).toBeLessThanOrEqual(tags.length);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
