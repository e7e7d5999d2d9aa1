// What the papers on Poisson's and the heat equation share.
import { caseOfKeys } from '../case/parse-case.ts';
import { loadImports } from '../import/load-imports.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { buildMesh } from '../mesh/build-mesh.ts';
import type { ErrorNorms } from '../models/model.ts';
import type { PoissonContext } from '../models/poisson/poisson-model.ts';
import { SOLO } from '../parallel/communicator.ts';
import { runHere } from '../run/run-here.ts';
import { type Comparison, type Convergence, convergence, ORDER_SLACK } from './comparison.ts';

export type Keys = Record<string, unknown>;
export type Norm = keyof ErrorNorms;
/** A paper's error on its finer grid, and its order. */
export type Published = Partial<Record<Norm, readonly [error: number, order: number]>>;

/** Where a paper states its set-up fully, our error may be this many times its own. */
export const MOST_ERROR_RATIO = 2;

export const dirichlet = (value: string | number) => ({ type: 'dirichlet', value });

export const ball = (center: readonly number[], radius: number) => ({
  type: 'sphere',
  name: 'body',
  center,
  radius,
});

export const unitDomain = (cells: readonly number[]) => ({
  min: cells.map(() => 0),
  max: cells.map(() => 1),
  cells,
});

/** A case whose solution is given on all boundaries, unless `keys` say otherwise. */
export function poissonKeys(phi: string, source: string | number, keys: Keys): Keys {
  return {
    physics: { model: 'poisson', source },
    boundaries: { default: dirichlet(phi) },
    numerics: { tolerance: 1e-12 },
    exact: { phi },
    ...keys,
  };
}

/** Those of a case's one field. */
export async function errorsOf(keys: Keys): Promise<ErrorNorms> {
  const { errors, failure } = await runHere(caseOfKeys({ ...keys, output: { frames: false } }));
  if (failure) throw new Error(failure);
  return Object.values(errors)[0];
}

export async function contextOf(keys: Keys): Promise<PoissonContext> {
  const setup = caseOfKeys(keys);
  const mesh = buildMesh(setup, await loadImports(setup), SOLO);
  return { setup, mesh, engine: createSimdEngine(), communicator: SOLO };
}

/** Weighted by volume. */
export function normsOf(errors: readonly (readonly [error: number, volume: number])[]): ErrorNorms {
  const mean = (power: number): number =>
    errors.reduce((sum, [error, volume]) => sum + volume * Math.abs(error) ** power, 0);
  const linf = errors.reduce((largest, [error]) => Math.max(largest, Math.abs(error)), 0);
  return { l1: mean(1) / mean(0), l2: Math.sqrt(mean(2) / mean(0)), linf };
}

interface Demands {
  readonly isFullyStated?: boolean;
  /** Where the paper's last two grids happen to give a higher order than these, these count. */
  readonly mostOrders?: Partial<ErrorNorms>;
}

export function compareNorms(
  name: string,
  [coarse, fine]: readonly ErrorNorms[],
  published: Published,
  { isFullyStated = true, mostOrders = {} }: Demands = {},
): Comparison[] {
  return Object.entries(published).map(([key, [error, order]]) => {
    const norm = key as Norm;
    const paper: Convergence = { error, order };
    return {
      quantity: `${name}, ${norm}`,
      ours: convergence(coarse[norm], fine[norm]),
      paper,
      leastOrder: Math.min(order, mostOrders[norm] ?? order) - ORDER_SLACK,
      ...(isFullyStated && { mostErrorRatio: MOST_ERROR_RATIO }),
    };
  });
}
