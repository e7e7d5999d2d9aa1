import type { Dimension } from '../../common/vector.ts';
import type { Range } from '../scene.ts';

/** A quantile is taken from about this many values. It is prime, so as not to follow a grid. */
const SAMPLES = 20_011;

/** Gradients peak at walls and shocks, so their colours span only this share of the values. */
const USUAL_SHARE = 0.99;

function extremesOf(arrays: readonly Float32Array[]): Range {
  let [least, most] = [Infinity, -Infinity];
  for (const values of arrays) {
    for (let index = 0; index < values.length; index++) {
      if (values[index] < least) least = values[index];
      if (values[index] > most) most = values[index];
    }
  }
  return least <= most ? [least, most] : [0, 1];
}

/** The size that all but the largest few values stay below. */
function usualSize(values: Float32Array): number {
  const count = Math.min(values.length, SAMPLES);
  const sizes = Float32Array.from({ length: count }, (_size, index) =>
    Math.abs(values[Math.floor((index * values.length) / count)]),
  ).filter((size) => size > 0);
  return sizes.sort()[Math.floor(USUAL_SHARE * sizes.length)] ?? 0;
}

/** Leaves out cells whose centre lies in the solid, where a field overshoots, unless all do. */
export function withCentresInFluid(values: Float32Array, fractions: Float32Array): Float32Array {
  const kept = values.map((value, cell) => (fractions[cell] >= 0.5 ? value : NaN));
  return kept.every(Number.isNaN) ? values : kept;
}

/** What the colours of a field should span. */
export function rangeToShow(
  name: string,
  dimension: Dimension,
  arrays: readonly Float32Array[],
): Range {
  if (name !== 'vorticity' && name !== 'qCriterion') return extremesOf(arrays);
  const size = Math.max(...arrays.map(usualSize));
  return name === 'vorticity' && dimension === 3 ? [0, size] : [-size, size];
}

/** A value whose isosurface shows something of a field. Vortices have a positive Q. */
export const valueToShow = (name: string, [low, high]: Range): number =>
  name === 'qCriterion' ? high / 5 : (low + high) / 2;
