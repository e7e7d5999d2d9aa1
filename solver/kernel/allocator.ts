import { RankError } from '../common/errors.ts';

const PAGE_BYTES = 65_536;
export const CACHE_LINE_BYTES = 64;
/** 4 GiB, and the 16 GiB that V8 gives a 64-bit memory. */
export const MOST_PAGES = { i32: 65_536, i64: 262_144 };

export type AddressType = keyof typeof MOST_PAGES;

/** A count of pages, as a memory of that type takes it. The libraries' types know only numbers. */
const pageCount = (width: AddressType, pages: number): number =>
  (width === 'i32' ? pages : BigInt(pages)) as number;

/** A stretch of memory, in bytes. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Hands out zeroed stretches of one WebAssembly memory, and takes them back. */
export class Allocator {
  // Growing a shared memory leaves earlier views valid. No other thread sees it.
  readonly memory: WebAssembly.Memory;
  private readonly width: AddressType;
  /** In order of address. The last one is the rest of the address space. */
  private gaps: Extent[] = [{ start: 0, end: Infinity }];
  /** Memory beyond this has never been handed out, so it is still zero. */
  private untouched = 0;

  constructor(width: AddressType = 'i32') {
    const [initial, maximum] = [1, MOST_PAGES[width]].map((pages) => pageCount(width, pages));
    const descriptor = { address: width, initial, maximum, shared: true };
    this.width = width;
    this.memory = new WebAssembly.Memory(descriptor);
  }

  take(bytes: number): Extent {
    const size = CACHE_LINE_BYTES * Math.ceil(bytes / CACHE_LINE_BYTES);
    const index = this.gaps.findIndex((gap) => gap.end - gap.start >= size);
    const { start } = this.gaps[index];
    const end = start + size;
    this.reach(end);
    this.gaps[index] = { start: end, end: this.gaps[index].end };
    // A shared buffer is filled one entry at a time, so wide entries are quicker.
    const used = Math.min(end, this.untouched) - start;
    new Float64Array(this.memory.buffer, start, used / Float64Array.BYTES_PER_ELEMENT).fill(0);
    this.untouched = Math.max(this.untouched, end);
    return { start, end };
  }

  giveBack(extents: readonly Extent[]): void {
    const all = [...this.gaps, ...extents].filter(({ start, end }) => end > start);
    this.gaps = [];
    for (const extent of all.sort((a, b) => a.start - b.start)) {
      const before = this.gaps.at(-1)?.end === extent.start ? this.gaps.pop() : undefined;
      this.gaps.push({ start: (before ?? extent).start, end: extent.end });
    }
  }

  private reach(end: number): void {
    const pages = Math.ceil(end / PAGE_BYTES);
    if (pages > MOST_PAGES[this.width]) {
      throw new RankError(
        `One thread's share of the case exceeds ${(MOST_PAGES[this.width] * PAGE_BYTES) / 2 ** 30} GiB. Use fewer cells or more threads.`,
      );
    }
    const missing = pages - this.memory.buffer.byteLength / PAGE_BYTES;
    if (missing > 0) this.memory.grow(pageCount(this.width, missing));
  }
}
