// Lists of numbers that grow, for tables whose size is not known before they are built.

abstract class List<Entries extends Int32Array | Float64Array> {
  length = 0;
  /** It is replaced as the list grows, and may be longer than the list. */
  entries = this.allocate(64);

  push(value: number): void {
    if (this.length === this.entries.length) {
      const larger = this.allocate(2 * this.length);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[this.length++] = value;
  }

  toArray(): Entries {
    return this.entries.subarray(0, this.length) as Entries;
  }

  protected abstract allocate(length: number): Entries;
}

export class IntegerList extends List<Int32Array> {
  protected allocate(length: number): Int32Array {
    return new Int32Array(length);
  }
}

export class NumberList extends List<Float64Array> {
  protected allocate(length: number): Float64Array {
    return new Float64Array(length);
  }
}

/** 0, 1, 2, … */
export function sequence(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}

/** The inverse of a permutation. */
export function ranksOf(order: Int32Array): Int32Array {
  const ranks = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  return ranks;
}

/** The rows of a table with `width` entries in each, in the given order. */
export function reordered<Table extends Int32Array | Float64Array>(
  table: Table,
  order: Int32Array,
  width = 1,
): Table {
  const length = width * order.length;
  const result = (
    table instanceof Int32Array ? new Int32Array(length) : new Float64Array(length)
  ) as Table;
  for (let row = 0; row < order.length; row++) {
    for (let entry = 0; entry < width; entry++) {
      result[width * row + entry] = table[width * order[row] + entry];
    }
  }
  return result;
}
