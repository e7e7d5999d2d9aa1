import type { Communicator } from './communicator.ts';

const SLOT_BYTES = 1 << 20;
const SPINS = 20_000;
const ARRIVED = 0;
const GENERATION = 1;

/**
 * The memory that the threads of one run share. Each ordered pair of ranks has two slots, used in
 * turn, so that one barrier a round keeps a writer from overtaking its reader.
 */
export interface ThreadLink {
  readonly size: number;
  readonly barrier: Int32Array;
  /** The whole length of the message that is passing through each slot. */
  readonly lengths: Float64Array;
  readonly slots: Uint8Array;
}

const slotBytes = (size: number): number => 8 * Math.ceil(SLOT_BYTES / size / 8);

export function createThreadLink(size: number): ThreadLink {
  const slotCount = 2 * size * size;
  return {
    size,
    barrier: new Int32Array(new SharedArrayBuffer(8)),
    lengths: new Float64Array(new SharedArrayBuffer(8 * slotCount)),
    slots: new Uint8Array(new SharedArrayBuffer(slotCount * slotBytes(size))),
  };
}

/** Spins briefly before it sleeps, since waking a thread costs as much as a small box's step. */
function waitForAll({ barrier, size }: ThreadLink): void {
  const generation = Atomics.load(barrier, GENERATION);
  if (Atomics.add(barrier, ARRIVED, 1) === size - 1) {
    Atomics.store(barrier, ARRIVED, 0);
    Atomics.add(barrier, GENERATION, 1);
    Atomics.notify(barrier, GENERATION);
    return;
  }
  for (let spins = 0; Atomics.load(barrier, GENERATION) === generation; spins++) {
    if (spins > SPINS) Atomics.wait(barrier, GENERATION, generation);
  }
}

export class ThreadCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;
  private readonly link: ThreadLink;
  private readonly capacity: number;
  private readonly inboxes: Uint8Array[] = [];
  private turn = 0;

  constructor(link: ThreadLink, rank: number) {
    this.link = link;
    this.rank = rank;
    this.size = link.size;
    this.capacity = slotBytes(link.size);
  }

  exchange(outgoing: readonly Uint8Array[]): Uint8Array[] {
    const incoming = [...outgoing];
    for (let start = 0, longest = 1; start < longest; start += this.capacity) {
      this.post(outgoing, start);
      waitForAll(this.link);
      this.collect(incoming, start);
      longest = this.longestMessage();
      this.turn ^= 1;
    }
    return incoming;
  }

  private slot(from: number, to: number): number {
    return (this.turn * this.size + from) * this.size + to;
  }

  private post(outgoing: readonly Uint8Array[], start: number): void {
    for (let to = 0; to < this.size; to++) {
      if (to === this.rank) continue;
      const slot = this.slot(this.rank, to);
      this.link.lengths[slot] = outgoing[to].length;
      this.link.slots.set(
        outgoing[to].subarray(start, start + this.capacity),
        slot * this.capacity,
      );
    }
  }

  private collect(incoming: Uint8Array[], start: number): void {
    for (let from = 0; from < this.size; from++) {
      if (from === this.rank) continue;
      const slot = this.slot(from, this.rank);
      const length = this.link.lengths[slot];
      if (start === 0) incoming[from] = this.inbox(from, length);
      if (start >= length) continue;
      const begin = slot * this.capacity;
      const end = begin + Math.min(this.capacity, length - start);
      incoming[from].set(this.link.slots.subarray(begin, end), start);
    }
  }

  private inbox(from: number, length: number): Uint8Array {
    if (!(this.inboxes[from]?.length >= length)) this.inboxes[from] = new Uint8Array(length);
    return this.inboxes[from].subarray(0, length);
  }

  private longestMessage(): number {
    let longest = 0;
    for (let slot = this.slot(0, 0); slot < this.slot(this.size, 0); slot++) {
      longest = Math.max(longest, this.link.lengths[slot]);
    }
    return longest;
  }
}
