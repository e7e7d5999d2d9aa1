import type { Composite } from '../../composite/composite.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import { span } from '../../kernel/ports.ts';
import { maxAll } from '../../parallel/communicator.ts';
import { keepExtremes } from './extremes.kernel.ts';

export type Range = readonly [number, number];

export const NO_RANGE: Range = [Infinity, -Infinity];

export const joinRanges = (a: Range, b: Range): Range => [
  Math.min(a[0], b[0]),
  Math.max(a[1], b[1]),
];

/** Gives the least and greatest of an array over the own nodes of all ranks. Collective. */
export function rangeFinder({
  engine,
  communicator,
  nodes,
}: Composite): (values: ValueArray) => Range {
  const loop = engine.loop(keepExtremes, undefined);
  const totals = engine.heap.totals(2);
  return (values) => {
    totals.entries.set(NO_RANGE);
    loop(span(0, nodes.count), { values, totals });
    const [negatedLeast, greatest] = maxAll(communicator, [-totals.entries[0], totals.entries[1]]);
    return [-negatedLeast, greatest];
  };
}
