import { expect, test } from 'vitest';
import { boxOfSize, cellCount } from '../common/box.ts';
import { boundingBox } from '../geometry/grid-boxes.ts';
import { balance } from './balance.ts';
import { evenBoxes } from './layout.ts';

const BOXES = evenBoxes(boxOfSize([128, 128, 128]), 3, 4).reverse();

const byOwner = (owned) => [...Map.groupBy(owned, ({ owner }) => owner).values()];

test('eight ranks get an octant each', () => {
  const shares = byOwner(
    balance(
      BOXES.map((box) => ({ box, cutCells: 0 })),
      8,
    ),
  );
  const spans = shares.map((share) => cellCount(boundingBox(share.map(({ box }) => box))));
  expect(spans).toEqual(Array(8).fill(64 ** 3));
});

test('a cut cell counts as fifteen regular ones', () => {
  const cutCellsOf = (box) => (box.low[2] === 0 ? cellCount(box) / 7 : 0);
  const shares = byOwner(
    balance(
      BOXES.map((box) => ({ box, cutCells: cutCellsOf(box) })),
      3,
    ),
  );
  for (const share of shares) {
    const inBoxes = share.reduce((sum, { cutCells }) => sum + (cutCells > 0 ? 3 : 1), 0);
    expect(Math.abs(inBoxes - 32)).toBeLessThanOrEqual(3);
  }
});
