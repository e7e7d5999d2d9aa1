import type { Composite } from '../../../../composite/composite.ts';
import type { ValueArray } from '../../../../kernel/heap.ts';
import { Vectors } from '../../../../linear/vectors.ts';

/** A field is solved for at two stages in each half of a step. */
const SOLVES_IN_STEP = 4;

/**
 * A stiff field's solution at each solve of the step before. Thin gas follows its surroundings, so
 * that is a far better guess than its own state.
 */
export class Precedents {
  /** By node. Until a solve is stiff there is none. */
  all?: ValueArray;
  private readonly composite: Composite;
  private readonly values: ValueArray;
  private readonly vectors: Vectors;

  constructor(composite: Composite, values: ValueArray) {
    this.composite = composite;
    this.values = values;
    this.vectors = new Vectors(composite.engine, composite.communicator, composite.nodes.count);
  }

  /** Makes `all` if need be, with the present values for every solve. */
  open(): ValueArray {
    if (this.all) return this.all;
    const { engine, nodes } = this.composite;
    this.all = engine.heap.values(nodes.count, SOLVES_IN_STEP * this.values.components);
    for (let turn = 0; turn < SOLVES_IN_STEP; turn++) this.keep(turn);
    return this.all;
  }

  recall(turn: number): void {
    this.vectors.combine(this.values, [1, this.at(turn)]);
  }

  keep(turn: number): void {
    this.vectors.combine(this.at(turn), [1, this.values]);
  }

  private at(turn: number): ValueArray {
    const { components } = this.values;
    return this.open().component(turn * components, components);
  }
}
