import type { Vector } from '../common/vector.ts';
import { type Binding, type Engine, engineOf } from './engine.ts';
import {
  Heap,
  type LinkArray,
  RunLinks,
  RunValues,
  type TotalArray,
  type ValueArray,
} from './heap.ts';
import { max, min } from './math.ts';
import type { Kernel, Runs, Sweep } from './ports.ts';

interface Cursor {
  site: number;
  run: number;
  readonly sweep: Sweep | Runs;
}

/** Every kind of port at once. A linked site is a plain number here. */
class ScalarPort {
  private readonly array: ValueArray | LinkArray | TotalArray;
  private readonly cursor: Cursor;

  constructor(array: ValueArray | LinkArray | TotalArray, cursor: Cursor) {
    this.array = array;
    this.cursor = cursor;
  }

  at(component: number, offset?: Vector): number {
    const { site, run, sweep } = this.cursor;
    if (this.array instanceof RunValues) return this.array.get(run, component);
    if (!offset || 'table' in sweep) return this.array.get(site, component);
    const shift = offset[0] + offset[1] * sweep.rowStride + offset[2] * sweep.planeStride;
    return this.array.get(site + shift, component);
  }

  site(component: number): number {
    const { site, run, sweep } = this.cursor;
    if (!(this.array instanceof RunLinks && 'table' in sweep)) return this.at(component);
    return this.array.get(run, component) + site - sweep.table.get(run, 0);
  }

  set(component: number, value: number): void {
    this.scatter(this.cursor.site, component, value);
  }

  gather(site: number, component: number): number {
    return this.array.get(site, component);
  }

  scatter(site: number, component: number, value: number): void {
    this.array.set(site, component, value);
  }

  add(slot: number, value: number): void {
    this.array.entries[slot] += value;
  }

  keepLeast(slot: number, value: number): void {
    this.array.entries[slot] = min(this.array.entries[slot], value);
  }

  keepGreatest(slot: number, value: number): void {
    this.array.entries[slot] = max(this.array.entries[slot], value);
  }
}

function visitSites(cursor: Cursor, visit: () => void): void {
  const { sweep } = cursor;
  const visitRow = (first: number, length: number): void => {
    for (cursor.site = first; cursor.site < first + length; cursor.site++) visit();
  };
  if ('table' in sweep) {
    for (; cursor.run < sweep.count; cursor.run++) {
      visitRow(sweep.table.get(cursor.run, 0), sweep.table.get(cursor.run, 1));
    }
    return;
  }
  for (let k = 0; k < sweep.size[2]; k++) {
    for (let j = 0; j < sweep.size[1]; j++) {
      visitRow(sweep.first + j * sweep.rowStride + k * sweep.planeStride, sweep.size[0]);
    }
  }
}

function sweepSites<Inputs, Settings>(
  kernel: Kernel<Inputs, Settings>,
  settings: Settings,
  sweep: Sweep | Runs,
  bindings: Record<string, Binding>,
): void {
  const cursor = { site: 0, run: 0, sweep };
  const inputs = Object.fromEntries(
    Object.entries(bindings).map(([name, binding]) => [
      name,
      typeof binding === 'number' ? binding : new ScalarPort(binding, cursor),
    ]),
  ) as Inputs;
  visitSites(cursor, () => kernel(inputs, settings));
}

/** Runs kernels as they are written. It is the reference that the SIMD engine is tested against. */
export function createScalarEngine(heap = new Heap()): Engine {
  return engineOf(
    heap,
    (kernel, settings) => (sweep, bindings) => sweepSites(kernel, settings, sweep, bindings),
  );
}
