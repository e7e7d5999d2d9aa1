import type { Heap, LinkArray, TotalArray, ValueArray } from './heap.ts';
import type { Kernel, Links, Runs, Sweep, Totals, Values } from './ports.ts';

export type Binding = ValueArray | LinkArray | TotalArray | number;

type BindingOf<Input> = Input extends Values
  ? ValueArray
  : Input extends Links
    ? LinkArray
    : Input extends Totals
      ? TotalArray
      : number;

/** The arrays and numbers that stand behind a kernel's inputs in one sweep. */
export type Bindings<Inputs> = { readonly [Name in keyof Inputs]: BindingOf<Inputs[Name]> };

export type Loop<Inputs> = (sweep: Sweep | Runs, bindings: Bindings<Inputs>) => void;

/** Runs kernels over the arrays of one heap. */
export interface Engine {
  readonly heap: Heap;
  loop<Inputs, Settings>(kernel: Kernel<Inputs, Settings>, settings: Settings): Loop<Inputs>;
  /** An engine with a heap of its own, for arrays that do not last the run. Kernels are shared. */
  scope(): Engine;
  /** Frees the arrays of this engine's heap, and those of its scopes. */
  release(): void;
}

/** Makes an engine, and each of its scopes, from a way to make loops. */
export function engineOf(heap: Heap, loop: Engine['loop']): Engine {
  return { heap, loop, scope: () => engineOf(heap.scope(), loop), release: () => heap.release() };
}
