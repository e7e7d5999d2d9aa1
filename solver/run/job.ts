import { availableParallelism } from 'node:os';
import { refinementOf } from '../adapt/schedule.ts';
import type { Case } from '../case/schema/case.ts';
import { boxOfSize, cellCount } from '../common/box.ts';
import { loadImports } from '../import/load-imports.ts';
import type { AddressType } from '../kernel/allocator.ts';
import { modelKindOf } from '../models/models.ts';
import { checkFolder } from './folder.ts';
import type { Job } from './simulation.ts';

/** With fewer cells than this for each, more threads cost more than they save. */
const CELLS_PER_THREAD = 16_000;
const WIDE_BYTES = 2 ** 31;

export interface JobOptions extends Pick<Job, 'isResumed' | 'checkpointSeconds'> {
  readonly setup: Case;
  /** A new or empty folder, or with `overwrite` or `isResumed` that of an earlier run. */
  readonly out: string;
  readonly overwrite?: boolean;
}

/** What is refined is taken to be a wall or a front, so its cells grow as an area does. */
function likelyCells(setup: Case): number {
  const { domain, refinement } = setup;
  const growth = refinement.ratios.reduce(
    (sum, _, level) => sum + refinementOf(setup, level + 1) ** (domain.dimension - 1),
    1,
  );
  return growth * cellCount(boxOfSize(domain.cells));
}

export const defaultThreads = (setup: Case): number =>
  Math.min(availableParallelism(), Math.ceil(likelyCells(setup) / CELLS_PER_THREAD));

/** 64-bit addresses are somewhat slower, so they are for a share that may come near 4 GiB. */
export const addressTypeFor = (setup: Case, ranks: number): AddressType =>
  (likelyCells(setup) * modelKindOf(setup).bytesPerCell) / ranks > WIDE_BYTES ? 'i64' : 'i32';

export async function prepareJob(options: JobOptions): Promise<Job> {
  const { setup, out, overwrite = false, isResumed, checkpointSeconds } = options;
  modelKindOf(setup).check(setup);
  if (!isResumed) checkFolder(out, overwrite);
  const start = performance.now();
  const imports = await loadImports(setup);
  const importSeconds = (performance.now() - start) / 1000;
  return { setup, imports, out, importSeconds, isResumed, checkpointSeconds };
}
