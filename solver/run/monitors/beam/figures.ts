// The figures by which a density profile is judged, from its samples.

export const PROFILE_FIGURES = [
  'peak',
  'plateauDensity',
  'plateauLength',
  'entryRamp',
  'exitRamp',
  'fwhm',
] as const;

export const CORE_FIGURES = ['numberDensity', 'flatness', 'roundness'] as const;

const DENSEST_SHARE = 0.25;

/** Where a stretch begins and ends, in samples. An end that the line does not reach is NaN. */
type Stretch = readonly [number, number];

/** The place at which the line between samples first falls to `level`, going from `start`. */
function crossing(values: readonly number[], start: number, step: number, level: number): number {
  for (let at = start; values[at + step] !== undefined; at += step) {
    const [here, next] = [values[at], values[at + step]];
    if (next < level) return at + (step * (here - level)) / (here - next);
  }
  return NaN;
}

const stretchAround = (values: readonly number[], sample: number, level: number): Stretch => [
  crossing(values, sample, -1, level),
  crossing(values, sample, 1, level),
];

/** With the line's ends in place of those that it does not reach. */
const clipped = (values: readonly number[], [from, to]: Stretch): Stretch => [
  Number.isNaN(from) ? 0 : from,
  Number.isNaN(to) ? values.length - 1 : to,
];

const spanOf = ([from, to]: Stretch): number => to - from;

/** The first sample of the longest stretch that is at `level` or above. */
function startOfLongest(values: readonly number[], level: number): number {
  const starts = [...values.keys()].filter(
    (at) => values[at] >= level && !(values[at - 1] >= level),
  );
  const spans = starts.map((start) => spanOf(clipped(values, stretchAround(values, start, level))));
  return starts[spans.indexOf(Math.max(...spans))];
}

/** The value that the densest of the gas reaches. The spike of an inlet's jet holds too little to set it. */
function heightOf(values: readonly number[]): number {
  let left = DENSEST_SHARE * values.reduce((sum, value) => sum + value);
  const rising = Float64Array.from(values).sort();
  return rising.findLast((value) => (left -= value) <= 0)!;
}

/** Of the straight lines between the samples. */
function meanOver(values: readonly number[], [from, to]: Stretch): number {
  let sum = 0;
  for (let at = Math.floor(from); at < to; at++) {
    const [low, high] = [Math.max(at, from), Math.min(at + 1, to)];
    sum += (high - low) * (values[at] + ((low + high) / 2 - at) * (values[at + 1] - values[at]));
  }
  return to > from ? sum / (to - from) : values[from];
}

/**
 * `PROFILE_FIGURES`, of evenly spaced samples. The plateau is the longest stretch at or above `top`
 * times the height, and a ramp runs from its end down to `foot` times the height.
 */
export function profileFigures(
  values: readonly number[],
  spacing: number,
  [foot, top]: readonly [number, number],
): number[] {
  const peak = values.reduce((most, value) => Math.max(most, value));
  if (!(peak > 0)) return PROFILE_FIGURES.map(() => NaN);
  const height = heightOf(values);
  const start = startOfLongest(values, top * height);
  const plateau = clipped(values, stretchAround(values, start, top * height));
  const feet = stretchAround(values, start, foot * height);
  const half = stretchAround(values, values.indexOf(peak), peak / 2);
  const lengths = [spanOf(plateau), plateau[0] - feet[0], feet[1] - plateau[1], spanOf(half)];
  return [peak, meanOver(values, plateau), ...lengths.map((samples) => samples * spacing)];
}

const evenness = (values: readonly number[]): number => Math.min(...values) / Math.max(...values);

/** `CORE_FIGURES`, of the value at a disc's centre and those on rings round it. */
export function coreFigures(centre: number, rings: readonly (readonly number[])[]): number[] {
  return [centre, evenness([centre, ...rings.flat()]), Math.min(...rings.map(evenness))];
}
