import type { Studies } from '../study.ts';
import { disc, sphere } from './pipe.ts';
import { repeatedProjection } from './repeated-projection.ts';
import { wake } from './wake.ts';

export const studies: Studies = { disc, sphere, 'repeated-projection': repeatedProjection, wake };
