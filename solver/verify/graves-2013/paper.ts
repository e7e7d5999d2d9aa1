import type { Paper } from '../comparison.ts';
import { blasius } from './blasius.ts';
import { capillary } from './capillary.ts';
import { machStem } from './mach-stem.ts';
import { vortex } from './vortex.ts';

export const paper: Paper = {
  name: 'graves-2013',
  studies: { vortex, capillary, blasius, 'mach-stem': machStem },
};
