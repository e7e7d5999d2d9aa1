const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k'];
const PLAIN_PREFIX = PREFIXES.indexOf('');
const HOUR = { name: 'h', size: 3600 };

/** A number to a few significant digits, with an exponent only where it is shorter. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(Math.min(digits, 17)));
  const size = Math.abs(rounded);
  const isPlain = size === 0 || (size >= 1e-3 && size < 10 ** Math.max(6, digits));
  return isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** The multiple of metres or seconds that suits a value, such as µm. */
export function prefixedUnit(value: number, unit: 'm' | 's'): { name: string; size: number } {
  if (unit === 's' && value >= HOUR.size) return HOUR;
  const thousands = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value) * (1 + 1e-6)) / 3);
  const power = Math.min(Math.max(thousands, -PLAIN_PREFIX), unit === 's' ? 0 : 1);
  return { name: PREFIXES[power + PLAIN_PREFIX] + unit, size: 1000 ** power };
}

export function formatQuantity(value: number, unit: 'm' | 's', digits = 4): string {
  const { name, size } = prefixedUnit(value, unit);
  return `${formatNumber(value / size, digits)} ${name}`;
}

/** A wait, as roughly as one would say it. */
export function formatWait(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${formatNumber(bytes / 1000 ** power, 3)} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `limit`. */
export function roundStep(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}
