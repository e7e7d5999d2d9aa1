import { expect, it } from 'vitest';
import { SMALL_CASES } from '../../main/cli/testing/runs.ts';
import { caseOfKeys } from '../case/parse-case.ts';
import { createSimdEngine } from '../kernel/simd-engine.ts';
import { addressTypeFor } from './job.ts';
import { runHere } from './run-here.ts';

it('takes 64-bit addresses only for a share of gigabytes', () => {
  const domain = { min: [0, 0], max: [1, 1], cells: [8000, 8000] };
  const setup = caseOfKeys({ ...SMALL_CASES.compressible, domain, refinement: undefined });
  expect([1, 64].map((ranks) => addressTypeFor(setup, ranks))).toEqual(['i64', 'i32']);
});

it.each(['compressible', 'poisson'])('gives the same state beyond 4 GiB: %s', async (model) => {
  const setup = caseOfKeys({ ...SMALL_CASES[model], output: { frames: false } });
  const engine = createSimdEngine('i64');
  // Pages that are never touched take no memory.
  engine.heap.doubles(2 ** 29);
  expect((await runHere(setup, engine)).stateHash).toBe((await runHere(setup)).stateHash);
});
