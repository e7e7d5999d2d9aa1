import { parseNumber } from '../../common/numbers.ts';
import { cross, length, scale, type Vector, vectorOf } from '../../common/vector.ts';

import { type Reading, refusal } from '../reading.ts';
import { lengthUnitIn } from '../units.ts';
import { readStoredVoxels, type Storage } from './stored-voxels.ts';
import { TextHeader } from './text-header.ts';
import { axisSteps, cornerAtOrigin, sizeOf, type Volume } from './volume.ts';

const ENCODINGS: Record<string, Storage['encoding'] | undefined> = {
  raw: 'raw',
  gz: 'deflate',
  gzip: 'deflate',
  txt: 'text',
  text: 'text',
  ascii: 'text',
};

/** The vectors of a field such as "(1,0,0) (0,1,0)". */
function vectorsIn(text = ''): Vector[] {
  return [...text.matchAll(/\(([^()]*)\)/g)].map(([, inner]) => {
    const entries = inner.split(',').map((entry) => parseNumber(entry.trim()));
    return vectorOf((axis) => entries[axis] ?? 0);
  });
}

function stepsOf(header: TextHeader): Vector[] {
  const steps = vectorsIn(header.text('space directions'));
  if (steps.length !== 2)
    return steps.length > 2 ? steps : axisSteps(header.numbers('spacings') ?? []);
  return [...steps, scale(cross(steps[0], steps[1]), 1 / length(steps[1]))];
}

/** The sizes, less a leading axis of one component. Several components are refused. */
function spatialSizes(reading: Reading, header: TextHeader): number[] {
  const sizes = header.required('sizes').split(/\s+/).map(parseNumber);
  if (sizes.length !== Number(header.required('dimension'))) {
    throw refusal(reading, 'its header is inconsistent: "sizes" does not match "dimension"');
  }
  const hasComponents =
    /^none/i.test(header.text('space directions') ?? '') ||
    /^\S*(color|vector|list)/i.test(header.text('kinds') ?? '');
  if (hasComponents && sizes[0] > 1) {
    throw refusal(
      reading,
      `it has ${sizes[0]} values in each voxel. Save a single channel or segment.`,
    );
  }
  return sizes.slice(hasComponents ? 1 : 0);
}

function storageOf(reading: Reading, header: TextHeader): Storage {
  const type = header.dataType('type');
  const encoding = ENCODINGS[header.required('encoding').toLowerCase()];
  if (typeof encoding !== 'string') {
    throw refusal(
      reading,
      `its encoding is "${header.text('encoding')}". Save it as raw, gzip or text.`,
    );
  }
  const hasOrder = !type.endsWith('int8') && encoding !== 'text';
  const dataFile = header.text('data file');
  const [skip] = header.numbers('byte skip') ?? [0];
  const [lines] = header.numbers('line skip') ?? [0];
  const start = dataFile === undefined ? header.end(encoding === 'text') : 0;
  return {
    size: sizeOf(reading, spatialSizes(reading, header)),
    type,
    bigEndian: hasOrder && /^big$/i.test(header.required('endian')),
    encoding,
    files: dataFile === undefined ? [reading] : header.dataFiles(dataFile),
    offset: start,
    lines,
    skip,
  };
}

export async function readNrrd(reading: Reading): Promise<Volume> {
  // A blank line ends the header, but only once it has said what the data is.
  let hasEncoding = false;
  const header = new TextHeader(reading, ':', (line) => {
    hasEncoding ||= /^encoding\s*:/i.test(line);
    return (hasEncoding && line === '') || /^data ?file\s*:\s*LIST/i.test(line);
  });
  const storage = storageOf(reading, header);
  const placement = cornerAtOrigin(stepsOf(header));
  return {
    size: storage.size,
    values: await readStoredVoxels(reading, storage),
    unit: lengthUnitIn(/"([^"]+)"/.exec(header.text('space units', 'units') ?? '')?.[1]),
    steps: placement.steps,
    origin: vectorsIn(header.text('space origin'))[0] ?? placement.origin,
  };
}
