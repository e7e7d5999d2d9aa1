import type { Studies } from '../study.ts';
import { blasius } from './blasius.ts';
import { capillary } from './capillary.ts';
import { machStem } from './mach-stem.ts';
import { vortex } from './vortex.ts';

export const studies: Studies = { ...vortex, capillary, blasius, 'mach-stem': machStem };
