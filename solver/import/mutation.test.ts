import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readTable } from '../case/read-table.ts';
import { InputError } from '../common/errors.ts';
import { decodeText } from '../common/text.ts';
import { boxTriangles } from '../geometry/testing/meshes.ts';
import { element } from './image/dicom/encode.ts';
import { TAGS } from './image/dicom/tags.ts';
import { inspect } from './inspect.ts';
import { openFile } from './open-file.ts';
import { proposeImport } from './propose.ts';
import { asciiGrid } from './samples/ascii-grid.ts';
import { binaryStl } from './samples/stl.ts';
import { saved } from './testing/files.ts';
import { dicom, LITTLE, metaImage, nifti, nrrd, PAGES, tiff } from './testing/image-formats.ts';
import { asciiStl, obj, ply } from './testing/mesh-formats.ts';
import { netcdf3 } from './testing/netcdf.ts';

/** Raise this for a longer search. */
const RUNS = Number(process.env.KERF_MUTATIONS ?? 120);
const BOX = boxTriangles([0, 0, 0], [1, 2, 3]);
const GRID = asciiGrid({ size: [3, 3], corner: [10, 20], step: 2 }, (x, y) => x - y);
const AXIS = { values: Float64Array.of(1, 2, 3) };
const WORDS = [
  '-1',
  '0',
  '1e308',
  '1e-320',
  '4294967295',
  'nan',
  '\n',
  ' ',
  ',',
  '"',
  '\0',
  '\xff\xff\xff\x7f',
  'constructor',
];

const FILES = {
  'binary STL': { a: binaryStl(BOX) },
  'ASCII STL': { a: asciiStl(BOX) },
  OBJ: { a: obj(BOX) },
  'ASCII PLY': { a: ply(BOX, 'ascii') },
  'binary PLY': { a: ply(BOX, 'binary_little_endian') },
  NIfTI: { a: nifti({ shorts: { 252: [1] } }) },
  NRRD: {
    a: nrrd(
      [
        'encoding: gzip',
        'endian: little',
        'space directions: (1,0,0) (0,1,0) (0,0,1)',
        'byte skip: 0',
      ],
      gzipSync(LITTLE),
    ),
  },
  MetaImage: {
    a: metaImage(['Offset = 1 2 3', 'ElementSpacing = 1 1 1', 'ElementDataFile = b%d 1 1 1']),
    b1: LITTLE,
  },
  DICOM: {
    a: dicom(
      [0, 1],
      [element(TAGS.pixelSpacing, 'DS', 1, 1), element(TAGS.orientation, 'DS', 1, 0, 0, 0, 1, 0)],
    ),
  },
  TIFF: { a: tiff(PAGES) },
  'ASCII grid': { a: GRID },
  '.prj': {
    'a.prj':
      'PROJCS["a",GEOGCS["b",UNIT["Degree",0.017]],UNIT["Foot",0.3048],AUTHORITY["EPSG","2227"]]',
    'a.asc': GRID,
  },
  CSV: { a: 'lon,lat,z (m)\n1.5,2.5,-3\n2.5,2.25,-4\n1.75,3.5,-5\n2,3,-6\n' },
  NetCDF: {
    a: netcdf3({
      lon: AXIS,
      lat: AXIS,
      z: {
        dimensions: ['lat', 'lon'],
        values: new Float32Array(9),
        attributes: { scale_factor: 2 },
      },
    }),
  },
};

/** Up to three splices: of a byte, an awkward word or nothing, in place of a few bytes or the rest. */
function mutants(content) {
  const splice = fc.record({
    at: fc.noBias(fc.nat(content.length)),
    removed: fc.constantFrom(0, 1, 1, 4, 20, Infinity, 'as many'),
    inserted: fc.oneof(
      fc.noBias(fc.nat(255)).map((byte) => String.fromCharCode(byte)),
      fc.constantFrom('', ...WORDS),
    ),
  });
  const apply = (bytes, { at, removed, inserted }) =>
    Buffer.concat([
      bytes.subarray(0, at),
      Buffer.from(inserted, 'latin1'),
      bytes.subarray(at + (removed === 'as many' ? inserted.length : removed)),
    ]);
  return fc
    .array(splice, { minLength: 1, maxLength: 3 })
    .map((splices) => splices.reduce(apply, Buffer.from(content)));
}

function expectFinite(result) {
  JSON.stringify(result, (key, value) => {
    if (typeof value === 'number') expect(Number.isFinite(value), key).toBe(true);
    return value;
  });
}

async function expectResultOrClearError(content, read) {
  const property = fc.asyncProperty(mutants(content), async (bytes) => {
    try {
      expectFinite(await read(bytes));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.problems[0].cause).not.toMatch(/undefined|\[object/);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: RUNS });
}

it.each(Object.entries(FILES))(
  'a damaged %s file ends in a result or a clear error',
  async (_, files) => {
    const path = saved(files);
    await expectResultOrClearError(Object.values(files)[0], async (bytes) => {
      writeFileSync(path, bytes);
      const opened = await openFile(path.replace('.prj', '.asc'));
      return [inspect(opened), await proposeImport(opened, { dimension: 2, role: 'fluid' })];
    });
  },
);

it('a damaged table ends in a result or a clear error', async () => {
  const text =
    'Tide\ntime;level (cm)\n2024-01-01 00:00;1,5\n2024-01-01 06:00;"-2,5"\n2024-01-02;3\n';
  await expectResultOrClearError(text, (bytes) =>
    readTable({ file: 'a.csv' }, decodeText(bytes), () => 1),
  );
});
