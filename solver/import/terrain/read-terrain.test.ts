import { describe, expect, it } from 'vitest';
import { inspectFile } from '../inspect.ts';
import { openFile } from '../open-file.ts';
import { inspected, saved, SAVED_FORMS } from '../testing/files.ts';
import { tiff } from '../testing/image-formats.ts';
import { netcdf3, netcdf4 } from '../testing/netcdf.ts';

const XS = [105, 115, 125, 135];
const YS = [205, 215, 225];
/** From the south-west. */
const HEIGHTS = [1, 2, 3, 4, 5, NaN, 7, 8, 9, 10, 11, -12];
const withGapsAs = (noData, values = HEIGHTS) =>
  values.map((height) => (Number.isNaN(height) ? noData : height));
const NORTH_FIRST = withGapsAs(
  -99,
  [2, 1, 0].flatMap((row) => HEIGHTS.slice(4 * row, 4 * row + 4)),
);
const ESRI = `ncols 4\nnrows 3\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -99\n${NORTH_FIRST.join(' ')}\n`;
const ROWS = HEIGHTS.map((height, node) => [XS[node % 4], YS[node >> 2], height]).reverse();
const NO_DATA_TAG = { 42113: ['text', '-99'] };

const geoTiff = (tie, rasterType) =>
  tiff([NORTH_FIRST], {
    tags: {
      ...NO_DATA_TAG,
      33550: ['double', [10, 10, 0]],
      33922: ['double', [0, 0, 0, ...tie, 0]],
      34735: ['short', [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, rasterType, 3072, 0, 1, 32633]],
    },
  });

/** Packed depths in kilometres, from the north. */
const PACKED = {
  x: { values: new Float64Array(XS) },
  y: { values: new Float32Array(YS).reverse() },
  bed: {
    dimensions: ['y', 'x'],
    values: Int16Array.from(NORTH_FIRST, (height) => (height === -99 ? 777 : -2 * height - 20)),
    attributes: {
      scale_factor: 0.0005,
      add_offset: 0.01,
      _FillValue: 777,
      units: 'km',
      positive: 'down',
    },
  },
};

async function expectTheGrid(path) {
  const { xs, ys, values } = (await openFile(path)).samples;
  expect([[...xs], [...ys], [...values].map((height) => Math.round(1e9 * height) / 1e9)]).toEqual([
    XS,
    YS,
    HEIGHTS,
  ]);
}

describe('the same grid', () => {
  it.each([
    ['Esri ASCII', { a: ESRI }],
    [
      'Esri ASCII with centres, in capitals',
      {
        a: ESRI.replace('corner 100', 'center 105')
          .replace('corner 200', 'center 205')
          .toUpperCase(),
      },
    ],
    [
      'GeoClaw',
      {
        a: `4 mx\n3 my\n105 xlower\n205 ylower\n1D1 10 cellsize\n-99 nodata_value\n${NORTH_FIRST.join('\n')}`,
      },
    ],
    ['GeoTIFF', { a: geoTiff([100, 230], 1) }],
    ['GeoTIFF of points', { a: geoTiff([105, 225], 2) }],
    [
      'TIFF with a world file',
      { 'a.tif': tiff([NORTH_FIRST], { tags: NO_DATA_TAG }), 'A.TFW': '10\n0\n0\n-10\n105\n225\n' },
    ],
    ['NetCDF-3', { a: netcdf3(PACKED) }],
    ['XYZ', { a: ROWS.map((row) => row.join('  ')).join('\n') }],
    [
      'CSV with its columns in another order',
      {
        a: `Survey 12\nid;Height;Northing;Easting\n${ROWS.map((row, id) => [id, ...row.toReversed()].join(';')).join('\n')}`,
      },
    ],
  ])('is read from %s', (_, files) => expectTheGrid(saved(files)));

  it('is read from NetCDF-4, with x slowest', async () => {
    const values = new Float32Array(XS.flatMap((_, i) => YS.map((_y, j) => HEIGHTS[i + 4 * j])));
    const y = { values: new Float64Array(YS) };
    await expectTheGrid(await netcdf4({ x: PACKED.x, y, z: { dimensions: ['x', 'y'], values } }));
  });

  it.each(Object.entries(SAVED_FORMS))('is read from text %s', (_, save) =>
    expectTheGrid(saved({ a: save(ESRI) })),
  );

  it('is described by its outer edges', async () => {
    const facts = {
      size: [4, 3],
      bounds: [
        [100, 200],
        [140, 230],
      ],
      min: -12,
      max: 11,
      missing: 1,
    };
    expect(await inspected(geoTiff([100, 230], 1))).toMatchObject({
      ...facts,
      crs: 'EPSG:32633',
      unit: null,
    });
  });
});

