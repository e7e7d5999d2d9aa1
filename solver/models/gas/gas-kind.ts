import { caseOf } from '../../case/case-of.ts';
import type { Case } from '../../case/schema/case.ts';
import { allShapes } from '../../case/schema/geometry.ts';
import { caseError, type KeyPath, required } from '../../case/source.ts';
import type { ModelKind } from '../model.ts';
import { GasModel } from './gas-model.ts';

function checkGasCase(setup: Case): void {
  const { physics, boundaries } = caseOf(setup, 'compressible');
  const { gas } = physics;
  required(setup, 'initial');
  required(setup, 'time');
  const refuse = (path: KeyPath, cause: string): never => {
    throw caseError(setup.source, path, cause);
  };
  for (const key of ['viscosity', 'conductivity'] as const) {
    if (gas[key] > 0)
      refuse(['physics', 'gas', key], 'only an inviscid gas can be run. Remove this key.');
  }
  if (physics.heating) refuse(['physics', 'heating'], 'a heated gas cannot be run');
  for (const [key, boundary] of Object.entries(boundaries)) {
    const { type } = boundary;
    if (type === 'no-slip')
      refuse(['boundaries', key, 'type'], 'an inviscid gas slips along every wall. Use slip.');
  }
  if (setup.numerics.order !== 2) refuse(['numerics', 'order'], 'a gas is solved at order 2');
  for (const { shape, path } of allShapes(setup.geometry)) {
    if (shape.translate?.some(({ kind }) => kind !== 'constant')) {
      refuse([...path, 'translate'], 'the walls round a gas cannot move');
    }
  }
}

export const gasKind: ModelKind = {
  bytesPerCell: 160,
  check: checkGasCase,
  create: (context) => new GasModel(context),
};
