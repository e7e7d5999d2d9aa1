import { InputError } from '../common/errors.ts';
import { bytesOf, type Communicator } from './communicator.ts';
import { launcherSize } from './launcher.ts';
import { type Mpi, type Parcels, startMpi } from './mpi-library.ts';

/** An envelope has a message's length, whether its sender has a long one for anybody, and room. */
const ENVELOPE = { bytes: 128, length: 0, hasLong: 1, heading: 8 };
const WORDS = ENVELOPE.bytes / Int32Array.BYTES_PER_ELEMENT;
const ROOM = ENVELOPE.bytes - ENVELOPE.heading;
/** MPI counts in 32-bit integers. */
const MOST_BYTES = 2 ** 31 - 1;

const roomIn = (envelopes: Int32Array, rank: number): Uint8Array =>
  new Uint8Array(envelopes.buffer, rank * ENVELOPE.bytes + ENVELOPE.heading, ROOM);

/** The messages that are too long for their envelopes. */
class LongMessages implements Parcels {
  bytes = new Uint8Array(8);
  readonly lengths: Int32Array;
  readonly starts: Int32Array;

  constructor(size: number) {
    this.lengths = new Int32Array(size);
    this.starts = new Int32Array(size);
  }

  makeRoom(envelopes: Int32Array): void {
    let total = 0;
    for (const rank of this.lengths.keys()) {
      const length = envelopes[rank * WORDS + ENVELOPE.length];
      this.lengths[rank] = length > ROOM ? length : 0;
      this.starts[rank] = total;
      total += 8 * Math.ceil(this.lengths[rank] / 8);
    }
    if (total > MOST_BYTES) throw new Error('One exchange between ranks exceeds 2 GiB.');
    if (this.bytes.length < total) this.bytes = new Uint8Array(total);
  }

  messageOf(rank: number): Uint8Array {
    return this.bytes.subarray(this.starts[rank], this.starts[rank] + this.lengths[rank]);
  }
}

/** One rank for each process of an MPI job. Short messages, such as sums, take a single call. */
export class MpiCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;
  private readonly mpi: Mpi = startMpi();
  private readonly sent: Int32Array;
  private readonly received: Int32Array;
  private readonly longSent: LongMessages;
  private readonly longReceived: LongMessages;

  constructor() {
    const { rank, size } = this.mpi;
    if (size !== (launcherSize() ?? size)) {
      const cause = `${launcherSize()} processes were started, but the MPI library sees ${size}. Use the launcher of that library, or give the launcher's library in KERF_MPI_LIBRARY.`;
      throw new InputError({ file: '--mpi', cause });
    }
    this.rank = rank;
    this.size = size;
    this.sent = new Int32Array(size * WORDS);
    this.received = new Int32Array(size * WORDS);
    this.longSent = new LongMessages(size);
    this.longReceived = new LongMessages(size);
  }

  exchange(outgoing: readonly Uint8Array[]): Uint8Array[] {
    const { sent, received, longSent, longReceived } = this;
    const isLong = (message: Uint8Array, to: number): boolean =>
      to !== this.rank && message.length > ROOM;
    const hasLong = Number(outgoing.some(isLong));
    outgoing.forEach((message, to) => {
      sent[to * WORDS + ENVELOPE.length] = to === this.rank ? 0 : message.length;
      sent[to * WORDS + ENVELOPE.hasLong] = hasLong;
      if (message.length <= ROOM) roomIn(sent, to).set(message);
    });
    this.mpi.allToAll(bytesOf(sent), bytesOf(received));
    if (outgoing.some((_, from) => received[from * WORDS + ENVELOPE.hasLong])) {
      longSent.makeRoom(sent);
      longReceived.makeRoom(received);
      outgoing.forEach((message, to) => isLong(message, to) && longSent.messageOf(to).set(message));
      this.mpi.allToAllVarying(longSent, longReceived);
    }
    return outgoing.map((own, from) => {
      const length = received[from * WORDS + ENVELOPE.length];
      if (from === this.rank) return own;
      return length > ROOM
        ? longReceived.messageOf(from)
        : roomIn(received, from).subarray(0, length);
    });
  }

  /** Collective. A process that ends without it takes the whole job down. */
  close(): void {
    this.mpi.finalize();
  }
}
