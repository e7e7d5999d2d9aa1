import { countBelow } from '../../common/sorted.ts';
import type { ImportedTerrain } from '../imports.ts';
import type { Place } from '../inspection.ts';
import { forEachCoveredNode } from '../raster.ts';
import { longitudeNear, type Projection } from './projection.ts';
import {
  type Area,
  type GridSamples,
  meanStep,
  middleOf,
  placeOf,
  type ScatteredSamples,
} from './survey.ts';

/** A projection is smooth, so along a row it is worked out only this often. */
const PROJECTION_STRIDE = 16;

export type Lattice = Pick<ImportedTerrain, 'size' | 'origin' | 'spacing' | 'heights'>;

/** The sample at or before a position, and the share of the way from it to the next. */
function bracket(axis: Float64Array, position: number): [number, number] {
  const index = Math.max(0, Math.min(axis.length - 2, countBelow(axis, position) - 1));
  const share = (position - axis[index]) / (axis[index + 1] - axis[index]);
  return [index, Math.max(0, Math.min(1, share))];
}

/** Bilinear, over the corners that have heights. It is a gap if those weigh less than half. */
function heightAt({ xs, ys, values }: GridSamples, x: number, y: number): number {
  const [i, east] = bracket(xs, x);
  const [j, north] = bracket(ys, y);
  let sum = 0;
  let weights = 0;
  for (let corner = 0; corner < 4; corner++) {
    const value = values[i + (corner & 1) + xs.length * (j + (corner >> 1))];
    if (Number.isNaN(value)) continue;
    const weight = (corner & 1 ? east : 1 - east) * (corner >> 1 ? north : 1 - north);
    sum += weight * value;
    weights += weight;
  }
  return weights < 0.5 ? NaN : sum / weights;
}

/** The same at a longitude, which may fall between the last and first columns of a global grid. */
function heightOnGlobe(grid: GridSamples, longitude: number, latitude: number): number {
  const [west, east] = [grid.xs[0], grid.xs[grid.xs.length - 1]];
  const x = longitudeNear(longitude, (west + east) / 2);
  const seam = west + 360 - east;
  if ((x >= west && x <= east) || seam > 1.5 * meanStep(grid.xs))
    return heightAt(grid, x, latitude);
  const share = (x > east ? x - east : x + 360 - east) / seam;
  return (1 - share) * heightAt(grid, east, latitude) + share * heightAt(grid, west, latitude);
}

export interface Mapping extends Projection {
  /** The part of the file that is used. Its edge extends beyond it. */
  readonly area: Area;
  readonly isDegrees: boolean;
}

export function sampleGrid(grid: GridSamples, mapping: Mapping, lattice: Lattice): void {
  const { size, origin, spacing, heights } = lattice;
  const { area, isDegrees } = mapping;
  const interpolate = isDegrees ? heightOnGlobe : heightAt;
  const [areaMiddle] = middleOf(area);

  const placeAt = (i: number, j: number): Place => {
    const [x, y] = mapping.toFile([origin[0] + i * spacing[0], origin[1] + j * spacing[1]]);
    return [isDegrees ? longitudeNear(x, areaMiddle) : x, y];
  };
  for (let j = 0; j < size[1]; j++) {
    for (let first = 0; first < size[0]; first += PROJECTION_STRIDE) {
      const last = Math.min(size[0] - 1, first + PROJECTION_STRIDE);
      const [start, end] = [placeAt(first, j), placeAt(last, j)];
      for (let i = first; i <= last; i++) {
        const share = (i - first) / (last - first || 1);
        const [x, y] = placeOf((axis) =>
          Math.max(
            area[0][axis],
            Math.min(area[1][axis], start[axis] + share * (end[axis] - start[axis])),
          ),
        );
        heights[i + size[0] * j] = interpolate(grid, x, y);
      }
    }
  }
}

/** Soundings at the same place become one, with their mean height. */
function merged({ xs, ys, values }: ScatteredSamples, { toMetres }: Projection) {
  const order = Int32Array.from(xs, (_, index) => index).sort(
    (a, b) => xs[a] - xs[b] || ys[a] - ys[b],
  );
  const places = new Float64Array(2 * order.length);
  const heights = new Float64Array(order.length);
  let count = 0;
  for (let from = 0, to = 0; from < order.length; from = to, count++) {
    const [x, y] = [xs[order[from]], ys[order[from]]];
    let sum = 0;
    let known = 0;
    for (; xs[order[to]] === x && ys[order[to]] === y; to++) {
      if (Number.isNaN(values[order[to]])) continue;
      sum += values[order[to]];
      known++;
    }
    places.set(toMetres([x, y]), 2 * count);
    heights[count] = sum / known;
  }
  return { places: places.subarray(0, 2 * count), heights };
}

/** Linear within the Delaunay triangles of the soundings. Outside them all is a gap. */
export async function sampleScattered(
  points: ScatteredSamples,
  projection: Projection,
  lattice: Lattice,
): Promise<void> {
  const { default: Delaunator } = await import('delaunator');
  const { size, origin, spacing } = lattice;
  const { places, heights } = merged(points, projection);
  const { triangles } = new Delaunator(places.map((entry, index) => entry - origin[index % 2]));
  const cornerAt = (point: number): number[] => [
    (places[2 * point] - origin[0]) / spacing[0],
    (places[2 * point + 1] - origin[1]) / spacing[1],
    heights[point],
  ];
  lattice.heights.fill(NaN);
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [0, 1, 2].map((corner) => cornerAt(triangles[first + corner]));
    forEachCoveredNode(corners, size, (node, height) => (lattice.heights[node] = height));
  }
}
