import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ImageFileOptions } from '../../case/schema/imported-shapes.ts';
import { differences, median } from '../../common/sorted.ts';
import { counted } from '../../common/text.ts';
import { type NamedFile, namesIn, readPart } from '../files.ts';
import { type Reading, refusal } from '../reading.ts';
import { signatureOf } from '../recognise.ts';
import { withTiffPages } from '../tiff.ts';
import { readDicom } from './dicom/read-dicom.ts';
import { readPictures } from './pictures.ts';
import { stackSlices } from './slices.ts';
import { calibrationOf, readTiffSlice } from './tiff-stack.ts';
import type { Volume } from './volume.ts';

/** A disc from a hospital nests its slices by patient, study and series. */
const DEEPEST = 5;
const MOST_FILES = 100_000;
/** The last number in a name. */
const SLICE_NUMBER = /\d+(?=\D*$)/;

function listFiles(reading: Reading): NamedFile[] {
  const files: NamedFile[] = [];
  const visit = (folder: NamedFile, depth: number): void => {
    for (const name of namesIn(folder)
      .filter((each) => !each.startsWith('.'))
      .sort()) {
      const entry = { path: join(folder.path, name), name: join(folder.name, name) };
      const status = statSync(entry.path, { throwIfNoEntry: false });
      if (status?.isDirectory() && depth < DEEPEST) visit(entry, depth + 1);
      if (status?.isFile() && files.push(entry) > MOST_FILES) {
        throw refusal(reading, `it holds more than ${counted(MOST_FILES, 'file')}`);
      }
    }
  };
  visit(reading, 0);
  return files;
}

/** The largest set of files whose names differ only in a number, in order of that number. */
function numberedRun(reading: Reading, files: readonly NamedFile[]): NamedFile[] {
  const numberOf = ({ path }: NamedFile): number => Number(SLICE_NUMBER.exec(basename(path))?.[0]);
  const patternOf = ({ path }: NamedFile): string =>
    join(path, '..', basename(path).toLowerCase().replace(SLICE_NUMBER, '#'));
  const [run, rival] = [...Map.groupBy(files, patternOf).values()].sort(
    (a, b) => b.length - a.length,
  );
  if (rival && 2 * rival.length > run.length) {
    const examples = `${run[0].name} and ${rival[0].name}`;
    throw refusal(
      reading,
      `its pictures, such as ${examples}, are not one numbered stack of slices`,
    );
  }
  if (rival) reading.warn(`pictures such as ${rival[0].name} are not slices, and are left out`);
  run.sort((a, b) => numberOf(a) - numberOf(b));
  const steps = differences(run.map(numberOf));
  const usual = median(steps);
  const gap = steps.findIndex((step) => step !== usual);
  if (gap < 0) return run;
  throw refusal(
    reading,
    `a slice is missing or doubled between ${run[gap].name} and ${run[gap + 1].name}`,
  );
}

async function readTiffSlices(reading: Reading, files: readonly NamedFile[]): Promise<Volume> {
  const readSlice = (index: number) =>
    withTiffPages(files[index], (pages) => {
      if (pages.length > 1)
        throw refusal(files[index], 'it is a whole stack. Name it, not its folder.');
      return readTiffSlice(files[index], pages[0], basename(files[index].path));
    });
  const calibration = await withTiffPages(files[0], ([page]) => calibrationOf(page));
  return { ...(await stackSlices(reading, files.length, readSlice)), ...calibration };
}

export async function readFolder(reading: Reading, options: ImageFileOptions) {
  const byFormat = Map.groupBy(
    listFiles(reading),
    (file) => signatureOf(readPart(file, 132))?.format,
  );
  const [dicom = [], tiffs = [], pictures = []] = (['DICOM', 'TIFF', 'picture'] as const).map(
    (format) => byFormat.get(format),
  );
  if (dicom.length > 0)
    return { format: 'DICOM', volume: await readDicom(reading, dicom, options) };
  if (tiffs.length + pictures.length === 0) {
    throw refusal(reading, 'this folder holds no DICOM, TIFF, PNG, JPEG or BMP slices');
  }
  const volume =
    tiffs.length >= pictures.length
      ? await readTiffSlices(reading, numberedRun(reading, tiffs))
      : await readPictures(reading, numberedRun(reading, pictures));
  return { format: 'folder of slices', volume };
}
