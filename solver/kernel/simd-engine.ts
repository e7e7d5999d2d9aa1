import { serialize, setFlagsFromString } from 'node:v8';
import { type AddressType, Allocator } from './allocator.ts';
import { emitModule } from './compiler/emit.ts';
import type { Graph } from './compiler/graph.ts';
import { isByRun, traceKernel } from './compiler/trace.ts';
import { type Binding, type Engine, engineOf } from './engine.ts';
import { Heap } from './heap.ts';
import type { Runs, Sweep } from './ports.ts';

type Bound = Readonly<Record<string, Binding>>;
type Compiled = (sweep: Sweep | Runs, bindings: Bound) => void;

/** V8 never leaves its baseline code in the middle of a call, and a sweep is one long call. */
function compileOptimised(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  setFlagsFromString('--no-liftoff');
  return new WebAssembly.Module(bytes);
}

/** The parameters of `compiler/frame.ts` that describe a sweep, or nothing if it is empty. */
function parametersOf(sweep: Sweep | Runs): number[] | undefined {
  if ('table' in sweep) {
    const { byteOffset } = sweep.table.entries;
    const lengths = byteOffset + 4 * sweep.table.stride;
    return sweep.count > 0 ? [byteOffset, lengths, sweep.count, 0, 0, 0] : undefined;
  }
  const { first, size, rowStride, planeStride } = sweep;
  if (size[0] <= 0 || size[1] <= 0 || size[2] <= 0) return undefined;
  return [first, size[0], size[1], size[2], rowStride, planeStride];
}

function instantiate(
  graph: Graph,
  heap: Heap,
  form: { isOverRuns: boolean; width: AddressType },
): Compiled {
  const numbers = heap.doubles(graph.numbers.length);
  graph.numbers.forEach((source, slot) => {
    if (typeof source === 'number') numbers[slot] = source;
  });
  const functions = Object.fromEntries(graph.functions.entries());
  const module = compileOptimised(
    emitModule(graph, { ...form, numbersAddress: numbers.byteOffset }),
  );
  const { exports } = new WebAssembly.Instance(module, {
    heap: { memory: heap.memory },
    functions,
  });
  const run = exports.sweep as (...parameters: (number | bigint)[]) => void;
  return (sweep, bindings) => {
    const parameters = parametersOf(sweep);
    if (!parameters) return;
    graph.numbers.forEach((source, slot) => {
      if (typeof source === 'string') numbers[slot] = bindings[source] as number;
    });
    for (const name of graph.arrays) {
      const { entries, stride } = bindings[name] as Exclude<Binding, number>;
      parameters.push(entries.byteOffset, stride * entries.BYTES_PER_ELEMENT);
    }
    run(...(form.width === 'i32' ? parameters : parameters.map(BigInt)));
  };
}

/** What tells one compiled form of a kernel from another. Settings that hold functions have none. */
function signatureOf(settings: unknown, bindings: Bound, isOverRuns: boolean): string | undefined {
  const kinds = Object.entries(bindings).map(
    ([name, binding]) => `${name} ${typeof binding} ${isByRun(binding)}`,
  );
  try {
    return `${isOverRuns} ${kinds.sort().join()} ${serialize(settings).toString('latin1')}`;
  } catch {
    return undefined;
  }
}

/**
 * Traces each kernel on its first sweep and runs it as WebAssembly, two sites at a time. A loop must
 * then keep to that kind of sweep and those kinds of binding.
 */
export function createSimdEngine(width: AddressType = 'i32'): Engine {
  const heap = new Heap(new Allocator(width));
  const caches = new Map<object, Map<string, Compiled>>();
  return engineOf(heap, (kernel, settings) => {
    const compile = (bindings: Bound, isOverRuns: boolean): Compiled => {
      const cache = caches.get(kernel) ?? new Map<string, Compiled>();
      const signature = signatureOf(settings, bindings, isOverRuns);
      const compiled =
        (signature && cache.get(signature)) ||
        instantiate(traceKernel(kernel, settings, bindings), heap, { isOverRuns, width });
      if (signature) caches.set(kernel, cache.set(signature, compiled));
      return compiled;
    };
    let run: Compiled | undefined;
    return (sweep, bindings) => {
      run ??= compile(bindings, 'table' in sweep);
      run(sweep, bindings);
    };
  });
}
