import { rounded } from '../../common/numbers.ts';
import { formatPoint, type Dimension, type Vector } from '../../common/vector.ts';

/** What a quantity that a case prescribes must be. */
export interface Requirement {
  readonly holds: (value: number) => boolean;
  readonly words: string;
}

export const POSITIVE: Requirement = {
  holds: (value) => value > 0 && value < Infinity,
  words: 'above zero',
};

export const NOT_NEGATIVE: Requirement = {
  holds: (value) => value >= 0 && value < Infinity,
  words: 'zero or more',
};

export const FINITE: Requirement = { holds: Number.isFinite, words: 'a finite number' };

export function describeBreach(
  { words }: Requirement,
  value: number,
  place: { readonly point: Vector; readonly dimension: Dimension },
): string {
  const found = Number.isFinite(value) ? rounded(value) : value;
  return `must be ${words}, but is ${found} at ${formatPoint(place.point, place.dimension)}`;
}
