import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Case } from '../case/schema/case.ts';
import { loadImports } from '../import/load-imports.ts';
import type { Engine } from '../kernel/engine.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { modelKindOf } from '../models/models.ts';
import { SOLO } from '../parallel/communicator.ts';
import { Simulation } from './simulation.ts';
import type { Summary } from './summary.ts';
import { UNSUPERVISED } from './supervision.ts';

/** Runs a case on the calling thread and keeps only its summary, for benchmarks and checks. */
export async function runHere(setup: Case, engine: Engine = createSimdEngine()): Promise<Summary> {
  modelKindOf(setup).check(setup);
  const imports = await loadImports(setup);
  const out = mkdtempSync(join(tmpdir(), 'kerf-'));
  try {
    const job = { setup, imports, out, importSeconds: 0, isThrowaway: true };
    return new Simulation(job, { engine, communicator: SOLO, supervisor: UNSUPERVISED }).run();
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
