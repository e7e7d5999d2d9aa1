import type { Studies } from '../study.ts';
import { diverging, projection } from './convergence.ts';
import { halfCylinder } from './half-cylinder.ts';

export const studies: Studies = { projection, diverging, 'half-cylinder': halfCylinder };
