import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { caseFile, KERF, runCommand } from './testing/command.ts';
import { resume, SMALL_CASES } from './testing/runs.ts';

/** `KERF_RANKS=1,2,4` tries more. */
const RANKS = (process.env.KERF_RANKS ?? '2').split(',');
const env = {
  ...process.env,
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_mpi_yield_when_idle: '1',
};

describe.for(['mpirun.openmpi', 'mpirun.mpich'])('under %s', (launcher) => {
  const isMissing = spawnSync(launcher, ['--version']).status !== 0;

  function runOn(ranks, keys, ...words) {
    const { file, out } = caseFile(keys);
    const command = [process.execPath, KERF, 'run', file, '--out', out, '--mpi', '--json'];
    const options = { encoding: 'utf8', env, timeout: 100_000 };
    return { out, ...spawnSync(launcher, ['-n', ranks, ...command, ...words], options) };
  }

  it.skipIf(isMissing).for(Object.keys(SMALL_CASES))('%s agrees with one thread', (model) => {
    const { time } = SMALL_CASES[model];
    const keys = { ...SMALL_CASES[model], time: time && { ...time, maxSteps: 6 } };
    const alone = runCommand(keys).summary;
    for (const ranks of RANKS) {
      const { status, stdout, out } = runOn(ranks, keys);
      expect(status).toBe(0);
      const summary = JSON.parse(stdout);
      expect([summary.threads, summary.mesh]).toEqual([Number(ranks), alone.mesh]);
      for (const [field, value] of Object.entries(alone.monitors.lee)) {
        expect(summary.monitors.lee[field]).toBeCloseTo(value, 9);
      }
      if (model !== 'compressible') continue;
      expect(resume(out, '--threads', ranks).summary.stateHash).toBe(summary.stateHash);
    }
  });

  it.skipIf(isMissing)('a fault ends the job with its message, once', () => {
    const initial = { density: 1, pressure: '0.9 - y' };
    const { status, stderr } = runOn('2', { ...SMALL_CASES.compressible, initial });
    expect(status).toBeGreaterThan(0);
    expect(stderr.match(/initial\.pressure/g)).toHaveLength(1);
  });
});
