import { Allocator, CACHE_LINE_BYTES, type Extent } from './allocator.ts';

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

  /** The same memory, with only `count` components from the given one on. */
  component(component: number, count = 1): ValueArray {
    const start = component * this.stride;
    const entries = this.entries.subarray(start, start + count * this.stride);
    return new ValueArray(entries, this.stride, count);
  }
}

/** Binds to a kernel's `Links`. */
export class LinkArray extends HeapArray<Int32Array> {}

/** Binds to a kernel's `Totals`. Slot `s` is `entries[s]`. */
export class TotalArray extends HeapArray<Float64Array> {}

/** Binds to `Values` in a sweep over runs. It has an entry for each run, which its sites share. */
export class RunValues extends ValueArray {}

/**
 * Binds to `Links` in a sweep over runs. It has the links of each run's first site, and those of the
 * next site lead one site further. So gathers through them are plain vector loads.
 */
export class RunLinks extends LinkArray {}

/** Arrays in one rank's WebAssembly memory. They start as zeros and last until `release`. */
export class Heap {
  private readonly allocator: Allocator;
  private readonly taken: Extent[] = [];
  private readonly scopes = new Set<Heap>();
  private parent?: Heap;

  constructor(allocator = new Allocator()) {
    this.allocator = allocator;
  }

  get memory(): WebAssembly.Memory {
    return this.allocator.memory;
  }

  /** A heap in the same memory, which can be released before this one. */
  scope(): Heap {
    const scope = new Heap(this.allocator);
    scope.parent = this;
    this.scopes.add(scope);
    return scope;
  }

  /** Frees every array of this heap and of its scopes. None of them may be used again. */
  release(): void {
    for (const scope of this.scopes) scope.release();
    this.allocator.giveBack(this.taken.splice(0));
    this.parent?.scopes.delete(this);
  }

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
    const extent = this.allocator.take(bytes);
    this.taken.push(extent);
    return extent.start;
  }
}

/** An odd number of cache lines, so that the components of a site do not evict each other. */
function strideFor(sites: number): number {
  const perLine = CACHE_LINE_BYTES / 8;
  return perLine * (Math.ceil(sites / perLine) | 1);
}
