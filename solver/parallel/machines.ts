import { hostname } from 'node:os';
import { type Communicator, gatherAll } from './communicator.ts';

/** Adds up a number that the ranks of one machine, or of one process, have in common. Collective. */
export function sumOver(
  unit: 'machines' | 'processes',
  communicator: Communicator,
  value: number,
): number {
  const name = unit === 'machines' ? hostname() : `${hostname()} ${process.pid}`;
  const distinct = new Map(gatherAll(communicator, [name, value] as const));
  return distinct.values().reduce((sum, each) => sum + each, 0);
}
