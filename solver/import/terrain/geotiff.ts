import { extname } from 'node:path';
import { parseNumber } from '../../common/numbers.ts';
import { readText, sidecarOf } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';
import { readChannels, type TiffPage } from '../tiff.ts';
import { lengthUnitIn, metresIn } from '../units.ts';
import { type Crs, crsOfCode, parseCrs } from './crs.ts';
import {
  checkGridSize,
  evenlySpaced,
  increasingGrid,
  markGaps,
  type Samples,
  type Survey,
} from './survey.ts';

const GEOGRAPHIC_MODEL = 2;
const PIXEL_IS_POINT = 2;
const USER_DEFINED = 32767;
const UNIT_CODES: Record<number, string | undefined> = {
  9001: 'm',
  9002: 'ft',
  9003: 'ftUS',
  9014: 'fathom',
  9036: 'km',
};

/** The centre of pixel (i, j) is at x = x[0] i + x[1] j + x[2], and likewise y. */
interface Transform {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

const worldFileOf = (reading: Reading) =>
  sidecarOf(reading, '.tfw', '.tifw', '.wld', `${extname(reading.path)}w`);

export const isGeoreferenced = (reading: Reading, { fileDirectory }: TiffPage): boolean =>
  fileDirectory.hasTag('ModelTiepoint') ||
  fileDirectory.hasTag('ModelTransformation') ||
  worldFileOf(reading) !== undefined;

async function statedTransform({ fileDirectory }: TiffPage): Promise<Transform | undefined> {
  const matrix = await fileDirectory.loadValue('ModelTransformation');
  if (matrix) return { x: [matrix[0], matrix[1], matrix[3]], y: [matrix[4], matrix[5], matrix[7]] };
  const step = await fileDirectory.loadValue('ModelPixelScale');
  const tie = await fileDirectory.loadValue('ModelTiepoint');
  if (!step || !tie) return undefined;
  return {
    x: [step[0], 0, tie[3] - tie[0] * step[0]],
    y: [0, -step[1], tie[4] + tie[1] * step[1]],
  };
}

async function transformOf(reading: Reading, page: TiffPage): Promise<Transform> {
  const stated = await statedTransform(page);
  const shift = page.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const centred = ([i, j, start]: readonly number[]): number[] => [i, j, start + shift * (i + j)];
  if (stated) return { x: centred(stated.x), y: centred(stated.y) };
  const worldFile = worldFileOf(reading);
  if (!worldFile)
    throw refusal(
      reading,
      'this TIFF does not say where its pixels lie, and has no .tfw file beside it',
    );
  const [xi, yi, xj, yj, x, y] = readText(worldFile).trim().split(/\s+/).map(parseNumber);
  if (!Number.isFinite(xi + yi + xj + yj + x + y))
    throw refusal(worldFile, 'it must hold six numbers');
  return { x: [xi, xj, x], y: [yi, yj, y] };
}

function samplesOf(
  reading: Reading,
  page: TiffPage,
  { x, y }: Transform,
  values: Float64Array,
): Samples {
  const [width, height] = [page.getWidth(), page.getHeight()];
  if (x[1] === 0 && y[0] === 0) {
    const [xs, ys] = [evenlySpaced(x[2], x[0], width), evenlySpaced(y[2], y[1], height)];
    return increasingGrid(reading, { xs, ys, values, hasCells: true });
  }
  checkLimit(reading, values.length, 'scattered points');
  const [xs, ys] = [x, y].map(([i, j, start]) =>
    values.map((_, index) => start + i * (index % width) + j * Math.floor(index / width)),
  );
  return { layout: 'scattered', xs, ys, values, size: [width, height] };
}

function crsOf(page: TiffPage): Crs | undefined {
  const keys = page.getGeoKeys() ?? {};
  const geographic =
    keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL ||
    (!keys.GTModelTypeGeoKey && !keys.ProjectedCSTypeGeoKey);
  const code: number | undefined = geographic
    ? keys.GeographicTypeGeoKey
    : keys.ProjectedCSTypeGeoKey;
  if (!code && !keys.GTModelTypeGeoKey) return undefined;
  const epsg = code === USER_DEFINED ? undefined : code;
  const known = epsg ? crsOfCode(epsg) : parseCrs(String(keys.PCSCitationGeoKey ?? ''));
  const unitName = geographic ? undefined : UNIT_CODES[keys.ProjLinearUnitsGeoKey];
  return { epsg, ...known, geographic, unit: unitName ? metresIn(unitName) : (known?.unit ?? 1) };
}

/** What GDAL recorded of the first band, such as its scale. */
async function bandFields({ fileDirectory }: TiffPage) {
  const xml = String((await fileDirectory.loadValue('GDAL_METADATA')) ?? '');
  return (role: string): string | undefined =>
    new RegExp(`<Item [^>]*sample="0"[^>]*role="${role}"[^>]*>([^<]*)`).exec(xml)?.[1];
}

export async function readGeoTiff(reading: Reading, [page]: TiffPage[]): Promise<Survey> {
  checkGridSize(reading, page.getWidth(), page.getHeight());
  const bands = page.getSamplesPerPixel();
  if (bands >= 3 && page.getBitsPerSample() === 8)
    throw refusal(reading, 'it is a colour picture, not a grid of heights');
  if (bands > 1) reading.warn(`it has ${bands} bands, and the first is taken as the heights`);
  const transform = await transformOf(reading, page);
  const values = new Float64Array((await readChannels(reading, page, 1))[0]);
  const noData = await page.fileDirectory.loadValue('GDAL_NODATA');
  markGaps(values, Number.parseFloat(String(noData)));
  const field = await bandFields(page);
  const [scale, offset] = [Number(field('scale') ?? 1), Number(field('offset') ?? 0)];
  for (let index = 0; index < values.length; index++)
    values[index] = scale * values[index] + offset;
  return {
    samples: samplesOf(reading, page, transform, values),
    crs: crsOf(page),
    heightUnit:
      lengthUnitIn(field('unittype')) ?? UNIT_CODES[page.getGeoKeys()?.VerticalUnitsGeoKey],
  };
}
