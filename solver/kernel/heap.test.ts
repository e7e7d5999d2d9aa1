import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from './heap.ts';

test('released memory is used again, zeroed, and never while it is held', () => {
  const sizes = fc.array(fc.nat(3000), { maxLength: 6 });
  const steps = fc.array(fc.record({ sizes, released: fc.nat(3) }), { maxLength: 30 });
  const property = fc.property(steps, (plan) => {
    const heap = new Heap();
    const held = [];
    plan.forEach(({ sizes: wanted, released }, mark) => {
      const scope = heap.scope();
      const arrays = wanted.map((size) => scope.doubles(size));
      expect(arrays.every((array) => array.every((value) => value === 0))).toBe(true);
      held.push({ scope, mark: mark + 1, arrays: arrays.map((array) => array.fill(mark + 1)) });
      held.splice(released, 1)[0]?.scope.release();
    });
    for (const { arrays, mark } of held) {
      expect(arrays.every((array) => array.every((value) => value === mark))).toBe(true);
    }
    heap.release();
    expect(heap.doubles(100_000).byteOffset).toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
