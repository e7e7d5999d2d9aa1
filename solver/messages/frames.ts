import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

/** A frame names an array's type by its place here. Bytes need no entry. */
const ARRAY_TYPES = [Float32Array, Float64Array, Int32Array, Uint32Array, Uint16Array];

const extensionCodec = new ExtensionCodec();
ARRAY_TYPES.forEach((ArrayType, type) => {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof ArrayType
        ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
        : null,
    // The copy aligns the entries, which lie at any offset in the frame.
    decode: (bytes) => new ArrayType(new Uint8Array(bytes).buffer),
  });
});

/** A message as MessagePack, with typed arrays as raw bytes. */
export function encodeFrame(message: unknown): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true });
}

export function decodeFrame(frame: Uint8Array): unknown {
  return decode(frame, { extensionCodec });
}
