import { type Reading, refusal } from './reading.ts';

/** The most of each thing that one import may hold. */
const LIMITS = {
  bytes: 2_000_000_000,
  'bytes of CAD': 500_000_000,
  'bytes of text': 500_000_000,
  triangles: 20_000_000,
  vertices: 60_000_000,
  voxels: 2 ** 30,
  slices: 100_000,
  'bytes of voxels': 2 ** 31,
  'grid points': 100_000_000,
  'scattered points': 10_000_000,
} as const;

/** Refuses a count beyond its limit. Call it before allocating. */
export function checkLimit(
  reading: Pick<Reading, 'name'>,
  count: number,
  what: keyof typeof LIMITS,
): void {
  if (count <= LIMITS[what]) return;
  const [found, limit] = [count, LIMITS[what]].map((value) => value.toLocaleString('en'));
  throw refusal(reading, `it has ${found} ${what}, and the limit is ${limit}`);
}
