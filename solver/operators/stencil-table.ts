import type { Engine, Loop } from '../kernel/engine.ts';
import type { LinkArray, ValueArray } from '../kernel/heap.ts';
import { span } from '../kernel/ports.ts';
import { addStencil, type StencilInputs } from './stencil-table.kernel.ts';
import type { StencilTerms } from './stencil-terms.ts';

/** Rows are padded to one of these, so that a few kernels serve all. Longer rows take turns. */
const WIDTHS = [1, 2, 4, 6, 8, 12];
const WIDEST = 12;

interface Pass {
  readonly loop: Loop<StencilInputs>;
  readonly count: number;
  readonly rows: LinkArray;
  readonly columns: LinkArray;
  readonly weights: ValueArray;
}

function tabulate({ heap }: Engine, terms: StencilTerms, alike: readonly number[], width: number) {
  const count = alike.length;
  const rows = heap.links(count);
  const columns = heap.links(count, width);
  const weights = heap.values(count, width);
  alike.forEach((row, line) => {
    rows.set(line, 0, terms.targets[row]);
    for (let entry = 0, term = 0; entry < width; entry++) {
      if (terms.lengths[row] > 0) {
        term = terms.take(row);
        weights.set(line, entry, terms.weights[term]);
      }
      columns.set(line, entry, terms.columns[term]);
    }
  });
  return { count, rows, columns, weights };
}

/** A sparse matrix as flat tables. Making it uses up the terms. */
export class StencilTable {
  private readonly passes: Pass[] = [];

  constructor(engine: Engine, terms: StencilTerms, components: number) {
    const widthOf = (row: number): number =>
      WIDTHS.find((width) => width >= terms.lengths[row]) ?? WIDEST;
    let left = terms.targets.map((_, row) => row);
    while (left.length > 0) {
      for (const [width, alike] of Map.groupBy(left, widthOf)) {
        const loop = engine.loop(addStencil, { width, components });
        this.passes.push({ loop, ...tabulate(engine, terms, alike, width) });
      }
      left = left.filter((row) => terms.lengths[row] > 0);
    }
  }

  /** target += factor * (matrix times source) */
  addTo(target: ValueArray, factor: number, source: ValueArray): void {
    for (const { loop, count, rows, columns, weights } of this.passes) {
      loop(span(0, count), { rows, columns, weights, source, target, factor });
    }
  }
}
