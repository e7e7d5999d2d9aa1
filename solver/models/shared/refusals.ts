import type { Case } from '../../case/schema/case.ts';
import { caseError } from '../../case/source.ts';
import { movingShapes } from '../../mesh/moving.ts';

export function refuseMovingShapes(setup: Case): void {
  const [moving] = movingShapes(setup);
  if (!moving) return;
  const path = [...moving.path, 'translate'];
  throw caseError(setup.source, path, 'only the heat model has walls that move');
}

export function refuseFourthOrder({ numerics, source }: Case): void {
  if (numerics.order === 2) return;
  throw caseError(source, ['numerics', 'order'], 'only the poisson model is solved at order 4');
}
