import type { Composite } from '../../composite/composite.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { Range } from '../shared/extremes.ts';
import type { FlowCase } from './flow-case.ts';

/** What a run carries from step to step besides its arrays. It is the same on every rank. */
export interface History {
  time: number;
  /** Zero before the first step. */
  lastStep: number;
  /** The size of the last pressure solve's right side. */
  pressureScale: number;
  ranges: Record<string, Range>;
  /** For each tracer, what has come in less what has left. */
  entered: number[];
  /** For each boundary, the mass that left through it each second in the last step. */
  massOutflows: number[];
}

export const componentsOf = (array: ValueArray): ValueArray[] =>
  Array.from({ length: array.components }, (_, component) => array.component(component));

/** The arrays over the nodes that a run carries from step to step. */
export class FlowState {
  /** Everything below, as one array. */
  readonly all: ValueArray;
  /** The tracers, and then the velocity. */
  readonly seen: ValueArray;
  readonly velocity: ValueArray;
  readonly tracers: ValueArray;
  /** The density is the first tracer, if it varies. */
  readonly density: ValueArray;
  /** What was not advection in the last step's rates of change. */
  readonly velocityPush: ValueArray;
  readonly tracerPush: ValueArray;
  /** Both at the middle of the last step. The pressure is less the background's. */
  readonly middleDensity: ValueArray;
  readonly pressure: ValueArray;
  readonly pressureRate: ValueArray;
  /** The potential of the last projection of the faces. */
  readonly correction: ValueArray;
  /** What a regrid keeps within its bounds, and the pressures, which it interpolates freely. */
  readonly groups: readonly [ValueArray, ValueArray];

  constructor({ tracers, hasVariableDensity }: FlowCase, composite: Composite) {
    const { dimension } = composite;
    const sizes = [
      tracers.length,
      dimension,
      dimension,
      tracers.length,
      Number(hasVariableDensity),
      1,
      1,
      1,
    ];
    const startOf = (part: number): number =>
      sizes.slice(0, part).reduce((sum, size) => sum + size, 0);
    this.all = composite.nodeValues(startOf(sizes.length));
    const parts = (from: number, to = from + 1): ValueArray =>
      this.all.component(startOf(from), startOf(to) - startOf(from));
    this.seen = parts(0, 2);
    this.tracers = parts(0);
    this.density = this.all.component(0);
    this.velocity = parts(1);
    this.velocityPush = parts(2);
    this.tracerPush = parts(3);
    this.middleDensity = parts(4);
    this.pressure = parts(5);
    this.pressureRate = parts(6);
    this.correction = parts(7);
    this.groups = [parts(0, 5), parts(5, 8)];
  }
}
