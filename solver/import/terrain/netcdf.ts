import type { TerrainFileOptions } from '../../case/schema/imported-shapes.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';
import { lengthUnitIn } from '../units.ts';
import { type Crs, parseCrs } from './crs.ts';
import { LONGITUDE } from './names.ts';
import { axesOf, countOf, numbersOf, textOf, type Variable } from './netcdf-file.ts';
import { chooseHeights, type Located } from './netcdf-heights.ts';
import {
  checkGridSize,
  evenlySpaced,
  increasingGrid,
  markGaps,
  type Samples,
  type Survey,
} from './survey.ts';

/** What the library writes where nothing was stored, for floats, 32-bit and 16-bit integers. */
const DEFAULT_FILLS = [9.969209968386869e36, -2147483647, -32767];

/** A variable's values with the gaps marked and the packing undone. */
function unpack(variable: Variable): Float64Array {
  const values = variable.read?.() ?? new Float64Array();
  const fills = [...numbersOf(variable, '_FillValue'), ...numbersOf(variable, 'missing_value')];
  const [scale = 1] = numbersOf(variable, 'scale_factor');
  const [offset = 0] = numbersOf(variable, 'add_offset');
  // Packing uses the whole range of an integer, the default fill included.
  for (const fill of fills.length > 0 || scale !== 1 ? fills : DEFAULT_FILLS)
    markGaps(values, fill);
  for (let index = 0; index < values.length; index++)
    values[index] = scale * values[index] + offset;
  return values;
}

function transposed(values: Float64Array, width: number): Float64Array {
  const height = values.length / width;
  return values.map((_, index) => values[(index % width) * height + Math.floor(index / width)]);
}

/** Removes the jump where longitudes pass from 180 to -180, or from 360 to 0. */
function unwrapped(longitudes: Float64Array): Float64Array {
  for (let index = 1; index < longitudes.length; index++) {
    longitudes[index] -= 360 * Math.round((longitudes[index] - longitudes[index - 1]) / 360);
  }
  return longitudes;
}

const isLongitude = (x: Variable): boolean =>
  /^deg/i.test(textOf(x, 'units')) ||
  LONGITUDE.test(`${x.name} ${textOf(x, 'standard_name', 'long_name')}`);

function samplesOf(reading: Reading, { heights, x, y }: Located): Samples {
  const isGrid = countOf(x) < countOf(heights);
  checkLimit(reading, countOf(heights), isGrid ? 'grid points' : 'scattered points');
  const [xs, ys, values] = [x, y, heights].map(unpack);
  if (!isGrid) {
    const [rows, columns] = heights.shape.filter((count) => count > 1);
    const isPlaced = (_: number, index: number): boolean => Number.isFinite(xs[index] + ys[index]);
    const size = columns ? ([columns, rows] as const) : undefined;
    return {
      layout: 'scattered',
      xs: xs.filter(isPlaced),
      ys: ys.filter(isPlaced),
      values: values.filter(isPlaced),
      size,
    };
  }
  const isXFastest = axesOf(heights)[1] === axesOf(x)[0];
  return increasingGrid(reading, {
    xs: isLongitude(x) ? unwrapped(xs) : xs,
    ys,
    values: isXFastest ? values : transposed(values, xs.length),
    hasCells: false,
  });
}

/** The older GMT layout, which has the corners in place of coordinates and runs from the north. */
function locateByRanges(
  reading: Reading,
  variables: readonly Variable[],
): { located: Located; samples: Samples } | undefined {
  const [x, y, size, heights] = ['x_range', 'y_range', 'dimension', 'z'].map((wanted) =>
    variables.find(({ name }) => name === wanted),
  );
  if (!x || !y || !size || !heights) return undefined;
  const counts = unpack(size);
  checkGridSize(reading, counts[0], counts[1]);
  if (counts[0] * counts[1] !== countOf(heights))
    throw refusal(reading, 'its "dimension" does not match its "z"');
  const [cells = 0] = numbersOf(heights, 'node_offset');
  const [xs, ys] = [x, y].map(unpack).map(([low, high], axis) => {
    const step = (high - low) / (counts[axis] - 1 + cells);
    return evenlySpaced(low + (cells * step) / 2, step, counts[axis]);
  });
  const samples = increasingGrid(reading, {
    xs,
    ys: ys.reverse(),
    values: unpack(heights),
    hasCells: cells === 1,
  });
  return { located: { heights, x, y }, samples };
}

function crsOf(heights: Variable, variables: readonly Variable[]): Crs | undefined {
  const wanted = textOf(heights, 'grid_mapping') || 'crs';
  const mapping = variables.find(({ name }) => name === wanted) ?? heights;
  const texts = ['crs_wkt', 'spatial_ref', 'epsg_code', 'esri_pe_string', 'proj4'].map((key) =>
    textOf(mapping, key),
  );
  return texts.map(parseCrs).find(Boolean);
}

/** Reads heights by the CF conventions, and by the habits of the files that ignore them. */
export function surveyOfVariables(
  reading: Reading,
  all: Variable[],
  options: TerrainFileOptions,
): Survey {
  const variables = all.filter(({ read }) => read);
  const ranged = locateByRanges(reading, variables);
  const located = ranged?.located ?? chooseHeights(reading, variables, options.variable);
  const { heights, x } = located;
  const units = textOf(heights, 'units');
  const heightUnit =
    lengthUnitIn(units.split(/[\s,]/)[0]) ?? lengthUnitIn(textOf(heights, 'long_name'));
  if (units && !heightUnit && !options.unit)
    reading.warn(`"${units}" is not a unit of length, so the heights are taken as metres`);
  const statedSign = textOf(heights, 'positive').toLowerCase();
  const isDepth = /^(sea_floor_)?depth/.test(textOf(heights, 'standard_name'));
  return {
    samples: ranged?.samples ?? samplesOf(reading, located),
    crs: crsOf(heights, all),
    planUnit: isLongitude(x) ? 'degrees' : lengthUnitIn(textOf(x, 'units')),
    heightUnit,
    positive:
      statedSign === 'up' || statedSign === 'down' ? statedSign : isDepth ? 'down' : undefined,
    isCalledDepth: /depth|bathymetry/i.test(`${heights.name} ${textOf(heights, 'long_name')}`),
  };
}
