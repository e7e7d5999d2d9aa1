import type { Case } from '../case/schema/case.ts';
import type { ModelName } from '../case/schema/fields.ts';
import { required } from '../case/source.ts';
import { gasKind } from './gas/gas-kind.ts';
import { DIFFUSIVE_BYTES_PER_CELL, hasDiffusion } from './gas/viscous/needs.ts';
import { heatKind } from './heat/heat-model.ts';
import { flowKind } from './incompressible/flow-model.ts';
import type { ModelKind } from './model.ts';
import { poissonKind } from './poisson/poisson-kind.ts';

const KINDS: Record<ModelName, ModelKind> = {
  compressible: gasKind,
  incompressible: flowKind,
  heat: heatKind,
  poisson: poissonKind,
};

export function modelKindOf(setup: Case): ModelKind {
  const kind = KINDS[required(setup, 'physics').model];
  return hasDiffusion(setup) ? { ...kind, bytesPerCell: DIFFUSIVE_BYTES_PER_CELL } : kind;
}
