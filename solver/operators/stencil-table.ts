import type { Engine, Loop } from '../kernel/engine.ts';
import type { LinkArray, ValueArray } from '../kernel/heap.ts';
import { span } from '../kernel/ports.ts';
import { addStencil, type StencilInputs } from './stencil-table.kernel.ts';

/** Rows are padded to one of these, so that a few kernels serve all. Longer rows take turns. */
const WIDTHS = [1, 2, 4, 6, 8, 12];
const WIDEST = 12;

export interface StencilRow {
  readonly target: number;
  readonly columns: readonly number[];
  readonly weights: readonly number[];
}

interface Pass {
  readonly loop: Loop<StencilInputs>;
  readonly count: number;
  readonly tables: { rows: LinkArray; columns: LinkArray; weights: ValueArray };
}

function tabulate({ heap }: Engine, rows: readonly StencilRow[], width: number): Pass['tables'] {
  const tables = {
    rows: heap.links(rows.length),
    columns: heap.links(rows.length, width),
    weights: heap.values(rows.length, width),
  };
  rows.forEach(({ target, columns, weights }, row) => {
    tables.rows.set(row, 0, target);
    for (let entry = 0; entry < width; entry++) {
      tables.columns.set(row, entry, columns[entry] ?? columns[0]);
      tables.weights.set(row, entry, weights[entry] ?? 0);
    }
  });
  return tables;
}

const remainderOf = ({ target, columns, weights }: StencilRow): StencilRow => ({
  target,
  columns: columns.slice(WIDEST),
  weights: weights.slice(WIDEST),
});

/** A sparse matrix as flat tables. No two rows may have the same target. */
export class StencilTable {
  private readonly passes: Pass[] = [];

  constructor(engine: Engine, rows: readonly StencilRow[], components: number) {
    const loops = new Map(
      WIDTHS.map((width) => [width, engine.loop(addStencil, { width, components })]),
    );
    const widthOf = ({ columns }: StencilRow): number =>
      WIDTHS.find((width) => width >= columns.length) ?? WIDEST;
    let left = rows.filter(({ columns }) => columns.length > 0);
    while (left.length > 0) {
      for (const [width, alike] of Map.groupBy(left, widthOf)) {
        const tables = tabulate(engine, alike, width);
        this.passes.push({ loop: loops.get(width)!, count: alike.length, tables });
      }
      left = left.filter(({ columns }) => columns.length > WIDEST).map(remainderOf);
    }
  }

  /** target += factor * (matrix times source) */
  addTo(target: ValueArray, factor: number, source: ValueArray): void {
    for (const { loop, count, tables } of this.passes) {
      loop(span(0, count), { ...tables, source, target, factor });
    }
  }
}
