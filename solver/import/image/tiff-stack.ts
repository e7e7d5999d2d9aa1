import { counted } from '../../common/text.ts';
import { typeOf } from '../binary.ts';
import type { NamedFile } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { type Reading, refusal } from '../reading.ts';
import { isUncompressed, readChannels, type TiffPage } from '../tiff.ts';
import { lengthUnitIn, metresIn } from '../units.ts';
import { brightness, type Slice, stackSlices } from './slices.ts';
import { readStoredVoxels } from './stored-voxels.ts';
import { axisSteps, cornerAtOrigin, type Volume } from './volume.ts';

export async function readTiffSlice(file: NamedFile, page: TiffPage, name: string): Promise<Slice> {
  const [width, height] = [page.getWidth(), page.getHeight()];
  checkLimit(file, width * height, 'voxels');
  const channels = await readChannels(file, page, page.getSamplesPerPixel() >= 3 ? 3 : 1);
  if (channels.length === 3) brightness(channels[0], (pixel, channel) => channels[channel][pixel]);
  return { name, width, height, values: channels[0] };
}

/** Looks up what ImageJ ("key=value") or OME (key="value") wrote in the description. */
async function describedIn({ fileDirectory }: TiffPage) {
  const description = String((await fileDirectory.loadValue('ImageDescription')) ?? '');
  return (key: string): string | undefined =>
    new RegExp(`(?:^|\\s)${key}="?([^"\\n\\0]*)`).exec(description)?.[1];
}

/** The voxel size that ImageJ or OME recorded. A bare resolution is for printing, and is ignored. */
export async function calibrationOf(
  page: TiffPage,
): Promise<Pick<Volume, 'unit' | 'origin' | 'steps'>> {
  const field = await describedIn(page);
  if (field('PhysicalSizeX')) {
    const unitOf = (axis: string): string => lengthUnitIn(field(`PhysicalSize${axis}Unit`)) ?? 'um';
    const spacing = ['X', 'Y', 'Z'].map(
      (axis) =>
        Number(field(`PhysicalSize${axis}`)) * (metresIn(unitOf(axis)) / metresIn(unitOf('X'))),
    );
    return { unit: unitOf('X'), ...cornerAtOrigin(axisSteps(spacing)) };
  }
  const unit = lengthUnitIn(field('unit'));
  if (!unit) return { unit, ...cornerAtOrigin(axisSteps([1])) };
  const widthOf = async (tag: 'XResolution' | 'YResolution'): Promise<number> => {
    const [pixels, length] = Array.from(Object(await page.fileDirectory.loadValue(tag)), Number);
    return length / pixels;
  };
  const spacing = [
    await widthOf('XResolution'),
    await widthOf('YResolution'),
    Number(field('spacing')),
  ];
  return { unit, ...cornerAtOrigin(axisSteps(spacing)) };
}

async function checkPlainStack(reading: Reading, pages: TiffPage[]): Promise<void> {
  const field = await describedIn(pages[0]);
  const countOf = (imageJ: string, ome: string): number => Number(field(imageJ) ?? field(ome) ?? 1);
  const channels = countOf('channels', 'SizeC') / pages[0].getSamplesPerPixel();
  if (channels > 1 || (countOf('frames', 'SizeT') > 1 && countOf('slices', 'SizeZ') > 1)) {
    throw refusal(reading, 'it has several channels or times. Save a single one as a plain stack.');
  }
}

/** For a large stack, ImageJ lists only the first page, and the others follow its pixels. */
async function readUnlisted(reading: Reading, pages: TiffPage[], count: number) {
  const [page] = pages;
  if (pages.length > 1 || !isUncompressed(page)) {
    throw refusal(reading, `it promises ${counted(count, 'slice')}, but lists ${pages.length}`);
  }
  const size = [page.getWidth(), page.getHeight(), count] as const;
  const values = await readStoredVoxels(reading, {
    size,
    type: typeOf(page.getArrayForSample(0, 0)),
    bigEndian: !page.littleEndian,
    encoding: 'raw',
    files: [reading],
    offset: Number(await page.fileDirectory.loadValueIndexed('StripOffsets', 0)),
    allowsSurplus: true,
  });
  return { size, values };
}

export async function readTiffStack(reading: Reading, pages: TiffPage[]): Promise<Volume> {
  await checkPlainStack(reading, pages);
  checkLimit(reading, pages[0].getWidth() * pages[0].getHeight() * pages.length, 'voxels');
  const readPage = (index: number) => readTiffSlice(reading, pages[index], `page ${index + 1}`);
  const promised = Number((await describedIn(pages[0]))('images'));
  const stack =
    promised > pages.length
      ? readUnlisted(reading, pages, promised)
      : stackSlices(reading, pages.length, readPage);
  return { ...(await stack), ...(await calibrationOf(pages[0])) };
}
