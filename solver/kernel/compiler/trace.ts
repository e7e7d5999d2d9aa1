import type { Vector } from '../../common/vector.ts';
import type { Binding } from '../engine.ts';
import { RunLinks, RunValues } from '../heap.ts';
import type { Graph, Operation, Place, Reduction, Term } from './graph.ts';
import { currentGraph, record, requireUnconditional, termOf } from './recording.ts';
import { twinOf } from './twins.ts';

const HERE: Vector = [0, 0, 0];

/** Every kind of port at once. It records each access in the graph. */
class TracedPort {
  private readonly graph = currentGraph();
  private readonly array: number;
  private readonly written = new Set<number>();
  private readonly isByRun: boolean;

  constructor(name: string, isByRun: boolean) {
    this.isByRun = isByRun;
    this.array = this.graph.arrays.push(name) - 1;
  }

  at(component: number, offset = HERE): Term {
    return this.graph.record('number', { kind: 'load', place: this.source(component, offset) });
  }

  site(component: number): Term {
    return this.graph.record('site', { kind: 'link', place: this.source(component) });
  }

  gather(site: unknown, component: number): Term {
    const place = this.source(component);
    return this.graph.record('number', { kind: 'gather', place }, [termOf(site, 'site')]);
  }

  set(component: number, value: unknown): void {
    this.effect({ kind: 'store', place: this.target(component) }, [termOf(value, 'number')]);
  }

  scatter(site: unknown, component: number, value: unknown): void {
    const operands = [termOf(value, 'number'), termOf(site, 'site')];
    this.effect({ kind: 'scatter', place: this.target(component) }, operands);
  }

  add(slot: number, value: unknown): void {
    this.reduce('add', slot, value);
  }

  keepLeast(slot: number, value: unknown): void {
    this.reduce('pmin', slot, value);
  }

  keepGreatest(slot: number, value: unknown): void {
    this.reduce('pmax', slot, value);
  }

  private reduce(reduction: Reduction, slot: number, value: unknown): void {
    this.effect({ kind: 'reduce', place: this.target(slot), reduction }, [termOf(value, 'number')]);
  }

  private effect(operation: Operation, operands: Term[]): void {
    requireUnconditional();
    this.graph.record('effect', operation, operands);
  }

  private source(component: number, offset = HERE): Place {
    if (this.written.has(component)) throw new Error('A kernel cannot read what it has stored.');
    return { array: this.array, component, offset, isByRun: this.isByRun };
  }

  private target(component: number): Place {
    this.written.add(component);
    return { array: this.array, component, offset: HERE, isByRun: this.isByRun };
  }
}

export const isByRun = (binding: Binding): boolean =>
  binding instanceof RunValues || binding instanceof RunLinks;

/** Runs a kernel's rewritten twin once. Only the kinds of the bindings matter. */
export function traceKernel(
  kernel: { readonly name: string },
  settings: unknown,
  bindings: Readonly<Record<string, Binding>>,
): Graph {
  return record(() => {
    const inputs = Object.entries(bindings).map(([name, binding]) => [
      name,
      typeof binding === 'number'
        ? currentGraph().number(name)
        : new TracedPort(name, isByRun(binding)),
    ]);
    twinOf(kernel)(Object.fromEntries(inputs), settings);
  });
}
