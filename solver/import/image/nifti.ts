import { scale, type Vector, vectorOf } from '../../common/vector.ts';
import { GETTERS, type NumberArray, viewOf, widthOf } from '../binary.ts';
import { type NamedFile, readPart, sidecarOf } from '../files.ts';
import { type Reading, refusal } from '../reading.ts';
import { isGzip, unzipHead } from '../recognise.ts';
import { readStoredVoxels, type StoredType } from './stored-voxels.ts';
import { allocateVoxels, axisSteps, cornerAtOrigin, sizeOf, type Volume } from './volume.ts';

/** The offset and type of each field, in NIfTI-1 (and Analyze 7.5) and then in NIfTI-2. */
const FIELDS = {
  dim: [
    [40, 'int16'],
    [16, 'int64'],
  ],
  datatype: [
    [70, 'int16'],
    [12, 'int16'],
  ],
  pixdim: [
    [76, 'float32'],
    [104, 'float64'],
  ],
  voxelOffset: [
    [108, 'float32'],
    [168, 'int64'],
  ],
  scaling: [
    [112, 'float32'],
    [176, 'float64'],
  ],
  units: [
    [123, 'uint8'],
    [500, 'int32'],
  ],
  formCodes: [
    [252, 'int16'],
    [344, 'int32'],
  ],
  quaternion: [
    [256, 'float32'],
    [352, 'float64'],
  ],
  affine: [
    [280, 'float32'],
    [400, 'float64'],
  ],
} as const satisfies Record<string, readonly (readonly [number, StoredType])[]>;

const HEADER_BYTES = [348, 540];
const MAGIC_OFFSETS = [344, 4];

const DATA_TYPES: Record<number, StoredType | undefined> = {
  2: 'uint8',
  4: 'int16',
  8: 'int32',
  16: 'float32',
  64: 'float64',
  256: 'int8',
  512: 'uint16',
  768: 'uint32',
  1024: 'int64',
  1280: 'int64',
};

/** By unit code. Millimetres are the custom where there is none. */
const MILLIMETRES: Record<number, number | undefined> = { 1: 1000, 3: 0.001 };

interface Header {
  readonly bigEndian: boolean;
  readonly length: number;
  /** "n+" where the voxels follow the header, "ni" where they have their own file. */
  readonly magic: string;
  readonly numbers: (field: keyof typeof FIELDS, count?: number) => number[];
}

function readHeader(reading: Reading): Header {
  const head = readPart(reading, 4096);
  const bytes = isGzip(head) ? unzipHead(head) : head;
  const bigEndian = bytes[0] === 0;
  const view = viewOf(bytes);
  const length = view.getInt32(0, !bigEndian);
  if (bytes.length < length) throw refusal(reading, 'it is cut off within its header');
  const version = HEADER_BYTES.indexOf(length);
  const numbers = (field: keyof typeof FIELDS, count = 1): number[] => {
    const [offset, type] = FIELDS[field][version];
    return Array.from({ length: count }, (_, index) =>
      type === 'int64'
        ? Number(view.getBigInt64(offset + 8 * index, !bigEndian))
        : GETTERS[type](view, offset + widthOf(type) * index, !bigEndian),
    );
  };
  const magic = bytes.toString('latin1', MAGIC_OFFSETS[version], MAGIC_OFFSETS[version] + 2);
  return { bigEndian, length, magic, numbers };
}

/** The columns of the rotation by the unit quaternion (a, b, c, d). */
function rotationOf(b: number, c: number, d: number): Vector[] {
  const a = Math.sqrt(Math.max(0, 1 - b * b - c * c - d * d));
  return [
    [a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)],
    [2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)],
    [2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c],
  ];
}

function placementOf({ numbers, magic }: Header): Pick<Volume, 'origin' | 'steps'> {
  const [hasQuaternion, hasAffine] = numbers('formCodes', 2).map(
    (code) => code > 0 && /^n[+i]/.test(magic),
  );
  if (hasAffine) {
    const rows = numbers('affine', 12);
    const column = (index: number): Vector => vectorOf((axis) => rows[4 * axis + index]);
    return { steps: [0, 1, 2].map(column), origin: column(3) };
  }
  const [handedness, ...widths] = numbers('pixdim', 4);
  const spacing = widths.map((width) => Math.abs(width) || 1);
  if (!hasQuaternion) return cornerAtOrigin(axisSteps(spacing));
  const [b, c, d, x, y, z] = numbers('quaternion', 6);
  if (handedness < 0) spacing[2] = -spacing[2];
  const steps = rotationOf(b, c, d).map((direction, axis) => scale(direction, spacing[axis]));
  return { steps, origin: [x, y, z] };
}

function dataFileOf(reading: Reading, { magic }: Header): NamedFile {
  const file = magic === 'n+' ? reading : sidecarOf(reading, '.img', '.img.gz');
  if (file) return file;
  throw refusal(reading, 'it is a header, and the .img file with its voxels is not beside it');
}

function rescaled(reading: Reading, stored: NumberArray, size: Vector, header: Header) {
  const [slope, intercept] = header.numbers('scaling', 2);
  if (!slope || (slope === 1 && !intercept)) return stored;
  const isFloat = stored instanceof Float32Array || stored instanceof Float64Array;
  const values = isFloat ? stored : allocateVoxels(reading, size, 'float32');
  for (let index = 0; index < values.length; index++) {
    values[index] = slope * stored[index] + (intercept || 0);
  }
  return values;
}

/** Reads NIfTI-1, NIfTI-2 and Analyze, in the file's own (right, anterior, superior) axes. */
export async function readNifti(reading: Reading): Promise<Volume> {
  const header = readHeader(reading);
  const [rank, ...extents] = header.numbers('dim', 8);
  const size = sizeOf(reading, extents.slice(0, Math.min(rank, 3)));
  const isSeries = extents.slice(3, rank).some((count) => count > 1);
  if (isSeries) reading.warn('it holds several volumes, and only the first is used');
  const [code] = header.numbers('datatype');
  const type = DATA_TYPES[code];
  if (!type)
    throw refusal(reading, `its voxels are of NIfTI type ${code}. Save them as grey values.`);
  const file = dataFileOf(reading, header);
  const stored = await readStoredVoxels(reading, {
    size,
    type,
    bigEndian: header.bigEndian,
    encoding:
      isGzip(readPart(file, 2)) && (file === reading || /gz$/i.test(file.path)) ? 'deflate' : 'raw',
    files: [file],
    offset: 0,
    skip: Math.max(header.numbers('voxelOffset')[0], file === reading ? header.length + 4 : 0),
    allowsSurplus: isSeries,
  });
  const factor = MILLIMETRES[header.numbers('units')[0] & 7] ?? 1;
  const { origin, steps } = placementOf(header);
  return {
    size,
    values: rescaled(reading, stored, size, header),
    unit: 'mm',
    origin: scale(origin, factor),
    steps: steps.map((step) => scale(step, factor)),
  };
}
