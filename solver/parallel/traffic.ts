import { type Communicator, maxAll } from './communicator.ts';

/** Up to this many bytes, a message is a sum, a flag or the like. */
const SHORT_BYTES = 120;

/** What the busiest rank has sent. */
export interface Traffic {
  /** The times that all ranks met. */
  readonly exchanges: number;
  /** The messages that were not short, and their bytes. */
  readonly messages: number;
  readonly bytes: number;
}

/** Counts what goes through another communicator. */
export class CountingCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;
  private readonly inner: Communicator;
  private exchanges = 0;
  private messages = 0;
  private bytes = 0;

  constructor(inner: Communicator) {
    this.rank = inner.rank;
    this.size = inner.size;
    this.inner = inner;
  }

  exchange(outgoing: readonly Uint8Array[]): Uint8Array[] {
    this.exchanges++;
    outgoing.forEach(({ length }, to) => {
      if (to === this.rank || length <= SHORT_BYTES) return;
      this.messages++;
      this.bytes += length;
    });
    return this.inner.exchange(outgoing);
  }

  /** Collective. */
  traffic(): Traffic {
    const own = [this.exchanges, this.messages, this.bytes];
    const [exchanges, messages, bytes] = maxAll(this.inner, own);
    return { exchanges, messages, bytes };
  }
}
