import type { Engine } from '../../../../kernel/engine.ts';
import type { Heap, ValueArray } from '../../../../kernel/heap.ts';
import type { Kernel } from '../../../../kernel/ports.ts';
import { type RunTable, RunTableBuilder } from '../../../../linear/run-table.ts';
import type { RowInputs, RowSettings } from './rows.kernel.ts';

/** Rows of any length, as passes of a fixed width. Rows must come in the order of their nodes. */
export class RowsBuilder {
  private readonly passes: RunTableBuilder[] = [];
  private readonly width: number;
  private readonly weightsPerLink: number;
  private length = 0;

  constructor(width: number, weightsPerLink: number) {
    this.width = width;
    this.weightsPerLink = weightsPerLink;
  }

  /** Adds a link to the row in hand. */
  push(link: number, weights: ArrayLike<number>): void {
    const { width, weightsPerLink } = this;
    const entry = this.length % width;
    const pass = (this.passes[(this.length++ - entry) / width] ??= new RunTableBuilder(
      width,
      width * weightsPerLink,
    ));
    pass.links[entry] = link;
    for (let part = 0; part < weightsPerLink; part++) {
      pass.values[entry * weightsPerLink + part] = weights[part];
    }
  }

  /** Gives the row in hand to a node. Its spare entries lead to `filler`, without weight. */
  finish(node: number, filler: number): void {
    while (this.length === 0 || this.length % this.width > 0) this.push(filler, NO_WEIGHTS);
    for (let pass = 0; pass * this.width < this.length; pass++) this.passes[pass].add(node);
    this.length = 0;
  }

  build(heap: Heap): RunTable[] {
    return this.passes.map((pass) => pass.build(heap));
  }
}

const NO_WEIGHTS = new Float64Array(3);

/** A function that sweeps the passes of some rows. All but the first add to what is there. */
export function rowSweeper(
  engine: Engine,
  kernel: Kernel<RowInputs, RowSettings>,
  settings: Omit<RowSettings, 'isAdded'>,
): (passes: readonly RunTable[], source: ValueArray, target: ValueArray) => void {
  const [assign, add] = [false, true].map((isAdded) =>
    engine.loop(kernel, { ...settings, isAdded }),
  );
  return (passes, source, target) =>
    passes.forEach(({ runs, links, values: weights }, pass) =>
      (pass === 0 ? assign : add)(runs, { links, weights, source, target }),
    );
}
