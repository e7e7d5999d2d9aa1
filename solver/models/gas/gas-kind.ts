import { caseOf } from '../../case/case-of.ts';
import { isDiffusive } from '../../case/gases.ts';
import type { Case } from '../../case/schema/case.ts';
import { allShapes } from '../../case/schema/geometry.ts';
import { caseError, type KeyPath, required } from '../../case/source.ts';
import { checkSymmetry } from '../../case/symmetry.ts';
import type { ModelKind } from '../model.ts';
import { GasModel } from './gas-model.ts';

function checkGasCase(setup: Case): void {
  const { physics, boundaries } = caseOf(setup, 'compressible');
  const { gas } = physics;
  required(setup, 'initial');
  required(setup, 'time');
  checkSymmetry(setup);
  const refuse = (path: KeyPath, cause: string): never => {
    throw caseError(setup.source, path, cause);
  };
  for (const [key, boundary] of Object.entries(boundaries)) {
    const path = ['boundaries', key];
    if (boundary.type === 'no-slip' && gas.viscosity === 0)
      refuse([...path, 'type'], 'an inviscid gas slips along every wall. Use slip.');
    const isWall = boundary.type === 'slip' || boundary.type === 'no-slip';
    if (isWall && boundary.temperature && !isDiffusive(gas))
      refuse([...path, 'temperature'], 'the gas has no conductivity, so a wall cannot heat it');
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
