import { engineOf } from '../engine.ts';
import { TotalArray } from '../heap.ts';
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

const isClose = (a, b, tolerance) =>
  a === b || (Number.isNaN(a) && Number.isNaN(b)) || Math.abs(a - b) <= tolerance * Math.abs(a);

/**
 * Runs every sweep from the same arrays both as source and as compiled code. `differences` gets each
 * kernel's name, with how many values differed. Only sums, whose order differs, get a tolerance.
 */
export function createComparingEngine(differences) {
  const simd = createSimdEngine();
  const scalar = createScalarEngine(simd.heap);
  const loop = (kernel, settings) => {
    const [source, compiled] = [scalar, simd].map((engine) => engine.loop(kernel, settings));
    return (sweep, bindings) => {
      const arrays = Object.values(bindings).filter((binding) => typeof binding !== 'number');
      const before = arrays.map(({ entries }) => entries.slice());
      source(sweep, bindings);
      const expected = arrays.map(({ entries }) => entries.slice());
      arrays.forEach(({ entries }, index) => entries.set(before[index]));
      compiled(sweep, bindings);
      const counts = arrays.map((array, index) => {
        const tolerance = array instanceof TotalArray ? 1e-12 : 0;
        const differs = (value, at) => !isClose(value, array.entries[at], tolerance);
        return expected[index].filter(differs).length;
      });
      differences[kernel.name] = counts.reduce((a, b) => a + b, differences[kernel.name] ?? 0);
    };
  };
  return engineOf(simd.heap, loop);
}
