import type { Studies } from '../study.ts';
import { advection } from './advection.ts';
import { cavity } from './cavity.ts';
import { elliptic } from './elliptic.ts';
import { projection } from './projection.ts';
import { sill } from './sill.ts';

export const studies: Studies = { ...advection, ...elliptic, ...projection, cavity, sill };
