import type { Paper } from '../comparison.ts';
import { cone, coneCylinder } from './cones.ts';
import { expansion } from './expansion.ts';
import { ramp, reflection } from './reflection.ts';

export const paper: Paper = {
  name: 'pember-1995',
  studies: { expansion, ramp, reflection, axisymmetric: cone, 'cone-cylinder': coneCylinder },
};
