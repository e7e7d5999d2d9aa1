import type { Case } from '../case/schema/case.ts';
import type { ModelName } from '../case/schema/fields.ts';
import { caseError, required } from '../case/source.ts';
import { gasKind } from './gas/gas-kind.ts';
import { heatKind } from './heat/heat-model.ts';
import type { ModelKind } from './model.ts';
import { poissonKind } from './poisson/poisson-kind.ts';

const KINDS: Partial<Record<ModelName, ModelKind>> = {
  compressible: gasKind,
  poisson: poissonKind,
  heat: heatKind,
};

export function modelKindOf(setup: Case): ModelKind {
  const { model } = required(setup, 'physics');
  const kind = KINDS[model];
  if (kind) return kind;
  throw caseError(setup.source, ['physics', 'model'], `a ${model} case can be meshed, but not run`);
}
