import { type BirpcReturn, createBirpc } from 'birpc';
import { z } from 'zod';
import { type PackedError, packError, RunError, unpackError } from '../common/errors.ts';
import { decodeFrame, encodeFrame } from './frames.ts';

/** A two-way carrier of binary frames: a WebSocket, Electron's IPC or a pipe. */
export interface Channel {
  send(frame: Uint8Array<ArrayBuffer>): void;
  onFrame(listener: (frame: Uint8Array) => void): void;
}

/** The other side's functions, each returning a promise. `$close` fails the calls under way. */
export type Link<Remote extends object> = BirpcReturn<Remote, object>;

const NO_TIMEOUT = -1;

/** birpc's request and reply. */
const envelope = z.discriminatedUnion('t', [
  z.object({ t: z.literal('q'), i: z.string().optional(), m: z.string(), a: z.array(z.unknown()) }),
  z.object({
    t: z.literal('s'),
    i: z.string(),
    r: z.unknown().optional(),
    e: z.custom<PackedError>().transform(unpackError).optional(),
  }),
]);

function readEnvelope(frame: Uint8Array): z.output<typeof envelope> | undefined {
  try {
    return envelope.parse(decodeFrame(frame));
  } catch {
    return undefined;
  }
}

const unknownCall = (name: string) => (): never => {
  throw new RunError(`There is no call named "${name}".`);
};

/** Serves `local` over a channel. Errors keep their kind, and a malformed frame is dropped. */
export function connect<Remote extends object>(local: object, channel: Channel): Link<Remote> {
  return createBirpc<Remote, object>(local, {
    timeout: NO_TIMEOUT,
    resolver: (name, found) => (Object.hasOwn(local, name) ? found : unknownCall(name)),
    post: (message: { e?: unknown }) =>
      channel.send(encodeFrame({ ...message, e: message.e ? packError(message.e) : undefined })),
    on: (deliver) =>
      channel.onFrame((frame) => {
        const message = readEnvelope(frame);
        if (message) deliver(message);
      }),
  });
}