describe('the coordinate system', () => {
  const NAD_83 =
    'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137,298.257222101]],UNIT["Degree",0.0174532925199433]]';
  const SMALL = ESRI.replace('yllcorner 200', 'yllcorner 20');

  it.each([
    [NAD_83, 'EPSG:4269', true],
    [`PROJCS["NAD_1983_UTM_Zone_10N",${NAD_83},UNIT["Meter",1]]`, 'EPSG:26910', false],
    [
      `PROJCS["ours",${NAD_83},UNIT["Meter",1,AUTHORITY["EPSG","9001"]],AUTHORITY["EPSG","3310"]]`,
      'EPSG:3310',
      false,
    ],
    [`PROJCS["ours",${NAD_83},UNIT["Meter",1,AUTHORITY["EPSG","9001"]]]`, null, false],
    [
      'Projection UTM\nZone 56\nDatum WGS84\nZunits NO\nUnits METERS\nYshift 10000000.0\n',
      'EPSG:32756',
      false,
    ],
    ['Projection UTM\nZone -55\nDatum GDA94\n', 'EPSG:28355', false],
    ['Projection GEOGRAPHIC\nDatum WGS84\nUnits DD\n', 'EPSG:4326', true],
  ])('is read from the .prj file %#', async (prj, crs, geographic) => {
    expect(await inspectFile(saved({ 'a.asc': SMALL, 'a.prj': prj }))).toMatchObject({
      crs,
      geographic,
    });
  });

  it('is degrees, with a warning, only where metres would make a cliff', async () => {
    expect(await inspected(SMALL)).toMatchObject({ geographic: false, warnings: [] });
    expect(await inspected(SMALL.replace('cellsize 10', 'cellsize 0.001'))).toMatchObject({
      geographic: true,
      warnings: [expect.stringMatching(/taken as longitude and latitude/)],
    });
  });
});

it('warns of a last number that may be cut short', async () => {
  expect((await inspected(ESRI.trimEnd())).warnings).toEqual([
    expect.stringMatching(/may be cut off/),
  ]);
});

it('takes a unit from a heading, and a sign only from the case', async () => {
  const text = 'lon,lat,depth (ft)\n1,1,10\n2,1,20\n1,3,30\n';
  expect(await inspected(text)).toMatchObject({
    points: 3,
    geographic: true,
    max: 9.144,
    warnings: [expect.stringMatching(/positive: down/)],
  });
  expect(await inspected(text, { positive: 'down' })).toMatchObject({ min: -9.144, warnings: [] });
});

it.each([
  ['a cut-off grid', ESRI.slice(0, -4), /promises 4 × 3 values/],
  ['a grid with values to spare', `${ESRI}1 2 3 4\n`, /data:8: it is inconsistent/],
  ['a grid beyond the limit', ESRI.replace('ncols 4', 'ncols 400000000'), /the limit is/],
  ['a header without a cell size', ESRI.replace('cellsize 10\n', ''), /lacks .*"cellsize"/],
  ['a cut-off NetCDF file', netcdf3(PACKED).subarray(0, -6), /cut off within the variable "bed"/],
  ['two grids in one file', netcdf3({ ...PACKED, depth: PACKED.bed }), /"variable": bed, depth/],
  ['a cut-off row', '1 1 5\n2 1 5\n1 2 5\n2 2', /data:4: .* this row has 2/],
  ['points on one line', '1 1 5\n2 1 5\n3 1 5\n', /do not cover an area/],
])('refuses %s', async (_, content, message) => {
  await expect(inspected(content)).rejects.toThrow(message);
});
