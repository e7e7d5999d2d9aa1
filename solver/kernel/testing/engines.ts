import { createScalarEngine } from '../scalar-engine.ts';
import { createSimdEngine } from '../simd-engine.ts';

/** What `work` gives on the scalar engine and on the SIMD one. */
export const onBothEngines = (work) => ({
  scalar: work(createScalarEngine()),
  simd: work(createSimdEngine()),
});

/** An array of numbers between 0 and 1 that look random, and are the same every time. */
export function scrambled(heap, sites, components) {
  const array = heap.values(sites, components);
  array.entries.forEach((_, index) => {
    array.entries[index] = Math.abs(Math.sin(index + 1) * 12345.678) % 1;
  });
  return array;
}
