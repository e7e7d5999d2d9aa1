const NONE = -1;

/**
 * The entries of a sparse matrix while it is put together. Each row is kept as a list sorted by
 * `order`, in which it will be summed. That must not depend on how ranks share the mesh.
 */
export class StencilTerms {
  /** By row. */
  readonly targets: number[] = [];
  readonly lengths: number[] = [];
  /** By term. */
  readonly columns: number[] = [];
  readonly weights: number[] = [];
  private readonly orders: number[] = [];
  private readonly next: number[] = [];
  private readonly first: number[] = [];
  private readonly rows = new Map<number, number>();

  add(target: number, column: number, weight: number, order: number): void {
    const { first, next, orders } = this;
    const row = this.rows.get(target) ?? this.addRow(target);
    const term = orders.length;
    let before = NONE;
    let after = first[row];
    for (; after !== NONE && orders[after] <= order; after = next[after]) before = after;
    if (before === NONE) first[row] = term;
    else next[before] = term;
    next.push(after);
    orders.push(order);
    this.columns.push(column);
    this.weights.push(weight);
    this.lengths[row]++;
  }

  /** Removes the first term of a row that still has one, and returns it. */
  take(row: number): number {
    const term = this.first[row];
    this.first[row] = this.next[term];
    this.lengths[row]--;
    return term;
  }

  private addRow(target: number): number {
    const row = this.targets.push(target) - 1;
    this.rows.set(target, row);
    this.first.push(NONE);
    this.lengths.push(0);
    return row;
  }
}
