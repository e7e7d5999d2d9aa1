import type { Place } from '../inspection.ts';
import type { Lattice, Mapping } from './resample.ts';
import { type Area, areaWith, meanStep, middleOf, placeOf, type Samples } from './survey.ts';

/** The nodes that resampling may use, unless the file itself has more. */
const MOST_NODES = 2048 ** 2;
const NODES_PER_SOUNDING = 64;
const LEAST_SCATTERED_NODES = 512 ** 2;
const MOST_PROFILE_NODES = 2 ** 16;

const extentOf = ([min, max]: Area): Place => placeOf((axis) => max[axis] - min[axis]);

function isEven(axis: Float64Array): boolean {
  const step = meanStep(axis);
  return axis.every((entry, index) => Math.abs(entry - axis[0] - index * step) < 0.01 * step);
}

function allocate(size: Place, origin: Place, spacing: Place): Lattice {
  const heights = new Float64Array(new SharedArrayBuffer(8 * size[0] * size[1]));
  return { size, origin, spacing, heights };
}

/** A spacing in metres that keeps the data's detail: for a grid, half its finest step. */
function detailOf(samples: Samples, { area, toMetres }: Mapping, window: Area): Place {
  if (samples.layout === 'scattered') {
    const [width, height] = extentOf(window);
    const nodes = Math.max(LEAST_SCATTERED_NODES, NODES_PER_SOUNDING * samples.values.length);
    return placeOf(() => Math.sqrt((width * height) / Math.min(MOST_NODES, nodes)));
  }
  const middle = middleOf(area);
  const from = toMetres(middle);
  return placeOf((axis) => {
    const coordinates = axis === 0 ? samples.xs : samples.ys;
    const finest = coordinates.reduce(
      (least, entry, index) =>
        index > 0 ? Math.min(least, entry - coordinates[index - 1]) : least,
      Infinity,
    );
    const to = toMetres(placeOf((other) => middle[other] + (other === axis ? finest : 0)));
    return Math.hypot(to[0] - from[0], to[1] - from[1]) / 2;
  });
}

/** The nodes of an even, projected grid that cover the window, so that nothing is resampled. */
function ownNodes({ xs, ys }: Samples, { toMetres }: Mapping, [min, max]: Area): Lattice {
  const counts = [xs.length, ys.length];
  const start = toMetres([xs[0], ys[0]]);
  const end = toMetres([xs[counts[0] - 1], ys[counts[1] - 1]]);
  const spacing = placeOf((axis) => (end[axis] - start[axis]) / (counts[axis] - 1));
  const indexOf = (corner: Place, round: (index: number) => number): Place =>
    placeOf((axis) =>
      Math.max(0, Math.min(counts[axis] - 1, round((corner[axis] - start[axis]) / spacing[axis]))),
    );
  const [first, last] = [indexOf(min, Math.floor), indexOf(max, Math.ceil)];
  const origin = placeOf((axis) => start[axis] + first[axis] * spacing[axis]);
  return allocate(
    placeOf((axis) => last[axis] - first[axis] + 1),
    origin,
    spacing,
  );
}

/** An empty lattice over a window of the map. */
export function latticeOver(samples: Samples, mapping: Mapping, window: Area): Lattice {
  const isOwn =
    samples.layout === 'grid' && !mapping.isDegrees && isEven(samples.xs) && isEven(samples.ys);
  if (isOwn) return ownNodes(samples, mapping, window);
  const extent = extentOf(window);
  const detail = detailOf(samples, mapping, window);
  const nodes = (extent[0] / detail[0]) * (extent[1] / detail[1]);
  const allowed = Math.max(MOST_NODES, samples.values.length);
  const coarsening = Math.max(1, Math.sqrt(nodes / allowed));
  const size = placeOf(
    (axis) => 1 + Math.min(MOST_PROFILE_NODES, Math.ceil(extent[axis] / detail[axis] / coarsening)),
  );
  return allocate(
    size,
    window[0],
    placeOf((axis) => extent[axis] / (size[axis] - 1)),
  );
}

/** An empty row of nodes from `start`, along x. */
export function latticeAlong(
  samples: Samples,
  mapping: Mapping,
  start: Place,
  length: number,
): Lattice {
  const square = areaWith((end) => end * length);
  const detail = Math.min(...detailOf(samples, mapping, square)) / 2;
  const steps = Math.min(MOST_PROFILE_NODES, Math.ceil(length / detail));
  return allocate([steps + 1, 1], start, [length / steps, length / steps]);
}
