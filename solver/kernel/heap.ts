import { RunError } from '../common/errors.ts';

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;
export const MOST_PAGES = 65_536;

/** Where an array with components lies in a heap. Component `c` of site `s` is entry `c * stride + s`. */
abstract class HeapArray<Entries extends Float64Array | Int32Array> {
  readonly entries: Entries;
  readonly stride: number;
  readonly components: number;

  constructor(entries: Entries, stride: number, components: number) {
    this.entries = entries;
    this.stride = stride;
    this.components = components;
  }

  get(site: number, component = 0): number {
    return this.entries[component * this.stride + site];
  }

  set(site: number, component: number, value: number): void {
    this.entries[component * this.stride + site] = value;
  }

  /** Sets consecutive components of one site. */
  setAll(site: number, firstComponent: number, values: readonly number[]): void {
    values.forEach((value, step) => this.set(site, firstComponent + step, value));
  }
}

/** Binds to a kernel's `Values`. */
export class ValueArray extends HeapArray<Float64Array> {
  /** The same memory, with `site` as site 0. */
  from(site: number): ValueArray {
    return new ValueArray(this.entries.subarray(site), this.stride, this.components);
  }

  component(component: number): ValueArray {
    const start = component * this.stride;
    return new ValueArray(this.entries.subarray(start, start + this.stride), this.stride, 1);
  }
}

/** Binds to a kernel's `Links`. */
export class LinkArray extends HeapArray<Int32Array> {}

/** Binds to a kernel's `Totals`. Slot `s` is `entries[s]`. */
export class TotalArray extends HeapArray<Float64Array> {}

/** One rank's WebAssembly memory. Arrays start as zeros and last as long as the heap. */
export class Heap {
  // Growing a shared memory leaves earlier views valid. No other thread sees it.
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  private used = 0;

  values(sites: number, components = 1): ValueArray {
    const stride = strideFor(sites);
    return new ValueArray(this.doubles(stride * components), stride, components);
  }

  links(sites: number, components = 1): LinkArray {
    const address = this.reserve(4 * sites * components);
    const entries = new Int32Array(this.memory.buffer, address, sites * components);
    return new LinkArray(entries, sites, components);
  }

  totals(slots: number): TotalArray {
    return new TotalArray(this.doubles(slots), 1, slots);
  }

  doubles(count: number): Float64Array {
    const address = this.reserve(8 * count);
    return new Float64Array(this.memory.buffer, address, count);
  }

  private reserve(bytes: number): number {
    const address = this.used;
    this.used += CACHE_LINE_BYTES * Math.ceil(bytes / CACHE_LINE_BYTES);
    const pages = Math.ceil(this.used / PAGE_BYTES);
    if (pages > MOST_PAGES) {
      throw new RunError(
        "One thread's share of the case exceeds 4 GiB. Use fewer cells or more threads.",
      );
    }
    const missing = pages - this.memory.buffer.byteLength / PAGE_BYTES;
    if (missing > 0) this.memory.grow(missing);
    return address;
  }
}

/** An odd number of cache lines, so that the components of a site do not evict each other. */
function strideFor(sites: number): number {
  const perLine = CACHE_LINE_BYTES / 8;
  return perLine * (Math.ceil(sites / perLine) | 1);
}
