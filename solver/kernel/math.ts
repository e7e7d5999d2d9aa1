// The functions that kernels use. `compiler/symbolic-math.ts` has their traced twins.

/** Unlike `Math.min`, this is one machine instruction. It gives `a` if either value is NaN. */
export const min = (a: number, b: number): number => (b < a ? b : a);

export const max = (a: number, b: number): number => (a < b ? b : a);

export const { abs, floor, sqrt } = Math;

/** Any other function of one or two numbers. Compiled code calls it once for each lane. */
export function call(apply: (a: number, b: number) => number, a: number, b = 0): number {
  return apply(a, b);
}

/** `[entry(0), entry(1), …]`. */
export function each<Entry>(count: number, entry: (index: number) => Entry): Entry[] {
  const entries: Entry[] = [];
  for (let index = 0; index < count; index++) entries.push(entry(index));
  return entries;
}
