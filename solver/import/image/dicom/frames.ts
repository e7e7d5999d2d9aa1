import { inflateRawSync } from 'node:zlib';
import type { DataSet } from 'dicom-parser';
import type { Vector } from '../../../common/vector.ts';
import { type NamedFile, readBytes } from '../../files.ts';
import { checkLimit } from '../../limits.ts';
import { refusal } from '../../reading.ts';
import type { PixelFormat } from './encode.ts';
import { PREAMBLE_BYTES, SYNTAXES, TAGS } from './tags.ts';

const MOST_INFLATED_BYTES = 2 ** 30;

/** One slice of a scan, without its pixels. */
export interface Frame {
  readonly file: NamedFile;
  /** Its place in a multi-frame file. */
  readonly index: number;
  readonly format: PixelFormat;
  readonly isGrey: boolean;
  readonly seriesUid: string;
  readonly seriesNumber?: number;
  readonly modality: string;
  /** What tells apart the volumes of a series that covers the same place several times. */
  readonly phase: string;
  readonly instance: number;
  readonly position?: Vector;
  /** The directions along a row and down a column. */
  readonly orientation?: readonly number[];
  /** Between rows, then between columns. */
  readonly pixelSpacing?: readonly number[];
  readonly sliceSpacing?: number;
  readonly slope: number;
  readonly intercept: number;
}

/** Parses a file. Errors say nothing of its content, which may identify a patient. */
export async function parseDicomFile(file: NamedFile): Promise<DataSet> {
  const { default: parser } = await import('dicom-parser');
  const bytes = readBytes(file);
  const hasPreamble = bytes.toString('latin1', PREAMBLE_BYTES, PREAMBLE_BYTES + 4) === 'DICM';
  const hasOnlyMeta = !hasPreamble && bytes[0] === 2;
  const whole = hasOnlyMeta
    ? Buffer.concat([Buffer.alloc(PREAMBLE_BYTES), Buffer.from('DICM'), bytes])
    : bytes;
  const isExplicit = /^[A-Z]{2}$/.test(bytes.toString('latin1', 4, 6));
  const inflater = (all: Uint8Array, start: number): Buffer => {
    const body = inflateRawSync(all.subarray(start), { maxOutputLength: MOST_INFLATED_BYTES });
    return Buffer.concat([all.subarray(0, start), body]);
  };
  try {
    const TransferSyntaxUID = isExplicit ? SYNTAXES.explicit : SYNTAXES.implicit;
    return parser.parseDicom(whole, { TransferSyntaxUID, inflater });
  } catch {
    throw refusal(file, 'this DICOM file is cut off or damaged');
  }
}

function numbersAt(dataSet: DataSet | undefined, tag: string, count = 1): number[] | undefined {
  const parts = dataSet?.string(tag)?.split('\\') ?? [];
  const values = parts.map((part) => Number.parseFloat(part.replace(',', '.')));
  return values.length >= count && values.every(Number.isFinite) ? values : undefined;
}

const itemOf = (dataSet: DataSet | undefined, tag: string, index = 0): DataSet | undefined =>
  dataSet?.elements[tag]?.items?.[index]?.dataSet;

/** Looks an attribute up in a frame's own groups, then in the shared ones, then at the top. */
function attributesOf(dataSet: DataSet, frame: number) {
  const groups = [itemOf(dataSet, TAGS.perFrameGroups, frame), itemOf(dataSet, TAGS.sharedGroups)];
  return (group: string, tag: string, count = 1): number[] | undefined =>
    [...groups.map((each) => itemOf(each, group)), dataSet]
      .map((holder) => numbersAt(holder, tag, count))
      .find((values) => values !== undefined);
}

function pixelFormatOf(dataSet: DataSet): PixelFormat {
  const bitsAllocated = dataSet.uint16(TAGS.bitsAllocated) ?? 0;
  return {
    rows: dataSet.uint16(TAGS.rows) ?? 0,
    columns: dataSet.uint16(TAGS.columns) ?? 0,
    bitsAllocated,
    bitsStored: dataSet.uint16(TAGS.bitsStored) || bitsAllocated,
    isSigned: dataSet.uint16(TAGS.pixelRepresentation) === 1,
  };
}

function frameOf(file: NamedFile, dataSet: DataSet, index: number): Frame {
  const attribute = attributesOf(dataSet, index);
  const position = attribute(TAGS.planePosition, TAGS.position, 3);
  // An older multi-frame file gives the position of its first frame only.
  const isOwnPosition = index === 0 || TAGS.perFrameGroups in dataSet.elements;
  const phaseTags = [TAGS.acquisitionNumber, TAGS.echoNumber, TAGS.temporalPosition];
  const measure = (tag: string, count = 1) => attribute(TAGS.pixelMeasures, tag, count);
  return {
    file,
    index,
    format: pixelFormatOf(dataSet),
    isGrey: (dataSet.uint16(TAGS.samplesPerPixel) ?? 1) === 1,
    seriesUid: dataSet.string(TAGS.seriesUid) ?? '',
    seriesNumber: numbersAt(dataSet, TAGS.seriesNumber)?.[0],
    modality: /^[A-Z]{2,8}$/.exec(dataSet.string(TAGS.modality) ?? '')?.[0] ?? 'OT',
    phase: phaseTags.map((tag) => numbersAt(dataSet, tag)?.[0]).join(),
    instance: numbersAt(dataSet, TAGS.instanceNumber)?.[0] ?? 0,
    position: position && isOwnPosition ? [position[0], position[1], position[2]] : undefined,
    orientation: attribute(TAGS.planeOrientation, TAGS.orientation, 6),
    pixelSpacing: measure(TAGS.pixelSpacing, 2) ?? measure(TAGS.imagerPixelSpacing, 2),
    sliceSpacing: measure(TAGS.spacingBetweenSlices)?.[0] || measure(TAGS.sliceThickness)?.[0],
    slope: attribute(TAGS.valueTransformation, TAGS.slope)?.[0] || 1,
    intercept: attribute(TAGS.valueTransformation, TAGS.intercept)?.[0] ?? 0,
  };
}

export const frameCountOf = (dataSet: DataSet): number =>
  Math.max(1, Math.floor(numbersAt(dataSet, TAGS.frameCount)?.[0] ?? 1));

/** The slices in a file. A report or a directory has none. */
export async function readFrames(file: NamedFile): Promise<Frame[]> {
  const dataSet = await parseDicomFile(file);
  if (!(TAGS.pixelData in dataSet.elements)) {
    const isScan =
      /^(CT|MR|PT)$/.test(dataSet.string(TAGS.modality) ?? '') && TAGS.position in dataSet.elements;
    if (!isScan && !(TAGS.rows in dataSet.elements)) return [];
    throw refusal(file, 'this DICOM file is cut off before its pixels');
  }
  const { rows, columns } = pixelFormatOf(dataSet);
  const count = frameCountOf(dataSet);
  checkLimit(file, rows * columns * count, 'voxels');
  checkLimit(file, count, 'slices');
  return Array.from({ length: count }, (_, index) => frameOf(file, dataSet, index));
}
