import { Heap } from '../../kernel/heap.ts';
import { gatherAll, gatherToRoot, perRank, sumAll } from '../communicator.ts';
import { CopyPlanBuilder } from '../copy-plan.ts';
import { ask } from '../messages.ts';

export function collectives(communicator) {
  const { rank, size } = communicator;
  const squares = ask(
    communicator,
    [4, 5, 6],
    (key) => key % size,
    (key) => [key * key, rank],
  );
  return {
    sum: [...sumAll(communicator, [rank, 1])],
    all: gatherAll(communicator, `from ${rank}`),
    root: gatherToRoot(communicator, rank),
    squares: Object.fromEntries(squares),
  };
}

/** Whether messages of very different lengths, some far longer than a slot, arrive whole. */
export function longMessages(communicator) {
  const message = (from, to, round) =>
    Uint8Array.from({ length: from * to * 700_001 + round }, (_, index) => index % (251 - from));
  return [0, 1, 2].every((round) =>
    communicator
      .exchange(perRank(communicator, (to) => message(communicator.rank, to, round)))
      .every((bytes, from) => Buffer.compare(bytes, message(from, communicator.rank, round)) === 0),
  );
}

/** Copies sites 1 and 2 of the next rank to sites 4 and 5. */
export function ring(communicator) {
  const { rank, size } = communicator;
  const values = new Heap().values(6, 2);
  for (let site = 0; site < 4; site++) values.setAll(site, 0, [10 * rank + site, -site]);
  const plan = new CopyPlanBuilder(communicator);
  plan.want({ rank: (rank + 1) % size, name: 7, offset: 1, length: 2 }, 4);
  plan.build((name) => name - 7).apply(values);
  return [values.get(4), values.get(5), values.get(5, 1)];
}
