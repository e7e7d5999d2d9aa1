import type { Place } from '../inspection.ts';

export interface GridLayout {
  readonly size: readonly [number, number];
  /** The south-west corner of the cells. */
  readonly corner: Place;
  readonly step: number;
}

/** An Esri ASCII grid of the heights at the centres of its cells. NaN leaves a gap. */
export function asciiGrid(
  { size, corner, step }: GridLayout,
  heightAt: (x: number, y: number) => number,
): string {
  const header = {
    ncols: size[0],
    nrows: size[1],
    xllcorner: corner[0],
    yllcorner: corner[1],
    cellsize: step,
    NODATA_value: -9999,
  };
  const rows = Array.from({ length: size[1] }, (_, row) => {
    const y = corner[1] + (size[1] - row - 0.5) * step;
    const heights = Array.from({ length: size[0] }, (_, column) =>
      heightAt(corner[0] + (column + 0.5) * step, y),
    );
    return heights.map((height) => (Number.isNaN(height) ? header.NODATA_value : height));
  });
  return [...Object.entries(header), ...rows].map((words) => `${words.join(' ')}\n`).join('');
}
