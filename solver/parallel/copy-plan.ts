import { ValueArray } from '../kernel/heap.ts';
import { bytesOf, type Communicator, doublesOf, exchangeValues, perRank } from './communicator.ts';

/** A list of runs of consecutive sites: each run's first site, and its length. */
interface Runs {
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
}

/** Runs that one rank wants from another. `names` and `offsets` mean something to the owner. */
interface Wanted {
  readonly names: number[];
  readonly offsets: number[];
  readonly lengths: number[];
}

/** The runs on this rank that match a packed message, and where each lies in the message. */
interface Channel extends Runs {
  readonly packed: Int32Array;
  readonly sites: number;
}

function channelOf(starts: readonly number[], lengths: readonly number[]): Channel {
  const packed = new Int32Array(lengths.length);
  let sites = 0;
  for (let run = 0; run < lengths.length; sites += lengths[run++]) packed[run] = sites;
  return { starts: new Int32Array(starts), lengths: new Int32Array(lengths), packed, sites };
}

/** Most runs are short, so each is copied for all components before the next is looked up. */
function copyRuns(source: ValueArray, runs: Runs, target: ValueArray, targets: Int32Array): void {
  const { starts, lengths } = runs;
  const { entries: from, stride: fromStride, components } = source;
  const { entries: to, stride: toStride } = target;
  for (let run = 0; run < starts.length; run++) {
    const length = lengths[run];
    let start = starts[run];
    let place = targets[run];
    for (let left = components; left > 0; left--, start += fromStride, place += toStride) {
      for (let step = 0; step < length; step++) to[place + step] = from[start + step];
    }
  }
}

/** Copies a fixed set of sites from the ranks that own them, this one included. */
export class CopyPlan {
  private readonly communicator: Communicator;
  private readonly sends: readonly Channel[];
  private readonly receives: readonly Channel[];
  private readonly messages: Float64Array[] = [];

  constructor(communicator: Communicator, sends: readonly Channel[], receives: readonly Channel[]) {
    this.communicator = communicator;
    this.sends = sends;
    this.receives = receives;
  }

  apply(source: ValueArray, target: ValueArray = source): void {
    const { rank: own, size } = this.communicator;
    if (size === 1) return copyRuns(source, this.sends[own], target, this.receives[own].starts);
    const outgoing = perRank(this.communicator, (rank) =>
      rank === own ? new Uint8Array() : bytesOf(this.pack(source, rank)),
    );
    copyRuns(source, this.sends[own], target, this.receives[own].starts);
    this.communicator.exchange(outgoing).forEach((bytes, rank) => {
      if (rank === own) return;
      const { packed, lengths, starts, sites } = this.receives[rank];
      const message = new ValueArray(doublesOf(bytes), sites, source.components);
      copyRuns(message, { starts: packed, lengths }, target, starts);
    });
  }

  private pack(source: ValueArray, rank: number): Float64Array {
    const channel = this.sends[rank];
    const length = channel.sites * source.components;
    if (!(this.messages[rank]?.length >= length)) this.messages[rank] = new Float64Array(length);
    const message = this.messages[rank].subarray(0, length);
    const target = new ValueArray(message, channel.sites, source.components);
    copyRuns(source, channel, target, channel.packed);
    return message;
  }
}

/** What to copy: `length` sites from `offset` on in the thing that `name` means to `rank`. */
export interface CopySource {
  readonly rank: number;
  readonly name: number;
  readonly offset?: number;
  readonly length?: number;
}

export class CopyPlanBuilder {
  private readonly communicator: Communicator;
  private readonly wanted: Wanted[];
  private readonly targets: number[][];

  constructor(communicator: Communicator) {
    this.communicator = communicator;
    this.wanted = perRank(communicator, () => ({ names: [], offsets: [], lengths: [] }));
    this.targets = perRank(communicator, () => []);
  }

  want({ rank, name, offset = 0, length = 1 }: CopySource, target: number): void {
    this.wanted[rank].names.push(name);
    this.wanted[rank].offsets.push(offset);
    this.wanted[rank].lengths.push(length);
    this.targets[rank].push(target);
  }

  /** Collective. `siteOf` gives the first site of a thing that this rank owns. */
  build(siteOf: (name: number) => number): CopyPlan {
    const sends = exchangeValues(this.communicator, this.wanted).map(
      ({ names, offsets, lengths }) =>
        channelOf(
          names.map((name, run) => siteOf(name) + offsets[run]),
          lengths,
        ),
    );
    const receives = this.wanted.map(({ lengths }, rank) => channelOf(this.targets[rank], lengths));
    return new CopyPlan(this.communicator, sends, receives);
  }
}
