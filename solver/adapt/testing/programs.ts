import { Probes } from '../../operators/probes.ts';
import { stateHash } from '../../run/results.ts';
import { StillModel } from './still-model.ts';

/** For `onRanks`: what some regrids make of a field. */
export function regridded(communicator, keys) {
  const formulas = { density: 'sin(9*x) + y^2', u: 'y^2', v: 'x * y' };
  const model = new StillModel(keys, formulas, { communicator });
  for (const time of [0, 0, 0.2, 0.5]) model.regrid(time);
  model.averageDown();
  const { levels, fields } = model.solution.view(['density', 'vorticity']);
  return {
    hash: stateHash(model.solution),
    boxes: model.mesh.levels.map(({ boxes }) => boxes),
    probed: new Probes([[0.7, 0.55, 0]], () => 'everywhere').read(model.mesh, levels, fields),
  };
}
