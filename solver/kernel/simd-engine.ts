import { setFlagsFromString } from 'node:v8';
import { emitModule } from './compiler/emit.ts';
import type { Graph } from './compiler/graph.ts';
import { traceKernel } from './compiler/trace.ts';
import type { Binding, Engine } from './engine.ts';
import { Heap } from './heap.ts';
import type { Sweep } from './ports.ts';

type Bound = Readonly<Record<string, Binding>>;

/** V8 never leaves its baseline code in the middle of a call, and a sweep is one long call. */
function compileOptimised(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  setFlagsFromString('--no-liftoff');
  return new WebAssembly.Module(bytes);
}

function instantiate(graph: Graph, heap: Heap): (sweep: Sweep, bindings: Bound) => void {
  const numbers = heap.doubles(graph.numbers.length);
  graph.numbers.forEach((source, slot) => {
    if (typeof source === 'number') numbers[slot] = source;
  });
  const functions = Object.fromEntries(graph.functions.entries());
  const module = compileOptimised(emitModule(graph, numbers.byteOffset));
  const { exports } = new WebAssembly.Instance(module, {
    heap: { memory: heap.memory },
    functions,
  });
  const run = exports.sweep as (...parameters: number[]) => void;
  return ({ first, size, rowStride, planeStride }, bindings) => {
    if (size[0] <= 0 || size[1] <= 0 || size[2] <= 0) return;
    graph.numbers.forEach((source, slot) => {
      if (typeof source === 'string') numbers[slot] = bindings[source] as number;
    });
    const parameters = [first, ...size, rowStride, planeStride];
    for (const name of graph.arrays) {
      const { entries, stride } = bindings[name] as Exclude<Binding, number>;
      parameters.push(entries.byteOffset, stride * entries.BYTES_PER_ELEMENT);
    }
    run(...parameters);
  };
}

/** Traces each kernel on its first sweep and runs it as WebAssembly, two sites at a time. */
export function createSimdEngine(): Engine {
  const heap = new Heap();
  return {
    heap,
    loop(kernel, settings) {
      let run: ReturnType<typeof instantiate> | undefined;
      return (sweep, bindings) => {
        run ??= instantiate(traceKernel(kernel, settings, bindings), heap);
        run(sweep, bindings);
      };
    },
  };
}
