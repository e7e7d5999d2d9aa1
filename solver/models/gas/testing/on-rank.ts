import { caseOfKeys } from '../../../case/parse-case.ts';
import { Remesher } from '../../../adapt/remesher.ts';
import { importsOf } from '../../../geometry/testing/meshes.ts';
import { createScalarEngine } from '../../../kernel/scalar-engine.ts';
import { Solution } from '../../../operators/solution.ts';
import { SOLO } from '../../../parallel/communicator.ts';
import { stateHash } from '../../../run/results.ts';
import { GasModel } from '../gas-model.ts';

/** A gas on the first mesh of its case. */
export function modelOf(keys, communicator = SOLO) {
  const setup = caseOfKeys(keys);
  const remesher = new Remesher({ setup, imports: importsOf({}), communicator }, {});
  const engine = createScalarEngine();
  return { remesher, model: new GasModel({ setup, mesh: remesher.first, engine, communicator }) };
}

/** For `onRanks`: the hash of the state after some steps, each followed by a regrid. */
export function hashAfterSteps(communicator, { steps, ...keys }) {
  const { model, remesher } = modelOf(keys, communicator);
  const solution = new Solution(model);
  for (let step = 0, time = 0; step < steps; step++) {
    const dt = model.stableStep(time, Infinity);
    model.advance(time, dt);
    solution.forget();
    model.regrid(remesher.follow(solution, (time += dt)));
  }
  solution.forget();
  return {
    hash: stateHash(solution),
    owners: model.mesh.levels.map(({ owners }) => new Set(owners).size),
  };
}
