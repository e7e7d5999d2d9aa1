import type { Vector } from '../../common/vector.ts';

/** The states of a voxel in a mask. */
export const OUTSIDE = 0;
export const INSIDE = 1;
export const KEPT = 2;
const COUNTED = 3;

/** Changes the voxels joined by faces to `seed` to a new state, row by row, and counts them. */
export function flood(mask: Uint8Array, [width, height, depth]: Vector, seed: number, to: number) {
  const from = mask[seed];
  const pending = [seed];
  const queueRuns = (start: number, end: number): void => {
    for (let voxel = start; voxel < end; voxel++) {
      if (mask[voxel] === from && (voxel === start || mask[voxel - 1] !== from))
        pending.push(voxel);
    }
  };
  let count = 0;
  for (let voxel = pending.pop(); voxel !== undefined; voxel = pending.pop()) {
    if (mask[voxel] !== from) continue;
    const row = Math.floor(voxel / width);
    let start = voxel;
    let end = voxel;
    while (start > row * width && mask[start - 1] === from) start--;
    while (end < (row + 1) * width && mask[end] === from) end++;
    mask.fill(to, start, end);
    count += end - start;
    if (row % height > 0) queueRuns(start - width, end - width);
    if (row % height < height - 1) queueRuns(start + width, end + width);
    if (row >= height) queueRuns(start - width * height, end - width * height);
    if (row < height * (depth - 1)) queueRuns(start + width * height, end + width * height);
  }
  return count;
}

/** A voxel of the largest connected part, or -1 if nothing is inside. */
export function seedOfLargest(mask: Uint8Array, size: Vector): number {
  let largest = { seed: -1, count: 0 };
  for (let seed = mask.indexOf(INSIDE); seed >= 0; seed = mask.indexOf(INSIDE, seed)) {
    const count = flood(mask, size, seed, COUNTED);
    if (count > largest.count) largest = { seed, count };
  }
  return largest.seed;
}
