import { formatNumber, roundStep } from '../controls/format.ts';

/** Round numbers from `low` to `high`, no more than about `most` of them. */
export function linearTicks(low: number, high: number, most: number): number[] {
  const step = roundStep((2 * (high - low)) / Math.max(most, 2));
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_tick, index) => (first + index) * step + 0);
}

/** Powers of ten, with 2 and 5 between them where there is room. */
export function logTicks(low: number, high: number, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  const factors = 3 * decades <= most ? [1, 2, 5] : [1];
  const stride = Math.max(1, Math.ceil(decades / most));
  const ticks = Array.from({ length: last - first + 1 }, (_power, index) => first + index)
    .filter((power) => power % stride === 0)
    .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
  return ticks.length > 1 ? ticks : linearTicks(low, high, most);
}

/** With enough digits to tell the ticks apart. */
export function tickLabels(ticks: readonly number[]): string[] {
  const spread = Math.max(...ticks.map(Math.abs)) / Math.abs((ticks[1] ?? 0) - ticks[0]);
  const digits = Number.isFinite(spread) ? Math.max(3, Math.ceil(Math.log10(spread)) + 2) : 4;
  return ticks.map((tick) => formatNumber(tick, Math.min(digits, 15)));
}
