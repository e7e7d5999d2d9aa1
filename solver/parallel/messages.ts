import { type Communicator, exchangeValues, perRank } from './communicator.ts';

/** Sends each item to the rank that `rankOf` names, and returns the items sent here. */
export function deliver<Item>(
  communicator: Communicator,
  items: readonly Item[],
  rankOf: (item: Item) => number,
): Item[] {
  if (communicator.size === 1) return [...items];
  const outgoing = perRank(communicator, (): Item[] => []);
  for (const item of items) outgoing[rankOf(item)].push(item);
  return exchangeValues(communicator, outgoing).flat();
}

/** Has the rank that owns each key work out `answer` for it. */
export function ask<Answer>(
  communicator: Communicator,
  keys: Iterable<number>,
  rankOf: (key: number) => number,
  answer: (key: number) => Answer,
): Map<number, Answer> {
  const questions = perRank(communicator, (): number[] => []);
  for (const key of new Set(keys)) questions[rankOf(key)].push(key);
  const replies = exchangeValues(communicator, questions).map((asked) => asked.map(answer));
  const answers = new Map<number, Answer>();
  exchangeValues(communicator, replies).forEach((reply, rank) => {
    reply.forEach((value, index) => answers.set(questions[rank][index], value));
  });
  return answers;
}
