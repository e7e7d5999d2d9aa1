const SWEEPS = 20;

/** The mean of each two-by-two block's heights, or a gap if it has none. */
function halved(heights: Float64Array, width: number): Float64Array {
  const coarseWidth = Math.ceil(width / 2);
  const sums = new Float64Array(coarseWidth * Math.ceil(heights.length / width / 2));
  const counts = new Uint8Array(sums.length);
  heights.forEach((height, node) => {
    if (Number.isNaN(height)) return;
    sums[parentOf(node, width)] += height;
    counts[parentOf(node, width)]++;
  });
  return sums.map((sum, block) => sum / counts[block]);
}

const parentOf = (node: number, width: number): number =>
  ((node % width) >> 1) + Math.ceil(width / 2) * (Math.floor(node / width) >> 1);

export function gapsIn(heights: Float64Array): Int32Array {
  const gaps = new Int32Array(
    heights.reduce((count, height) => count + Number(Number.isNaN(height)), 0),
  );
  let count = 0;
  heights.forEach((height, node) => {
    if (Number.isNaN(height)) gaps[count++] = node;
  });
  return gaps;
}

/**
 * Fills the gaps with a smooth surface that never leaves the range of the heights round them: it
 * relaxes Laplace's equation, starting from the same fill on a grid half as fine.
 */
export function fillGaps(heights: Float64Array, width: number): void {
  const gaps = gapsIn(heights);
  if (gaps.length === 0 || gaps.length === heights.length) return;
  const coarse = halved(heights, width);
  fillGaps(coarse, Math.ceil(width / 2));
  for (const node of gaps) heights[node] = coarse[parentOf(node, width)];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const node of gaps) {
      const west = node % width > 0 ? node - 1 : node;
      const east = node % width < width - 1 ? node + 1 : node;
      const south = node >= width ? node - width : node;
      const north = node + width < heights.length ? node + width : node;
      heights[node] = (heights[west] + heights[east] + heights[south] + heights[north]) / 4;
    }
  }
}
