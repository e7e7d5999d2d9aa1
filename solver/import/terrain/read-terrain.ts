import type { TerrainFileOptions } from '../../case/schema/imported-shapes.ts';
import { rounded } from '../../common/numbers.ts';
import { rangeOf } from '../../common/range.ts';
import { type Reading, refusal, throughLibrary } from '../reading.ts';
import type { TerrainFormat } from '../recognise.ts';
import { withTiffPages } from '../tiff.ts';
import { metresIn, metresPerUnit } from '../units.ts';
import { readAsciiGrid } from './ascii-grid.ts';
import { type Crs, crsBeside, parseCrs } from './crs.ts';
import { readGeoTiff } from './geotiff.ts';
import { withNetcdf3, withNetcdf4 } from './netcdf-file.ts';
import { surveyOfVariables } from './netcdf.ts';
import { readSoundings } from './soundings.ts';
import { type Area, areaOf, describeArea, markGaps, type Samples, type Survey } from './survey.ts';

/** No ground is this high or deep, in any unit: such a value stands for a gap. */
const IMPOSSIBLE_HEIGHT = 1e12;
const USUAL_NO_DATA = [-9999, -99999, -32768, -32767, 9999, 99999];
/** Ground whose relief is this many times its width is really in degrees. */
const IMPOSSIBLE_STEEPNESS = 2;

/** A survey whose heights are in metres and positive up. Its x and y are as in the file. */
export interface OpenedTerrain {
  readonly kind: 'terrain';
  readonly reading: Reading;
  readonly format: TerrainFormat;
  readonly samples: Samples;
  readonly statesUnit: boolean;
  /** The system of the file's coordinates. */
  readonly crs?: Crs;
  /** The system to project longitude and latitude into, if the case names one. */
  readonly target?: Crs;
  /** "degrees", or the metres in one unit of x and y. Undefined where nothing says. */
  readonly planUnit?: 'degrees' | number;
}

const readNetcdf = (open: typeof withNetcdf3) => (reading: Reading, options: TerrainFileOptions) =>
  throughLibrary(reading, 'NetCDF', () =>
    open(reading, (variables) => surveyOfVariables(reading, variables, options)),
  );

const READERS: Record<
  TerrainFormat,
  (reading: Reading, options: TerrainFileOptions) => Survey | Promise<Survey>
> = {
  GeoTIFF: (reading) => withTiffPages(reading, (pages) => readGeoTiff(reading, pages)),
  'ASCII grid': readAsciiGrid,
  'NetCDF-3': readNetcdf(withNetcdf3),
  'NetCDF-4': readNetcdf(withNetcdf4),
  XYZ: readSoundings,
};

/** Cells may reach a little beyond the poles and the date line. */
export const fitsDegrees = ([min, max]: Area): boolean =>
  min[0] >= -361 && max[0] <= 541 && min[1] >= -91 && max[1] <= 91;

function toMetresUp(reading: Reading, survey: Survey, options: TerrainFileOptions): void {
  const { values } = survey.samples;
  if (options.noData !== undefined) markGaps(values, options.noData);
  const { min, max, mean } = rangeOf(values);
  const suspect = USUAL_NO_DATA.find((value) => value === min || value === max);
  if (suspect)
    reading.warn(
      `its extreme value ${suspect} may stand for gaps. If so, give "noData: ${suspect}".`,
    );
  const positive = options.positive ?? survey.positive;
  if (!positive && survey.isCalledDepth && mean > 0) {
    reading.warn(
      'its values are called depths, but are taken as heights. If they are depths, give "positive: down".',
    );
  }
  const factor =
    metresPerUnit(reading, survey.heightUnit ?? null, options.unit) *
    (positive === 'down' ? -1 : 1);
  for (let index = 0; index < values.length; index++) {
    values[index] = Math.abs(values[index]) < IMPOSSIBLE_HEIGHT ? factor * values[index] : NaN;
  }
  if (values.every(Number.isNaN)) throw refusal(reading, 'it holds no heights, only gaps');
}

function systemsOf(
  reading: Reading,
  survey: Survey,
  named?: string,
): Pick<OpenedTerrain, 'crs' | 'target'> {
  if (named === undefined) return { crs: survey.crs };
  const given = parseCrs(named);
  if (!given)
    throw refusal(
      reading,
      `the "crs" ${named.slice(0, 40)} is not a known EPSG code, WKT or a PROJ string`,
    );
  const statesDegrees = survey.crs?.geographic ?? survey.planUnit === 'degrees';
  if (statesDegrees && !given.geographic) return { crs: survey.crs, target: given };
  if (survey.crs?.epsg && given.epsg !== survey.crs.epsg) {
    reading.warn(`it states EPSG:${survey.crs.epsg}, but is read in the "crs" that the case gives`);
  }
  return { crs: given };
}

function planUnitOf(
  reading: Reading,
  survey: Survey,
  crs?: Crs,
  given?: number,
): OpenedTerrain['planUnit'] {
  if (crs?.geographic || survey.planUnit === 'degrees') return 'degrees';
  if (survey.planUnit) return metresIn(survey.planUnit);
  if (crs) return crs.unit;
  const area = areaOf(survey.samples);
  const { min, max } = rangeOf(survey.samples.values);
  const width = Math.max(area[1][0] - area[0][0], area[1][1] - area[0][1]) * (given ?? 1);
  if (!fitsDegrees(area) || max - min <= IMPOSSIBLE_STEEPNESS * width) return given;
  const reason = `In metres it would be ${rounded(width, 3)} wide and ${rounded(max - min, 3)} high`;
  reading.warn(
    `it states no coordinate system, and is taken as longitude and latitude. ${reason}.`,
  );
  return 'degrees';
}

export async function readTerrain(
  reading: Reading,
  format: TerrainFormat,
  options: TerrainFileOptions,
): Promise<OpenedTerrain> {
  const read = await READERS[format](reading, options);
  const stated = read.crs ?? crsBeside(reading);
  const survey = { ...read, crs: stated, heightUnit: read.heightUnit ?? stated?.heightUnit };
  const { samples } = survey;
  const area = areaOf(samples);
  if (
    !area[0].every((low, axis) => low < area[1][axis] && area[1][axis] - low < IMPOSSIBLE_HEIGHT)
  ) {
    throw refusal(reading, 'its points do not cover an area. A profile can be read as a table.');
  }
  toMetresUp(reading, survey, options);
  const { crs, target } = systemsOf(reading, survey, options.crs);
  const planUnit = planUnitOf(reading, survey, crs, options.unit);
  if (planUnit === 'degrees' && !fitsDegrees(area)) {
    throw refusal(
      reading,
      `its coordinates, ${describeArea(area)}, cannot be longitude and latitude`,
    );
  }
  const statesUnit = Boolean(survey.heightUnit);
  if (crs && crs.unit !== 1 && !statesUnit && !options.unit) {
    reading.warn(
      'its x and y are not in metres, but its heights are taken as metres. If they are not, give "unit".',
    );
  }
  return { kind: 'terrain', reading, format, samples, statesUnit, crs, target, planUnit };
}
