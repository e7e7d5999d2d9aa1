/** The zero of a function that is negative at `low` and positive at `high`. */
export function bisect(rising: (x: number) => number, low: number, high: number): number {
  const middle = (low + high) / 2;
  if (high - low < 1e-12) return middle;
  return rising(middle) < 0 ? bisect(rising, middle, high) : bisect(rising, low, middle);
}
