// What the papers on Poisson's and the heat equation share.
import { caseOfKeys } from '../../case/parse-case.ts';
import { loadImports } from '../../import/load-imports.ts';
import { createSimdEngine } from '../../kernel/simd-engine.ts';
import { buildMesh } from '../../mesh/build-mesh.ts';
import type { ErrorNorms } from '../../models/model.ts';
import type { PoissonContext } from '../../models/poisson/poisson-model.ts';
import { SOLO } from '../../parallel/communicator.ts';
import type { Keys } from './keys.ts';
import { summaryOf } from './runs.ts';

export const dirichlet = (value: string | number): Keys => ({ type: 'dirichlet', value });

/** A case whose solution is given on all boundaries, unless `keys` say otherwise. */
export function poissonKeys(phi: string, source: string | number, keys?: Keys): Keys {
  return {
    physics: { model: 'poisson', source },
    boundaries: { default: dirichlet(phi) },
    numerics: { tolerance: 1e-12 },
    exact: { phi },
    ...keys,
  };
}

/** Those of the one field for which a case has an exact solution. */
export const errorsOf = async (keys: Keys): Promise<ErrorNorms> =>
  Object.values((await summaryOf(keys)).errors)[0];

export async function contextOf(keys: Keys): Promise<PoissonContext> {
  const setup = caseOfKeys(keys);
  const mesh = buildMesh(setup, await loadImports(setup), SOLO);
  return { setup, mesh, engine: createSimdEngine(), communicator: SOLO };
}
