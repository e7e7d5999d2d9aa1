import type { Graph, Place } from './graph.ts';
import { type Code, get, type Integers, set, TYPES } from './wasm.ts';

/** The parameters of a compiled sweep. An address and a component stride follow for each array. */
export const PARAMETERS = { first: 0, size: [1, 2, 3], rowStride: 4, planeStride: 5 } as const;
/** A sweep over runs takes these in place of the first three. */
export const RUN_PARAMETERS = { firsts: 0, lengths: 1, count: 2 } as const;
const FIXED_PARAMETERS = 6;

/** The locals of a compiled sweep, and the code that sets them up before its loops. */
export class Frame {
  readonly int: Integers;
  readonly parameterCount: number;
  readonly localTypes: number[] = [];
  readonly prologue: Code[] = [];
  private readonly named = new Map<string, number>();

  constructor(graph: Graph, int: Integers) {
    this.int = int;
    this.parameterCount = FIXED_PARAMETERS + 2 * graph.arrays.length;
  }

  /** The local of that name. If it is new, the prologue gives it `initial`. */
  local(name: string, type: keyof typeof TYPES, initial?: () => Code): number {
    const earlier = this.named.get(name);
    if (earlier !== undefined) return earlier;
    const local = this.parameterCount + this.localTypes.push(TYPES[type]) - 1;
    this.named.set(name, local);
    if (initial) this.prologue.push(set(local, initial()));
    return local;
  }

  /** The address that a place has for site 0. Only arrays of doubles are read at an offset. */
  origin({ array, component, offset }: Place): Code {
    const { int } = this;
    const address = FIXED_PARAMETERS + 2 * array;
    const compute = (): Code =>
      [
        get(address),
        int.times(get(address + 1), component),
        int.constant(8 * offset[0]),
        int.times(get(PARAMETERS.rowStride), 8 * offset[1]),
        int.times(get(PARAMETERS.planeStride), 8 * offset[2]),
      ].reduce(int.add);
    return get(this.local(`origin ${array} ${component} ${offset.join()}`, int.type, compute));
  }
}
