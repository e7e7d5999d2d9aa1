import type { Case } from '../../case/schema/case.ts';
import { allShapes } from '../../case/schema/geometry.ts';
import { caseError, type KeyPath } from '../../case/source.ts';

/** The keys of the shapes that move. */
export const movingShapes = ({ geometry }: Case): KeyPath[] =>
  allShapes(geometry)
    .filter(({ shape }) => shape.translate?.some(({ kind }) => kind !== 'constant'))
    .map(({ path }) => [...path, 'translate']);

export function refuseMovingShapes(setup: Case): void {
  const [path] = movingShapes(setup);
  if (path) throw caseError(setup.source, path, 'only the heat model has walls that move');
}

export function refuseFourthOrder({ numerics, source }: Case): void {
  if (numerics.order === 2) return;
  throw caseError(source, ['numerics', 'order'], 'only the poisson model is solved at order 4');
}
