import fc from 'fast-check';
import { test } from 'vitest';

// `npm run test:geometry` runs the long set.
const isLong = import.meta.env.MODE === 'long';
const seed = Number(process.env.KERF_SEED ?? 1);

export function holds(name, arbitrary, check, { quick, long }) {
  test(name, { timeout: isLong ? 0 : 120_000 }, () => {
    const numRuns = Number(process.env.KERF_CASES ?? (isLong ? long : quick));
    fc.assert(fc.property(arbitrary, check), { seed, numRuns, endOnFailure: true });
  });
}
