import { shapeSchema } from '../case/schema/shapes.ts';
import { rounded } from '../common/numbers.ts';
import { rangeOf } from '../common/range.ts';
import { type Dimension, length, scale } from '../common/vector.ts';
import { boundsOf } from './bounds.ts';
import { histogramOf } from './image/histogram.ts';
import { outerBounds } from './image/volume.ts';
import type { Imported } from './imports.ts';
import type { ImportChoices, Proposal, ShapeKeys } from './inspection.ts';
import { checkKeys, type Opened } from './open-file.ts';
import { refusal } from './reading.ts';
import { type FileShape, shapeFrom } from './shape-from.ts';
import { measureSurface } from './surface/measure.ts';
import { type OpenedSurface, unitOfSurface } from './surface/surface-shape.ts';
import { usedArea } from './terrain/coverage.ts';
import { middleOf } from './terrain/survey.ts';
import { metresPerUnit } from './units.ts';

/** Enough to show the shape, and few enough to run at once. */
const CELL_COUNTS = { 2: 256 ** 2, 3: 80 ** 3 };
const CELL_MULTIPLE = 8;
const MOST_CELLS_ALONG = 1024;
/** Water is shallow, so its cells are flat: this many lie above each other. */
const LAYERS = { 2: 64, 3: 24 };
/** The space round an obstacle and round a vessel, as shares of the longest side. */
const MARGINS = { solid: 0.5, fluid: 0.03 };
/** An opening with less of the largest one's area is a flaw, and more than this many are too. */
const LEAST_OPENING = 0.005;
const MOST_OPENINGS = 30;

interface Extent {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

function proposeCaps(opened: OpenedSurface, unit?: number) {
  const { holes } = measureSurface(opened.mesh);
  const openings = holes.filter(({ area }) => area > LEAST_OPENING * holes[0].area);
  if (openings.length === 0 || openings.length > MOST_OPENINGS) return {};
  const metres = metresPerUnit(opened.reading, unitOfSurface(opened), unit);
  const outletName = (index: number): string =>
    openings.length === 2 ? 'outlet' : `outlet${index}`;
  const caps = openings.map(({ center }, index) => ({
    name: index === 0 ? 'inlet' : outletName(index),
    near: scale(center, metres).map((entry) => rounded(entry, 9)),
  }));
  return { caps };
}

/** The keys that a file needs beyond those that the user has set. */
function neededKeys(opened: Opened, shape: FileShape, role: Proposal['role']): ShapeKeys {
  if (opened.kind === 'surface') return role === 'fluid' ? proposeCaps(opened, shape.unit) : {};
  if (opened.kind === 'image') {
    const { series } = opened.volume;
    const choice = series && series.all.length > 1 ? { series: series.chosen } : {};
    return {
      threshold: rounded(histogramOf(opened.volume).threshold, 5),
      inside: 'above',
      ...choice,
    };
  }
  if (opened.planUnit !== 'degrees' || opened.target || shape.type !== 'terrain') return {};
  return { origin: middleOf(usedArea(opened, shape.crop)).map((entry) => rounded(entry, 7)) };
}

function extentOf(imported: Imported, dimension: Dimension, role: Proposal['role']): Extent {
  if (imported.kind === 'terrain') {
    const { min: lowest, max: highest } = rangeOf(imported.heights);
    // Over a sea bed the domain ends at the water's surface, and over land well above it.
    const top = lowest < 0 ? 0 : highest + (2 * (highest - lowest) || 1);
    const [min, max] = imported.covered.map((corner) => corner.slice(0, dimension - 1));
    return { min: [...min, lowest - 0.02 * (top - lowest)], max: [...max, top] };
  }
  const bounds = imported.kind === 'image' ? outerBounds(imported) : boundsOf(imported.positions);
  const [min, max] = bounds.map((corner) => corner.slice(0, dimension));
  const longest = Math.max(...max.map((high, axis) => high - min[axis]));
  const margin = imported.kind === 'image' ? 0 : MARGINS[role] * longest;
  return { min: min.map((low) => low - margin), max: max.map((high) => high + margin) };
}

/** Rounds an extent to a few digits: outward to hold a body, or inward to stay within data. */
function tidy({ min, max }: Extent, isOutward: (axis: number) => boolean): Extent {
  const snap = (value: number, axis: number, isUp: boolean): number => {
    const step = 10 ** (Math.floor(Math.log10(max[axis] - min[axis])) - (isOutward(axis) ? 2 : 5));
    const steps = rounded(value / step, 12);
    return (
      rounded(step * (isUp === isOutward(axis) ? Math.ceil(steps) : Math.floor(steps)), 12) + 0
    );
  };
  return {
    min: min.map((low, axis) => snap(low, axis, false)),
    max: max.map((high, axis) => snap(high, axis, true)),
  };
}

function cellsFor(imported: Imported, { min, max }: Extent, dimension: Dimension): number[] {
  const layers = imported.kind === 'terrain' ? [LAYERS[dimension]] : [];
  const sides = max.map((high, axis) => high - min[axis]).slice(0, dimension - layers.length);
  const measure = sides.reduce((product, side) => product * side, layers[0] ?? 1);
  const even = (measure / CELL_COUNTS[dimension]) ** (1 / sides.length);
  const voxel = imported.kind === 'image' ? Math.min(...imported.steps.map(length)) : 0;
  const width = Math.max(even, voxel, Math.max(...sides) / MOST_CELLS_ALONG);
  const counts = sides.map(
    (side) => CELL_MULTIPLE * Math.max(1, Math.round(side / width / CELL_MULTIPLE)),
  );
  return [...counts, ...layers];
}

/** A shape for a file, with a domain and cells that fit it. */
export async function proposeImport(
  opened: Opened,
  choices: ImportChoices = {},
): Promise<Proposal> {
  const { keys = {}, dimension = 3 } = choices;
  const role = opened.kind === 'terrain' ? 'solid' : (choices.role ?? 'solid');
  const { name: file } = opened.reading;
  const check = (more: ShapeKeys): FileShape =>
    checkKeys(
      shapeSchema({ dimension, scope: {} }),
      { ...more, type: opened.kind, file },
      file,
    ) as FileShape;
  const given = check(opened.kind === 'image' ? { threshold: 0, ...keys } : keys);
  const shape = { type: opened.kind, file, ...neededKeys(opened, given, role), ...keys };
  const imported = await shapeFrom(opened, check(shape), { dimension });
  const isOutward = (axis: number): boolean =>
    imported.kind === 'surface' || (imported.kind === 'terrain' && axis === dimension - 1);
  const extent = tidy(extentOf(imported, dimension, role), isOutward);
  if (!extent.min.every((low, axis) => low < extent.max[axis])) {
    throw refusal(
      opened.reading,
      'it is too small, for its distance from the origin, to fit a domain to',
    );
  }
  return { role, shape, domain: { ...extent, cells: cellsFor(imported, extent, dimension) } };
}
