import type { DataType } from '../case/schema/imported-shapes.ts';

export const ARRAY_TYPES = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

export type NumberArray =
  | Uint8Array
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

export const widthOf = (type: DataType): number => ARRAY_TYPES[type].BYTES_PER_ELEMENT;

export function typeOf(values: NumberArray): DataType {
  const name = values[Symbol.toStringTag].replace('Array', '').toLowerCase();
  return name as DataType;
}

/** An array that threads share rather than copy. */
export function sharedArray(type: DataType, count: number): NumberArray {
  const create: new (buffer: SharedArrayBuffer) => NumberArray = ARRAY_TYPES[type];
  return new create(new SharedArrayBuffer(count * widthOf(type)));
}

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

export const viewOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView =>
  new DataView(buffer, byteOffset, byteLength);

/** Turns big-endian values into this machine's, in place. */
export function swapBytes(values: NumberArray): void {
  if (values.BYTES_PER_ELEMENT === 2) bytesOf(values).swap16();
  if (values.BYTES_PER_ELEMENT === 4) bytesOf(values).swap32();
  if (values.BYTES_PER_ELEMENT === 8) bytesOf(values).swap64();
}

/** A copy of the numbers that `bytes` holds. */
export function decodeNumbers(bytes: Uint8Array, type: DataType, bigEndian: boolean): NumberArray {
  const values = new ARRAY_TYPES[type](Math.floor(bytes.length / widthOf(type)));
  bytesOf(values).set(bytes.subarray(0, values.byteLength));
  if (bigEndian) swapBytes(values);
  return values;
}

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number;

export const GETTERS: Record<DataType, Getter> = {
  uint8: (view, offset) => view.getUint8(offset),
  int8: (view, offset) => view.getInt8(offset),
  uint16: (view, offset, littleEndian) => view.getUint16(offset, littleEndian),
  int16: (view, offset, littleEndian) => view.getInt16(offset, littleEndian),
  uint32: (view, offset, littleEndian) => view.getUint32(offset, littleEndian),
  int32: (view, offset, littleEndian) => view.getInt32(offset, littleEndian),
  float32: (view, offset, littleEndian) => view.getFloat32(offset, littleEndian),
  float64: (view, offset, littleEndian) => view.getFloat64(offset, littleEndian),
};

/** The names that PLY, NRRD, MetaImage and NetCDF give each type, without spaces and prefixes. */
const TYPE_NAMES: Record<DataType, RegExp> = {
  uint8: /^(uchar|uint8)$/,
  int8: /^(char|byte|int8)$/,
  uint16: /^(ushort(int)?|uint16)$/,
  int16: /^(short(int)?|int16)$/,
  uint32: /^(uint|ulong|uint32)$/,
  int32: /^(int|long|int32)$/,
  float32: /^(float|float32)$/,
  float64: /^(double|float64)$/,
};

export function typeNamed(name: string): DataType | undefined {
  const plain = name
    .toLowerCase()
    .replace('unsigned', 'u')
    .replaceAll(/^met_|signed|_t$|\s/g, '');
  return (Object.keys(TYPE_NAMES) as DataType[]).find((type) => TYPE_NAMES[type].test(plain));
}
