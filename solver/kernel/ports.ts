import type { Vector } from '../common/vector.ts';
import type { LinkArray } from './heap.ts';

declare const siteBrand: unique symbol;

/** A site that a `Links` table names. A kernel can only pass it to `gather` or `scatter`. */
export interface LinkedSite {
  readonly [siteBrand]: true;
}

/** An array of doubles with components, as a kernel sees it from the current site. */
export interface Values {
  /** The value at this site, or at the one `offset` cells away. */
  at(component: number, offset?: Vector): number;
  set(component: number, value: number): void;
  gather(site: LinkedSite, component: number): number;
  /** No two sites of a sweep may scatter to the same place. */
  scatter(site: LinkedSite, component: number, value: number): void;
}

/** A table of site numbers. */
export interface Links {
  site(component: number): LinkedSite;
}

/** Results gathered over a sweep. Each starts from the value it had before. */
export interface Totals {
  add(slot: number, value: number): void;
  keepLeast(slot: number, value: number): void;
  keepGreatest(slot: number, value: number): void;
}

/**
 * The work done at one site. `inputs` holds ports and numbers, which may change from sweep to
 * sweep. `settings` are fixed when the kernel is compiled, so they may steer loops and `if`s.
 */
export type Kernel<Inputs, Settings> = (inputs: Inputs, settings: Settings) => void;

/** A block of sites in arrays that share a layout. */
export interface Sweep {
  readonly first: number;
  readonly size: Vector;
  readonly rowStride: number;
  readonly planeStride: number;
}

/** Stretches of consecutive sites. Component 0 of the table is each one's first, and 1 its length. */
export interface Runs {
  readonly table: LinkArray;
  readonly count: number;
}

/** A sweep over consecutive entries of a table. */
export function span(first: number, count: number): Sweep {
  return { first, size: [count, 1, 1], rowStride: 0, planeStride: 0 };
}
