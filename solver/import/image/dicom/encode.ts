import { PREAMBLE_BYTES, TAGS } from './tags.ts';

const ITEM = 'xfffee000';
const END_OF_SEQUENCE = 'xfffee0dd';
const UNDEFINED_LENGTH = 0xffffffff;
const CT_IMAGE = '1.2.840.10008.5.1.4.1.1.2';

const uint16 = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer);
const uint32 = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer);
const tagBytes = (tag: string): Buffer =>
  uint16(Number.parseInt(tag.slice(1, 5), 16), Number.parseInt(tag.slice(5), 16));

function evenLength(bytes: Uint8Array, filler = 0): Uint8Array {
  return bytes.length % 2 === 0 ? bytes : Buffer.concat([bytes, Buffer.of(filler)]);
}

/** One attribute, in explicit little-endian form. Text may have several values. */
export function element(tag: string, type: string, ...values: (string | number)[]): Buffer {
  const body =
    type === 'US'
      ? uint16(...values.map(Number))
      : evenLength(Buffer.from(values.join('\\')), type === 'UI' ? 0 : 0x20);
  return Buffer.concat([tagBytes(tag), Buffer.from(type), uint16(body.length), body]);
}

export function longElement(tag: string, type: string, body: Uint8Array, length = body.length) {
  return Buffer.concat([tagBytes(tag), Buffer.from(type), uint16(0), uint32(length), body]);
}

export function item(bytes: Uint8Array): Buffer {
  const body = evenLength(bytes);
  return Buffer.concat([tagBytes(ITEM), uint32(body.length), body]);
}

/** Pixel data of compressed frames, after an empty table of offsets. */
export function encapsulated(frames: readonly Uint8Array[]): Buffer {
  const items = [Buffer.alloc(0), ...frames].map(item);
  const body = Buffer.concat([...items, tagBytes(END_OF_SEQUENCE), uint32(0)]);
  return longElement(TAGS.pixelData, 'OB', body, UNDEFINED_LENGTH);
}

export interface PixelFormat {
  readonly rows: number;
  readonly columns: number;
  readonly bitsAllocated: number;
  readonly bitsStored: number;
  readonly isSigned: boolean;
}

export function pixelFormatElements(format: PixelFormat): Buffer[] {
  return [
    element(TAGS.samplesPerPixel, 'US', 1),
    element(TAGS.photometric, 'CS', 'MONOCHROME2'),
    element(TAGS.rows, 'US', format.rows),
    element(TAGS.columns, 'US', format.columns),
    element(TAGS.bitsAllocated, 'US', format.bitsAllocated),
    element(TAGS.bitsStored, 'US', format.bitsStored),
    element(TAGS.highBit, 'US', format.bitsStored - 1),
    element(TAGS.pixelRepresentation, 'US', Number(format.isSigned)),
  ];
}

export function dicomFile(
  syntax: string,
  elements: readonly Buffer[],
  sopClass = CT_IMAGE,
): Buffer {
  const meta = Buffer.concat([
    element('x00020002', 'UI', sopClass),
    element(TAGS.transferSyntax, 'UI', syntax),
  ]);
  const orderOf = (bytes: Buffer): number => bytes.readUInt16LE(0) * 65536 + bytes.readUInt16LE(2);
  const body = [element(TAGS.sopClass, 'UI', sopClass), ...elements];
  return Buffer.concat([
    Buffer.alloc(PREAMBLE_BYTES),
    Buffer.from('DICM'),
    Buffer.concat([tagBytes('x00020000'), Buffer.from('UL'), uint16(4), uint32(meta.length)]),
    meta,
    ...body.sort((a, b) => orderOf(a) - orderOf(b)),
  ]);
}
