import fc from 'fast-check';
import { expect, it } from 'vitest';
import { unboxed } from './unboxed.ts';

it('leaves any data as it was', () => {
  const anything = fc.anything({ withMap: true, withSet: true, withTypedArray: true });
  fc.assert(
    fc.property(anything, (data) => {
      expect(unboxed(structuredClone(data))).toEqual(structuredClone(data));
    }),
    { seed: 1 },
  );
});

it('keeps objects that are shared, or that hold themselves', () => {
  const shared = { point: [0.5, 1, 2] };
  const data = { first: shared, second: shared };
  const copy = unboxed(structuredClone(Object.assign(data, { whole: data })));
  expect(copy.first).toBe(copy.second);
  expect(copy.whole).toBe(copy);
});
