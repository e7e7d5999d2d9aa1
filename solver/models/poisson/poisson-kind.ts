import type { ModelKind } from '../model.ts';
import { refuseMovingShapes } from '../shared/refusals.ts';
import { MeanPoissonModel } from './mean-model.ts';
import { PoissonModel } from './poisson-model.ts';

export const poissonKind: ModelKind = {
  bytesPerCell: 450,
  check: refuseMovingShapes,
  create: (context) =>
    context.setup.numerics.order === 4 ? new MeanPoissonModel(context) : new PoissonModel(context),
};
