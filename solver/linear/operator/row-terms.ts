import { IntegerList, NumberList } from '../../common/number-lists.ts';

/** Entries of an operator as sums of terms, each of which is a factor times one conductance. */
export class RowTerms {
  private readonly slots = new IntegerList();
  private readonly sources = new IntegerList();
  private readonly factors = new NumberList();

  clear(): void {
    this.slots.length = this.sources.length = this.factors.length = 0;
  }

  add(slot: number, source: number, factor: number): void {
    this.slots.push(slot);
    this.sources.push(source);
    this.factors.push(factor);
  }

  /** Takes in one row's terms. Its slots are `step` apart here, from `origin` on. */
  addRow({ slots, sources, factors }: RowTerms, origin: number, step: number): void {
    for (let term = 0; term < slots.length; term++)
      this.add(origin + step * slots.entries[term], sources.entries[term], factors.entries[term]);
  }

  addTo(entries: Float64Array, conductances: Float64Array, origin = 0): void {
    const { entries: slots, length } = this.slots;
    const { entries: sources } = this.sources;
    const { entries: factors } = this.factors;
    for (let term = 0; term < length; term++)
      entries[origin + slots[term]] += factors[term] * conductances[sources[term]];
  }
}
