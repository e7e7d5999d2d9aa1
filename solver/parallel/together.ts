import { packError, type PackedError, unpackError } from '../common/errors.ts';
import { anyRank, type Communicator, gatherAll } from './communicator.ts';

/** Does a rank's own work. If that fails on any rank, all of them throw the same error. */
export function together<Result>(communicator: Communicator, work: () => Result): Result {
  if (communicator.size === 1) return work();
  let outcome: { result: Result } | { error: PackedError };
  try {
    outcome = { result: work() };
  } catch (error) {
    outcome = { error: packError(error) };
  }
  if (!anyRank(communicator, 'error' in outcome) && 'result' in outcome) return outcome.result;
  throw unpackError(gatherAll(communicator, 'error' in outcome ? [outcome.error] : []).flat()[0]);
}

/** Every rank's entries, in order of key. Each key is held by one rank. */
export function gatherInOrder<Value>(
  communicator: Communicator,
  own: Iterable<readonly [number, Value]>,
): Value[] {
  const entries = gatherAll(communicator, [...own]).flat();
  return entries.sort(([a], [b]) => a - b).map(([, value]) => value);
}

/** `items.map(work)`, with the items dealt out to the ranks and the results given to all. */
export function shareOut<Item, Result>(
  communicator: Communicator,
  items: readonly Item[],
  work: (item: Item) => Result,
): Result[] {
  const { rank, size } = communicator;
  const own = [...items.entries()].filter(([index]) => index % size === rank);
  const results = together(communicator, () =>
    own.map(([index, item]) => [index, work(item)] as const),
  );
  return gatherInOrder(communicator, results);
}

/** Does some work on rank 0 alone. If it fails, every rank throws its error. */
export function onRoot(communicator: Communicator, work: () => void): void {
  together(communicator, () => {
    if (communicator.rank === 0) work();
  });
}
