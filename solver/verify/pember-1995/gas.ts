import { variable } from '../../expression/syntax.ts';
import type { March } from '../../run/march.ts';

export const GAMMA = 1.4;
export const PHYSICS = { model: 'compressible', gas: { gamma: GAMMA } };
/** Of the undisturbed gas. Its pressure and its speed of sound are 1. */
export const DENSITY = 1.4;

/** The least and the greatest density, over the undisturbed one. */
export function densityRange({ setting }: March): [number, number] {
  const { min, max } = setting.solution.measure(variable('density'), 0);
  return [min / DENSITY, max / DENSITY];
}
