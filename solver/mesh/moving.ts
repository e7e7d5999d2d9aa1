import type { Case } from '../case/schema/case.ts';
import { allShapes, type PlacedShape } from '../case/schema/geometry.ts';
import { isMoving } from '../geometry/shapes/motion.ts';

export const movingShapes = ({ geometry }: Case): PlacedShape[] =>
  allShapes(geometry).filter(({ shape }) => isMoving(shape));

export const hasMovingWalls = (setup: Case): boolean => movingShapes(setup).length > 0;
