import type { GeoTIFFImage } from 'geotiff';
import { ARRAY_TYPES, type NumberArray } from './binary.ts';
import { type NamedFile, readInto, statusOf } from './files.ts';
import { refusal, throughLibrary } from './reading.ts';

const BITS_TAG = 258;
const PREDICTOR_TAG = 317;
const HORIZONTAL_DIFFERENCES = 2;
const FLOATING_POINT_DIFFERENCES = 3;
/** The bits of NewSubfileType that mark an overview or a mask. */
const NOT_A_PAGE = 0b101;
const MOST_PAGES = 100_000;
const UNCOMPRESSED = 1;

export type TiffPage = GeoTIFFImage;

/** The library's own source would allocate any length it is asked for, and pad it with zeros. */
function sourceOf(file: NamedFile) {
  const { size } = statusOf(file);
  const fetchSlice = async ({ offset, length }: { offset: number; length: number }) => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
    readInto(file, bytes, offset);
    return { offset, length, data: bytes.buffer };
  };
  return {
    fileSize: size,
    fetchSlice,
    fetch: (slices: { offset: number; length: number }[]) =>
      Promise.all(slices.map(async (slice) => (await fetchSlice(slice)).data)),
    close: async (): Promise<void> => {},
  };
}

/** Opens a TIFF file and hands over its pages, less any overviews. */
export async function withTiffPages<Result>(
  file: NamedFile,
  use: (pages: TiffPage[]) => Promise<Result>,
): Promise<Result> {
  const { GeoTIFF } = await import('geotiff');
  return throughLibrary(file, 'TIFF', async () => {
    const tiff = await GeoTIFF.fromSource(sourceOf(file));
    const pages: TiffPage[] = [];
    const visited = new Set<number>();
    for (let next = tiff.firstIFDOffset; next !== 0;) {
      if (next >= statusOf(file).size)
        throw refusal(file, `it is cut off after page ${visited.size}`);
      if (visited.has(next) || visited.size > MOST_PAGES)
        throw refusal(file, 'its list of pages has no end');
      const page = await tiff.getImage(visited.add(next).size - 1);
      const kind = Number(await page.fileDirectory.loadValue('NewSubfileType'));
      // The library does not know that the default is one bit.
      if (page.getBitsPerSample() === 0) page.fileDirectory.actualizedFields.set(BITS_TAG, [1]);
      if (!(kind & NOT_A_PAGE)) pages.push(page);
      next = page.fileDirectory.nextIFDByteOffset;
    }
    if (!(pages[0]?.getWidth() * pages[0]?.getHeight() > 0))
      throw refusal(file, 'it holds no image');
    return use(pages);
  });
}

export const isUncompressed = ({ fileDirectory }: TiffPage): boolean =>
  (fileDirectory.getValue('Compression') ?? UNCOMPRESSED) === UNCOMPRESSED;

/** Finds a cut before the pixels are allocated. */
async function checkComplete(file: NamedFile, page: TiffPage): Promise<void> {
  const { fileDirectory, isTiled } = page;
  const listOf = async (tag: `${'Tile' | 'Strip'}${'Offsets' | 'ByteCounts'}`): Promise<number[]> =>
    Array.from((await fileDirectory.loadValue(tag)) ?? [], Number);
  const offsets = await listOf(isTiled ? 'TileOffsets' : 'StripOffsets');
  const lengths = await listOf(isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const { size } = statusOf(file);
  const isWhole = offsets.every((offset, index) => offset + lengths[index] <= size);
  const [width, height] = [page.getWidth(), page.getHeight()];
  const blocks = Math.ceil(width / page.getTileWidth()) * Math.ceil(height / page.getTileHeight());
  // An empty block stands for zeros, or for no data.
  const hasAllPixels =
    !isUncompressed(page) ||
    lengths.includes(0) ||
    8 * size >= width * height * page.getBitsPerSample();
  if (isWhole && hasAllPixels && offsets.length >= blocks && lengths.some((length) => length > 0))
    return;
  throw refusal(file, 'it is cut off: its header promises more pixels than it holds');
}

function addUpRows(values: NumberArray, page: TiffPage): void {
  const type = values.BYTES_PER_ELEMENT === 2 ? ARRAY_TYPES.uint16 : ARRAY_TYPES.uint32;
  const words = new type(values.buffer as ArrayBuffer);
  const [width, tileWidth] = [page.getWidth(), page.getTileWidth()];
  for (let index = 0; index < words.length; index++) {
    if ((index % width) % tileWidth > 0) words[index] += words[index - 1];
  }
}

/** The first `count` channels of a page, each in rows from the top. */
export async function readChannels(file: NamedFile, page: TiffPage, count: number) {
  await checkComplete(file, page);
  const predictor = await page.fileDirectory.loadValue('Predictor');
  const bits = page.getBitsPerSample();
  if (predictor === FLOATING_POINT_DIFFERENCES && !page.littleEndian) {
    throw refusal(
      file,
      'it is big-endian with a floating-point predictor, whose bytes programs order differently. Save it little-endian.',
    );
  }
  // The library unpacks odd widths to little-endian, and would then read them in the file's order.
  if (bits % 8 !== 0) page.littleEndian = true;
  // It also adds up big-endian differences as if they were little-endian.
  const addsUpHere =
    !page.littleEndian && predictor === HORIZONTAL_DIFFERENCES && (bits === 16 || bits === 32);
  if (addsUpHere) page.fileDirectory.actualizedFields.set(PREDICTOR_TAG, 1);
  const samples = Array.from({ length: count }, (_, sample) => sample);
  const channels: NumberArray[] = await page.readRasters({ samples });
  if (addsUpHere) for (const channel of channels) addUpRows(channel, page);
  return channels;
}
