import type { Engine, Loop } from '../kernel/engine.ts';
import type { ValueArray } from '../kernel/heap.ts';
import { multiplyRow, type ProductInputs } from './matrix.kernel.ts';
import { type RunTable, RunTableBuilder } from './run-table.ts';
import { Combination, rowTimes, type SparseRows, SparseRowsBuilder } from './sparse-rows.ts';

export interface MatrixShape {
  readonly rows: number;
  /** How many entries a row has away from walls. Rows with no more than that are swept as runs. */
  readonly width: number;
}

/** A linear map between arrays with one component, such as a gradient or a divergence. */
export class Matrix {
  private readonly narrow: RunTable;
  private readonly wide: SparseRows;
  private readonly assign: Loop<ProductInputs>;
  private readonly accumulate: Loop<ProductInputs>;

  /** `write` adds the entries of one row to an empty combination. */
  constructor(
    engine: Engine,
    { rows, width }: MatrixShape,
    write: (row: number, entries: Combination) => void,
  ) {
    const narrow = new RunTableBuilder(width, width);
    const wide = new SparseRowsBuilder();
    const entries = new Combination();
    for (let row = 0; row < rows; row++) {
      write(row, entries.clear());
      const { length, columns, weights } = entries;
      if (length > width || length === 0) {
        wide.add(row, entries);
        continue;
      }
      for (let entry = 0; entry < width; entry++) {
        narrow.links[entry] = columns[entry < length ? entry : 0];
        narrow.values[entry] = entry < length ? weights[entry] : 0;
      }
      narrow.add(row);
    }
    this.narrow = narrow.build(engine.heap);
    this.wide = wide.build();
    this.assign = engine.loop(multiplyRow, { width, isAdded: false });
    this.accumulate = engine.loop(multiplyRow, { width, isAdded: true });
  }

  /** target = factor (matrix times source). A column may reach into a further component. */
  apply(source: ValueArray, target: ValueArray, factor = 1): void {
    const { wide } = this;
    this.sweep(this.assign, source, target, factor);
    for (let row = 0; row < wide.targets.length; row++) {
      target.entries[wide.targets[row]] = factor * rowTimes(wide, row, source.entries);
    }
  }

  /** target += factor (matrix times source) */
  addTo(source: ValueArray, target: ValueArray, factor = 1): void {
    const { wide } = this;
    this.sweep(this.accumulate, source, target, factor);
    for (let row = 0; row < wide.targets.length; row++) {
      target.entries[wide.targets[row]] += factor * rowTimes(wide, row, source.entries);
    }
  }

  private sweep(
    loop: Loop<ProductInputs>,
    source: ValueArray,
    target: ValueArray,
    factor: number,
  ): void {
    const { runs, links, values: weights } = this.narrow;
    loop(runs, { links, weights, source, target, factor });
  }
}
