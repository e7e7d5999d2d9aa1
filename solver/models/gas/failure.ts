import { rounded } from '../../common/numbers.ts';
import { RunError } from '../../common/errors.ts';
import { formatPoint } from '../../common/vector.ts';
import type { ValueArray } from '../../kernel/heap.ts';
import type { GasLevel } from './gas-level.ts';

/** Says where and when a level's state stopped being physical. Collective. */
export function lostPositivity(
  { caution, cover, space }: GasLevel,
  state: ValueArray,
  { time, courant }: { time: number; courant: number },
): RunError {
  const place = formatPoint(
    caution.troubledPlace(state, cover.active),
    space.layout.grid.dimension,
  );
  const advice =
    courant > 1.001
      ? ` The step's Courant number is ${courant.toPrecision(3)}; it must not exceed 1. Reduce time.step, or remove it.`
      : '';
  return new RunError(
    `The density or the pressure is no longer positive at ${place}, in the step from t = ${rounded(time)} s.${advice}`,
  );
}
