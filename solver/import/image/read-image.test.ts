import { dirname } from 'node:path';
import { crc32, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { bytesOf } from '../binary.ts';
import { inspectFile } from '../inspect.ts';
import { openFile } from '../open-file.ts';
import { closeTo, inspected, saved } from '../testing/files.ts';
import {
  BIG,
  LITTLE,
  metaImage,
  nifti,
  nrrd,
  PAGES,
  SIZE,
  tiff,
  VOXELS,
} from '../testing/image-formats.ts';

const volumeOf = async (files, keys) => (await openFile(saved(files), keys)).volume;
const RAW = ['encoding: raw', 'endian: little'];
const LOCAL = 'ElementDataFile = LOCAL';
const rowDifferences = (page) => page.map((value, at) => value - (at % 4 > 0 ? page[at - 1] : 0));

it.each([
  ['NIfTI', { a: nifti() }],
  ['gzipped NIfTI', { a: gzipSync(nifti()) }],
  ['the .img of a NIfTI pair', { 'a.img': LITTLE, 'a.hdr': nifti({ magic: 'ni1' }) }],
  ['NRRD', { a: nrrd(RAW, LITTLE) }],
  ['gzipped, big-endian NRRD', { a: nrrd(['encoding: gzip', 'endian: big'], gzipSync(BIG)) }],
  [
    'NRRD after skipped lines, at the end of its stream',
    {
      a: nrrd(
        ['encoding: gz', 'endian: big', 'lineskip: 1', 'byteskip: -1'],
        Buffer.concat([Buffer.from('a note\n'), gzipSync(Buffer.concat([LITTLE, BIG]))]),
      ),
    },
  ],
  ['NRRD as text', { a: nrrd(['encoding: ascii'], VOXELS.join(' ')) }],
  [
    'NRRD with a file a slice',
    {
      a: nrrd([...RAW, 'data file: s%02d.raw 1 2 1']),
      's01.raw': bytesOf(PAGES[0]),
      's02.raw': bytesOf(PAGES[1]),
    },
  ],
  ['compressed MetaImage', { a: metaImage(['CompressedData = True', LOCAL], deflateSync(LITTLE)) }],
  [
    'MetaImage whose data file is in other letters',
    {
      a: metaImage(['ElementByteOrderMSB = True', 'HeaderSize = -1', 'ElementDataFile = B.RAW']),
      'b.raw': Buffer.concat([Buffer.alloc(99), BIG]),
    },
  ],
  [
    'MetaImage of 64-bit integers',
    {
      a: metaImage(
        ['ElementType = MET_LONG_LONG', LOCAL],
        bytesOf(BigInt64Array.from(VOXELS, BigInt)),
      ),
    },
  ],
  ['TIFF', { a: tiff(PAGES) }],
  [
    'big-endian TIFF with a predictor',
    { a: tiff(PAGES.map(rowDifferences), { bigEndian: true, tags: { 317: ['short', [2]] } }) },
  ],
  [
    'raw data',
    { a: Buffer.concat([Buffer.from('ply\n'), BIG]) },
    { size: SIZE, dataType: 'int16', byteOrder: 'big', headerBytes: 4 },
  ],
])('reads the voxels of %s', async (_, files, keys) => {
  const { size, values } = await volumeOf(files, keys);
  expect([size, [...values]]).toEqual([SIZE, [...VOXELS]]);
});

describe('the place of an image', () => {
  const TURNED = {
    origin: closeTo([7, 8, 9], 5),
    steps: closeTo(
      [
        [0, 0.5, 0],
        [-1, 0, 0],
        [0, 0, -2],
      ],
      5,
    ),
  };
  it.each([
    [
      'a NIfTI matrix',
      nifti({ shorts: { 252: [0, 1] }, floats: { 280: [0, -1, 0, 7, 0.5, 0, 0, 8, 0, 0, -2, 9] } }),
    ],
    [
      'a NIfTI quaternion',
      nifti({
        shorts: { 252: [1] },
        floats: { 76: [-1, 0.5, 1, 2], 256: [0, 0, Math.SQRT1_2, 7, 8, 9] },
      }),
    ],
    [
      'NRRD',
      nrrd(
        [...RAW, 'space directions: (0,0.5,0) (-1, 0, 0) (0,0,-2)', 'space origin: (7,8,9)'],
        LITTLE,
      ),
    ],
    [
      'MetaImage',
      metaImage(
        [
          'Offset = 7 8 9',
          'ElementSpacing = 0.5 1 2',
          'TransformMatrix = 0 1 0 -1 0 0 0 0 -1',
          LOCAL,
        ],
        LITTLE,
      ),
    ],
  ])('is kept from %s', async (_, a) => {
    expect(await volumeOf({ a })).toMatchObject(TURNED);
  });

  it.each([
    ['NIfTI in metres', nifti({ units: 1 }), 'mm', [2000, 3000, 4000]],
    [
      'NRRD in microns',
      nrrd([...RAW, 'spacings: 1 2 3', 'units: "µm" "µm" "µm"'], LITTLE),
      'um',
      [4, 6, 6],
    ],
    ['a plain TIFF', tiff(PAGES, { tags: { 282: ['rational', [72, 1]] } }), null, [4, 3, 2]],
    [
      "ImageJ's TIFF",
      tiff(PAGES, {
        tags: {
          270: ['text', 'ImageJ=1\nunit=micron\nspacing=5'],
          282: ['rational', [2, 1]],
          283: ['rational', [1, 2]],
        },
      }),
      'um',
      [2, 6, 10],
    ],
  ])('starts at the origin for %s', async (_, content, unit, max) => {
    expect(await inspected(content)).toMatchObject({ unit, bounds: [[0, 0, 0], max] });
  });
});

it('applies the slope and intercept of NIfTI', async () => {
  expect(await inspected(nifti({ floats: { 112: [0.5, 100] } }))).toMatchObject({
    min: 97.5,
    max: 259,
  });
});

describe('a folder of slices', () => {
  const folderOf = (files) => dirname(saved(files));

  function greyPng(value) {
    const chunk = (type, data) => {
      const body = Buffer.concat([Buffer.from(type), data]);
      const [length, check] = [data.length, crc32(body)].map((word) =>
        bytesOf(Uint32Array.of(word)).swap32(),
      );
      return Buffer.concat([length, body, check]);
    };
    const header = chunk('IHDR', Buffer.from([0, 0, 0, 2, 0, 0, 0, 1, 8, 0, 0, 0, 0]));
    const pixels = chunk('IDAT', deflateSync(Buffer.of(0, value, value + 1)));
    return Buffer.concat([
      Buffer.from('89504e470d0a1a0a', 'hex'),
      header,
      pixels,
      chunk('IEND', Buffer.alloc(0)),
    ]);
  }

  it('is ordered by number, not by letter', async () => {
    const tiffs = await openFile(
      folderOf({ 's10.tif': tiff([PAGES[1]]), 's9.tif': tiff([PAGES[0]]), 'notes.txt': 'hello' }),
    );
    expect([...tiffs.volume.values]).toEqual([...VOXELS]);
    const pngs = await openFile(folderOf({ '10.png': greyPng(7), '9.png': greyPng(3) }));
    expect([...pngs.volume.values]).toEqual([3, 4, 7, 8]);
  });

  it('is refused if it lacks a slice', async () => {
    const files = Object.fromEntries(
      [1, 2, 4, 5].map((number) => [`s${number}.tif`, tiff([PAGES[0]])]),
    );
    await expect(inspectFile(folderOf(files))).rejects.toThrow(/missing .*s2\.tif and .*s4\.tif/);
  });
});

it.each([
  [
    'a cut-off NIfTI',
    nifti().subarray(0, 380),
    /cut off: 4 × 3 × 2 voxels of int16 take 48 bytes, but it holds 28/,
  ],
  [
    'a cut-off gzip stream',
    nrrd(['encoding: gzip', 'endian: big'], gzipSync(BIG).subarray(0, 40)),
    /cut off/,
  ],
  [
    'a stream that unpacks to too much',
    nrrd(['encoding: gzip', 'endian: big'], gzipSync(Buffer.alloc(1e7))),
    /inconsistent/,
  ],
  ['the wrong type', metaImage(['ElementType = MET_UCHAR', LOCAL], LITTLE), /inconsistent/],
  [
    'a size beyond the limit',
    nifti({ shorts: { 40: [3, 30000, 30000, 30000] } }),
    /the limit is 1,073,741,824/,
  ],
  [
    'a missing data file',
    metaImage(['ElementDataFile = gone.raw']),
    /gone\.raw: it cannot be read/,
  ],
  [
    'flat voxels',
    nrrd([...RAW, 'space directions: (1,0,0) (1,0,0) (0,0,1)'], LITTLE),
    /orientation/,
  ],
  ['a TIFF cut off in its pixels', tiff(PAGES).subarray(0, -8), /cut off/],
  ['a TIFF cut off between pages', tiff(PAGES).subarray(0, 1032), /cut off after page 1/],
  [
    'raw data of another size',
    LITTLE,
    /need 24 bytes, but it holds 48/,
    { size: SIZE, dataType: 'uint8' },
  ],
  ['raw data of no size', LITTLE, /give "size/, { type: 'image' }],
])('refuses %s', async (_, content, message, keys) => {
  await expect(inspected(content, keys)).rejects.toThrow(message);
});
