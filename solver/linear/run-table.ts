import { type Heap, RunLinks, RunValues } from '../kernel/heap.ts';
import type { Runs } from '../kernel/ports.ts';
import { IntegerList, NumberList } from '../common/number-lists.ts';

/** Rows with some links and some values each, stored once for each run of rows that are alike. */
export interface RunTable {
  readonly runs: Runs;
  readonly links: RunLinks;
  readonly values: RunValues;
}

function transpose(rows: ArrayLike<number>, into: RunLinks | RunValues): void {
  const { components, entries, stride } = into;
  for (let row = 0, entry = 0; entry < rows.length; row++) {
    for (let column = 0; column < components; column++) {
      entries[column * stride + row] = rows[entry++];
    }
  }
}

/** Set `links` and `values` for a row, and then `add` it. */
export class RunTableBuilder {
  readonly links: Int32Array;
  readonly values: Float64Array;
  private readonly extents = new IntegerList();
  private readonly firstLinks = new IntegerList();
  private readonly firstValues = new NumberList();
  private nextSite = -1;

  constructor(linkCount: number, valueCount: number) {
    this.links = new Int32Array(linkCount);
    this.values = new Float64Array(valueCount);
  }

  add(site: number): void {
    const { extents, links, values } = this;
    if (site === this.nextSite && this.continuesRun()) {
      extents.entries[extents.length - 1]++;
    } else {
      extents.push(site);
      extents.push(1);
      for (let entry = 0; entry < links.length; entry++) this.firstLinks.push(links[entry]);
      for (let entry = 0; entry < values.length; entry++) this.firstValues.push(values[entry]);
    }
    this.nextSite = site + 1;
  }

  build(heap: Heap): RunTable {
    const count = this.extents.length / 2;
    const table = heap.links(count, 2);
    const linkMemory = heap.links(count, this.links.length);
    const valueMemory = heap.values(count, this.values.length);
    const links = new RunLinks(linkMemory.entries, linkMemory.stride, linkMemory.components);
    const values = new RunValues(valueMemory.entries, valueMemory.stride, valueMemory.components);
    transpose(this.extents.toArray(), table);
    transpose(this.firstLinks.toArray(), links);
    transpose(this.firstValues.toArray(), values);
    return { runs: { table, count }, links, values };
  }

  private continuesRun(): boolean {
    const { links, values, extents } = this;
    const length = extents.entries[extents.length - 1];
    const firstLinks = this.firstLinks.entries;
    const linkStart = this.firstLinks.length - links.length;
    for (let entry = 0; entry < links.length; entry++) {
      if (links[entry] !== firstLinks[linkStart + entry] + length) return false;
    }
    const firstValues = this.firstValues.entries;
    const valueStart = this.firstValues.length - values.length;
    for (let entry = 0; entry < values.length; entry++) {
      if (values[entry] !== firstValues[valueStart + entry]) return false;
    }
    return true;
  }
}
