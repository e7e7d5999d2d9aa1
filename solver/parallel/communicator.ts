import { deserialize, serialize } from 'node:v8';
import { unboxed } from '../common/unboxed.ts';

/** How ranks meet. Every rank makes the same calls in the same order. */
export interface Communicator {
  readonly rank: number;
  readonly size: number;
  /**
   * Sends `outgoing[r]` to rank `r`, and returns what each rank sent to this one. The results are
   * aligned to eight bytes, and stay valid until the next call.
   */
  exchange(outgoing: readonly Uint8Array[]): Uint8Array[];
}

export const SOLO: Communicator = { rank: 0, size: 1, exchange: (outgoing) => [...outgoing] };

export const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

export const doublesOf = (bytes: Uint8Array): Float64Array =>
  new Float64Array(bytes.buffer, bytes.byteOffset, bytes.byteLength / 8);

export const perRank = <Value>({ size }: Communicator, make: (rank: number) => Value): Value[] =>
  Array.from({ length: size }, (_, rank) => make(rank));

/** `exchange` for plain data. It copies, so it suits set-up and output rather than a time step. */
export function exchangeValues<Value>(
  communicator: Communicator,
  outgoing: readonly Value[],
): Value[] {
  const { rank: own } = communicator;
  const packed = outgoing.map((value, rank) =>
    rank === own ? new Uint8Array() : serialize(value),
  );
  return communicator
    .exchange(packed)
    .map((bytes, rank) =>
      rank === own ? outgoing[own] : unboxed(deserialize(bytes.slice()) as Value),
    );
}

/** Every rank's value, in order of rank. */
export function gatherAll<Value>(communicator: Communicator, value: Value): Value[] {
  return exchangeValues(
    communicator,
    perRank(communicator, () => value),
  );
}

/** Every rank's value on rank 0, in order of rank, and nothing on the others. */
export function gatherToRoot<Value>(communicator: Communicator, value: Value): Value[] {
  const outgoing = perRank(communicator, (rank) => (rank === 0 ? [value] : []));
  return exchangeValues(communicator, outgoing).flat();
}

/** Combines the ranks' values entry by entry, in order of rank, so that runs repeat. */
export function reduce(
  communicator: Communicator,
  values: ArrayLike<number>,
  combine: (a: number, b: number) => number,
): Float64Array {
  const own = new Float64Array(values);
  if (communicator.size === 1) return own;
  const bytes = bytesOf(own);
  const [first, ...rest] = communicator.exchange(perRank(communicator, () => bytes)).map(doublesOf);
  const result = first.slice();
  for (const part of rest) {
    for (let index = 0; index < result.length; index++) {
      result[index] = combine(result[index], part[index]);
    }
  }
  return result;
}

export const sumAll = (communicator: Communicator, values: ArrayLike<number>): Float64Array =>
  reduce(communicator, values, (a, b) => a + b);

export const maxAll = (communicator: Communicator, values: ArrayLike<number>): Float64Array =>
  reduce(communicator, values, (a, b) => Math.max(a, b));

export const anyRank = (communicator: Communicator, holds: boolean): boolean =>
  communicator.size === 1 ? holds : maxAll(communicator, [Number(holds)])[0] > 0;
