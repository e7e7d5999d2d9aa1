import type { Studies } from '../study.ts';
import { cone, coneCylinder } from './cones.ts';
import { expansion } from './expansion.ts';
import { ramp, reflection } from './reflection.ts';

export const studies: Studies = {
  expansion,
  ramp,
  reflection,
  axisymmetric: cone,
  'cone-cylinder': coneCylinder,
};
