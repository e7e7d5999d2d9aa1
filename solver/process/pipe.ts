import type { Duplex } from 'node:stream';
import type { Channel } from '../messages/link.ts';

/** The solver process's link to its host. Libraries may print to the standard streams. */
export const LINK_DESCRIPTOR = 3;

const HEADER_BYTES = 4;

function readFrames(stream: Duplex, listener: (frame: Uint8Array) => void): void {
  let size: number | undefined;
  stream.on('readable', () => {
    for (let bytes: Buffer | null; (bytes = stream.read(size ?? HEADER_BYTES));) {
      if (bytes.length < (size ?? HEADER_BYTES)) return; // the other side died in mid-frame
      if (size !== undefined) listener(bytes);
      size = size === undefined ? bytes.readUInt32LE() : undefined;
    }
  });
}

/** Frames over a stream, each after its length. */
export function pipeChannel(stream: Duplex): Channel {
  // A broken pipe also closes, and each side acts on that.
  stream.on('error', () => {});
  return {
    send(frame) {
      const header = Buffer.alloc(HEADER_BYTES);
      header.writeUInt32LE(frame.length);
      stream.write(header);
      stream.write(frame);
    },
    onFrame: (listener) => readFrames(stream, listener),
  };
}
