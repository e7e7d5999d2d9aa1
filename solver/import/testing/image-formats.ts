import { bytesOf } from '../binary.ts';
import {
  dicomFile,
  element,
  encapsulated,
  longElement,
  pixelFormatElements,
} from '../image/dicom/encode.ts';
import { SYNTAXES, TAGS } from '../image/dicom/tags.ts';

export const SIZE = [4, 3, 2];
/** Each voxel's value spells its indices, so any mix-up of the axes shows. */
export const VOXELS = Int16Array.from(
  { length: 24 },
  (_, index) => (index % 4) + 10 * ((index >> 2) % 3) + 300 * Math.floor(index / 12) - 5,
);
export const LITTLE = bytesOf(VOXELS);
export const BIG = Buffer.from(LITTLE).swap16();

/** `floats` and `shorts` are lists by their offset in the header. */
export function nifti({ floats = {}, shorts = {}, units = 2, magic = 'n+1' } = {}) {
  const header = Buffer.alloc(352);
  header.writeInt32LE(348);
  for (const [offset, values] of Object.entries({ 40: [3, ...SIZE], 70: [4], ...shorts })) {
    header.set(bytesOf(new Int16Array(values)), Number(offset));
  }
  for (const [offset, values] of Object.entries({ 76: [1, 0.5, 1, 2], ...floats })) {
    header.set(bytesOf(new Float32Array(values)), Number(offset));
  }
  header[123] = units;
  header.write(magic, 344);
  return magic === 'n+1' ? Buffer.concat([header, LITTLE]) : header;
}

const withHeader = (lines, body) =>
  Buffer.concat([Buffer.from(lines.join('\n')), Buffer.from(body)]);

export const nrrd = (fields, body = '') =>
  withHeader(
    ['NRRD0004', 'type: signed short', 'dimension: 3', 'sizes: 4 3 2', ...fields, '\n'],
    body,
  );

export const metaImage = (fields, body = '') =>
  withHeader(['NDims = 3', 'DimSize = 4 3 2', 'ElementType = MET_SHORT', ...fields, ''], body);

export const RLE = '1.2.840.10008.1.2.5';

/** Run-length encoding has a segment for each byte of a pixel, here in one literal run. */
function runLengthFrame(pixels) {
  const segments = [1, 0].map((byte) => [
    pixels.length - 1,
    ...bytesOf(pixels).filter((_, at) => at % 2 === byte),
    0,
  ]);
  const header = new Uint32Array(16);
  header.set([2, 64, 64 + segments[0].length]);
  return Buffer.concat([bytesOf(header), Buffer.from(segments.flat())]);
}

/** A DICOM file of some slices of `VOXELS`, with a patient's name. */
export function dicom(slices, elements, syntax = SYNTAXES.explicit) {
  const frames = slices.map((slice) => VOXELS.subarray(12 * slice, 12 * slice + 12));
  return dicomFile(syntax, [
    element('x0008103e', 'LO', 'Scan of Secret'),
    element('x00100010', 'PN', 'Secret^Name'),
    element(TAGS.frameCount, 'IS', slices.length),
    ...pixelFormatElements({
      rows: 3,
      columns: 4,
      bitsAllocated: 16,
      bitsStored: 16,
      isSigned: true,
    }),
    ...elements,
    syntax === RLE
      ? encapsulated(frames.map(runLengthFrame))
      : longElement(TAGS.pixelData, 'OW', Buffer.concat(frames.map(bytesOf))),
  ]);
}

const TIFF_TYPES = {
  text: [2, Uint8Array],
  short: [3, Uint16Array],
  long: [4, Uint32Array],
  rational: [5, Uint32Array],
  double: [12, Float64Array],
};

/** A TIFF of 4 × 3 pages of 16-bit values. `tags` are more of `[type, values]`, by number. */
export function tiff(pages, { tags = {}, bigEndian = false } = {}) {
  const encode = (type, values) => {
    const array = type === 'text' ? Buffer.from(`${values}\0`) : new TIFF_TYPES[type][1](values);
    const width = array.BYTES_PER_ELEMENT;
    return bigEndian && width > 1 ? bytesOf(array)[`swap${8 * width}`]() : bytesOf(array);
  };
  const [SLOT, PIXELS, LONG_VALUES] = [1024, 1000, 256];
  const file = Buffer.alloc(8 + SLOT * pages.length);
  file.set(
    Buffer.concat([
      Buffer.from(bigEndian ? 'MM' : 'II'),
      encode('short', [42]),
      encode('long', [8]),
    ]),
  );
  pages.forEach((pixels, page) => {
    const start = 8 + SLOT * page;
    const shorts = { 256: 4, 257: 3, 258: 16, 259: 1, 262: 1, 277: 1, 278: 3, 279: 24, 339: 2 };
    const plain = Object.entries(shorts).map(([tag, value]) => [tag, ['short', [value]]]);
    const all = Object.entries({
      ...Object.fromEntries(plain),
      273: ['long', [start + PIXELS]],
      ...tags,
    });
    let free = start + LONG_VALUES;
    const entries = all.map(([tag, [type, values]]) => {
      const bytes = encode(type, values);
      const count = type === 'text' ? bytes.length : values.length / (type === 'rational' ? 2 : 1);
      const value = bytes.length <= 4 ? bytes : encode('long', [free]);
      file.set(bytes, free);
      free += bytes.length;
      return Buffer.concat(
        [encode('short', [tag, TIFF_TYPES[type][0]]), encode('long', [count]), value],
        12,
      );
    });
    const next = encode('long', [page + 1 < pages.length ? start + SLOT : 0]);
    file.set(Buffer.concat([encode('short', [all.length]), ...entries, next]), start);
    file.set(encode('short', pixels), start + PIXELS);
  });
  return file;
}

export const PAGES = [VOXELS.slice(0, 12), VOXELS.slice(12)];
