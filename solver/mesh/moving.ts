import type { Case } from '../case/schema/case.ts';
import { allShapes } from '../case/schema/geometry.ts';

export const hasMovingWalls = ({ geometry }: Case): boolean =>
  allShapes(geometry).some(({ shape }) => shape.translate?.some(({ kind }) => kind !== 'constant'));
