import { IntegerList, NumberList } from '../common/number-lists.ts';

/** Some rows of a matrix. Row `r` belongs to `targets[r]`, and has the entries from `starts[r]` on. */
export interface SparseRows {
  readonly targets: Int32Array;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly weights: Float64Array;
}

/** A weighted sum of numbered values, as it is put together. Terms with one column are joined. */
export class Combination {
  length = 0;
  readonly columns: number[] = [];
  readonly weights: number[] = [];

  clear(): this {
    this.length = 0;
    return this;
  }

  add(column: number, weight: number): void {
    if (weight === 0) return;
    const { columns, weights, length } = this;
    for (let term = 0; term < length; term++) {
      if (columns[term] !== column) continue;
      weights[term] += weight;
      return;
    }
    columns[length] = column;
    weights[length] = weight;
    this.length++;
  }

  addScaled(other: Combination, factor: number): void {
    for (let term = 0; term < other.length; term++) {
      this.add(other.columns[term], factor * other.weights[term]);
    }
  }

  addRow({ starts, columns, weights }: SparseRows, row: number, factor: number): void {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      this.add(columns[entry], factor * weights[entry]);
    }
  }

  weightOf(column: number): number {
    const term = this.columns.indexOf(column);
    return term >= 0 && term < this.length ? this.weights[term] : 0;
  }

  /** The sum of the weights' sizes: the most by which it can amplify noise. */
  get amplification(): number {
    let sum = 0;
    for (let term = 0; term < this.length; term++) sum += Math.abs(this.weights[term]);
    return sum;
  }
}

export class SparseRowsBuilder {
  private readonly targets = new IntegerList();
  private readonly starts = new IntegerList();
  private readonly columns = new IntegerList();
  private readonly weights = new NumberList();

  /** They are replaced as the rows grow. */
  get weightsSoFar(): Float64Array {
    return this.weights.entries;
  }

  /** Starts a row, which the calls of `push` that follow fill. Returns its first entry's number. */
  begin(target: number): number {
    this.targets.push(target);
    this.starts.push(this.columns.length);
    return this.columns.length;
  }

  push(column: number, weight: number): void {
    this.columns.push(column);
    this.weights.push(weight);
  }

  add(target: number, { columns, weights, length }: Combination, factor = 1): void {
    this.begin(target);
    for (let term = 0; term < length; term++) this.push(columns[term], factor * weights[term]);
  }

  addRow(
    target: number,
    { starts, columns, weights }: SparseRows,
    row: number,
    factor: number,
  ): void {
    this.begin(target);
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      this.push(columns[entry], factor * weights[entry]);
    }
  }

  /** Adds the part of a row from some column on, if it has any. */
  addColumnsFrom(
    least: number,
    target: number,
    { starts, columns, weights }: SparseRows,
    row: number,
  ): void {
    let isBegun = false;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (columns[entry] < least) continue;
      if (!isBegun) this.begin(target);
      isBegun = true;
      this.push(columns[entry], weights[entry]);
    }
  }

  build(): SparseRows {
    this.starts.push(this.columns.length);
    return {
      targets: this.targets.toArray(),
      starts: this.starts.toArray(),
      columns: this.columns.toArray(),
      weights: this.weights.toArray(),
    };
  }
}

export const NO_ROWS = new SparseRowsBuilder().build();

/** One row times a vector. */
export function rowTimes(rows: SparseRows, row: number, vector: Float64Array): number {
  const { starts, columns, weights } = rows;
  const end = starts[row + 1];
  let sum = 0;
  for (let entry = starts[row]; entry < end; entry++)
    sum += weights[entry] * vector[columns[entry]];
  return sum;
}

/** For each of `count` targets, its row, or -1. */
export function rowsByTarget({ targets }: SparseRows, count: number): Int32Array {
  const rows = new Int32Array(count).fill(-1);
  for (let row = 0; row < targets.length; row++) rows[targets[row]] = row;
  return rows;
}
