import { extname } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { decodeText } from '../common/text.ts';
import { readPart, statusOf } from './files.ts';
import { type Reading, refusal } from './reading.ts';
import { STL_HEADER_BYTES, STL_RECORD_BYTES } from './surface/stl.ts';

export type SurfaceFormat = 'binary STL' | 'ASCII STL' | 'OBJ' | 'PLY' | 'STEP' | 'IGES';
export type ImageFormat =
  'DICOM' | 'NIfTI' | 'NRRD' | 'MetaImage' | 'TIFF' | 'picture' | 'raw' | 'folder';
export type TerrainFormat = 'GeoTIFF' | 'ASCII grid' | 'NetCDF-3' | 'NetCDF-4' | 'XYZ';

export type Recognised =
  | { readonly kind: 'surface'; readonly format: SurfaceFormat }
  | { readonly kind: 'image'; readonly format: ImageFormat }
  | { readonly kind: 'terrain'; readonly format: TerrainFormat };

export type Kind = Recognised['kind'];

const HEAD_BYTES = 65536;

const surface = (format: SurfaceFormat): Recognised => ({ kind: 'surface', format });
const image = (format: ImageFormat): Recognised => ({ kind: 'image', format });
const terrain = (format: TerrainFormat): Recognised => ({ kind: 'terrain', format });

/** Matched against the first bytes, written in hexadecimal. */
const SIGNATURES: readonly [RegExp, Recognised][] = [
  [/^.{256}4449434d/, image('DICOM')],
  // Old scanners write no preamble, and start with a tag of group 2 or 8.
  [/^0[28]00[01][0-9a-f]00(..000000|(554c|4353|4f42|5549)..00)/, image('DICOM')],
  [/^(5c010000|0000015c|1c020000|0000021c)/, image('NIfTI')],
  [/^(49492[ab]00|4d4d002[ab])/, image('TIFF')],
  [/^(89504e47|ffd8ff|424d.{8}00000000)/, image('picture')],
  [/^4344460[125]/, terrain('NetCDF-3')],
  [/^894844460d0a1a0a/, terrain('NetCDF-4')],
];

/** Matched against the start of the file as text. A binary body may follow these headers. */
const HEADERS: readonly [RegExp, Recognised][] = [
  [/^\s*ply\s+(format|comment)/i, surface('PLY')],
  [/^NRRD\d{4}/i, image('NRRD')],
  [/^[ \t]*NDims[ \t]*=/im, image('MetaImage')],
];

const TEXTS: readonly [RegExp, Recognised][] = [
  [/^\s*solid(\s|$)/i, surface('ASCII STL')],
  [/^[ \t]*ISO-10303-21 *;/im, surface('STEP')],
  [/^.{72}[SG][ 0]{6}1/m, surface('IGES')],
  [/^[ \t]*v[nt]?[ \t]+[-+.\d]/im, surface('OBJ')],
  [/^[ \t"]*(ncols[ \t=:,;"]+\d|\d+[ \t]+[#=:]? *(ncols|mx)\b)/im, terrain('ASCII grid')],
  [/\d[ \t"]*[ \t,;|][ \t"]*[-+−.\d]/, terrain('XYZ')],
];

const ADVICE: readonly [RegExp, string][] = [
  [/^1f8b/, 'it is compressed with gzip. Unpack it first.'],
  [/^504b0304/, 'it is a zip archive. Unpack it first.'],
  [
    /^76657273696f6e2068747470733a2f2f6769742d6c6673/,
    'it is a Git LFS pointer, not the data. Run "git lfs pull".',
  ],
];

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** The start of a gzip file, unpacked, or nothing if it is damaged. */
export function unzipHead(head: Buffer): Buffer {
  try {
    return gunzipSync(head.subarray(0, 4096), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return Buffer.alloc(0);
  }
}

function lookUp<Result>(table: readonly [RegExp, Result][], text: string): Result | undefined {
  return table.find(([pattern]) => pattern.test(text))?.[1];
}

export const signatureOf = (head: Buffer): Recognised | undefined =>
  lookUp(SIGNATURES, head.toString('hex', 0, 132));

function recogniseContent(head: Buffer, size: number): Recognised | undefined {
  const promised = head.length < STL_HEADER_BYTES ? 0 : head.readUInt32LE(STL_HEADER_BYTES - 4);
  if (promised > 0 && size === STL_HEADER_BYTES + promised * STL_RECORD_BYTES)
    return surface('binary STL');
  if (isGzip(head))
    return signatureOf(unzipHead(head))?.format === 'NIfTI' ? image('NIfTI') : undefined;
  // A binary body makes the head read as Windows-1252, its byte-order mark included.
  const text = decodeText(head).replace(/^ï»¿/, '');
  const marked = signatureOf(head) ?? lookUp(HEADERS, text);
  if (marked) return marked;
  if (!text.replace(/\0+$/, '').includes('\0')) return lookUp(TEXTS, text);
  return /^\s*solid/i.test(text) ? surface('binary STL') : undefined;
}

/** What a file is, by its content. Its name and the kind that is wanted settle the rest. */
export function recognise(reading: Reading, wanted?: Kind): Recognised {
  const status = statusOf(reading);
  if (status.isDirectory()) return image('folder');
  if (status.size === 0) throw refusal(reading, 'it is empty');
  const head = readPart(reading, HEAD_BYTES);
  const advice = lookUp(ADVICE, head.toString('hex', 0, 32));
  const found = recogniseContent(head, status.size);
  if (found && (found.format !== 'XYZ' || !advice)) return found;
  if (advice) throw refusal(reading, advice);
  const extension = extname(reading.path).toLowerCase();
  if (head.includes(0) && (extension === '.stl' || wanted === 'surface'))
    return surface('binary STL');
  if (/^\.(raw|bin|vol|img)$/.test(extension) || wanted === 'image') return image('raw');
  throw refusal(
    reading,
    'its format is not one that Kerf reads: STL, OBJ, PLY, STEP, IGES; DICOM, NIfTI, NRRD, ' +
      'MetaImage, TIFF, raw; GeoTIFF, ESRI ASCII, GeoClaw, NetCDF, XYZ or CSV',
  );
}
