import { scale, type Vector, vectorOf } from '../../common/vector.ts';
import { type Reading, refusal } from '../reading.ts';
import { AT_END, readStoredVoxels, type Storage } from './stored-voxels.ts';
import { TextHeader } from './text-header.ts';
import { axisSteps, cornerAtOrigin, sizeOf, type Volume } from './volume.ts';

function stepsOf(header: TextHeader, rank: number): Vector[] {
  const steps = axisSteps(header.numbers('ElementSpacing', 'ElementSize') ?? []);
  const matrix = header.numbers('TransformMatrix', 'Rotation', 'Orientation');
  if (!matrix) return steps;
  const direction = (index: number): Vector =>
    vectorOf((axis) => (axis < rank ? matrix[rank * index + axis] : 0));
  return steps.map((step, index) => (index < rank ? scale(direction(index), step[index]) : step));
}

function storageOf(reading: Reading, header: TextHeader, rank: number): Storage {
  const isSet = (...keys: string[]): boolean => /^[t1]/i.test(header.text(...keys) ?? '');
  const sizes = header.numbers('DimSize') ?? [];
  if (sizes.length !== rank) {
    throw refusal(reading, 'its header is inconsistent: "DimSize" does not match "NDims"');
  }
  const channels = Number(header.text('ElementNumberOfChannels') ?? 1);
  if (channels !== 1) throw refusal(reading, `it has ${channels} channels. Save a single one.`);
  const dataFile = header.required('ElementDataFile');
  const isLocal = /^local$/i.test(dataFile);
  const [headerSize] = header.numbers('HeaderSize') ?? [0];
  const isText = header.text('BinaryData') !== undefined && !isSet('BinaryData');
  return {
    size: sizeOf(reading, sizes),
    type: header.dataType('ElementType'),
    bigEndian: isSet('BinaryDataByteOrderMSB', 'ElementByteOrderMSB'),
    encoding: isSet('CompressedData') ? 'deflate' : isText ? 'text' : 'raw',
    files: isLocal ? [reading] : header.dataFiles(dataFile),
    offset: isLocal ? header.end(isText) : Math.max(0, headerSize),
    skip: headerSize === AT_END ? AT_END : 0,
  };
}

export async function readMetaImage(reading: Reading): Promise<Volume> {
  const header = new TextHeader(reading, '=', (line) => /^ElementDataFile/i.test(line));
  const rank = Number(header.required('NDims'));
  const storage = storageOf(reading, header, rank);
  const placement = cornerAtOrigin(stepsOf(header, rank));
  const offset = header.numbers('Offset', 'Position', 'Origin');
  return {
    size: storage.size,
    values: await readStoredVoxels(reading, storage),
    unit: null,
    steps: placement.steps,
    origin: offset ? vectorOf((axis) => offset[axis] ?? 0) : placement.origin,
  };
}
