import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { caseFile, KERF, runCommand } from './testing/command.ts';
import { LONG_CASES } from './testing/long-cases.ts';
import { resume, SMALL_CASES } from './testing/runs.ts';

const RANKS = process.env.KERF_RANKS?.split(',');
const LAUNCHERS = ['mpirun.openmpi', 'mpirun.mpich'].filter(
  (launcher) => spawnSync(launcher, ['--version']).status === 0,
);
/** `KERF_RANKS=1,2,4` tries each model on more ranks, and on each MPI. */
const JOBS = RANKS
  ? LAUNCHERS.flatMap((launcher) => RANKS.map((ranks) => [launcher, ranks]))
  : LAUNCHERS.slice(0, 1).map((launcher) => [launcher, '2']);
const env = {
  ...process.env,
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_mpi_yield_when_idle: '1',
};

function runUnder(launcher, ranks, keys) {
  const { file, out } = caseFile(keys);
  const command = [process.execPath, KERF, 'run', file, '--out', out, '--mpi', '--json'];
  const options = { encoding: 'utf8', env, timeout: 100_000 };
  return { out, ...spawnSync(launcher, ['-n', ranks, ...command], options) };
}

function expectAgreement(summary, alone, ranks) {
  expect([summary.threads, summary.mesh]).toEqual([Number(ranks), alone.mesh]);
  for (const [field, value] of Object.entries(alone.monitors.lee)) {
    expect(summary.monitors.lee[field]).toBeCloseTo(value, 8);
    for (const end of [0, 1]) {
      expect(summary.ranges[field][end]).toBeCloseTo(alone.ranges[field][end], 6);
    }
  }
}

it.for(Object.keys(LONG_CASES))('%s is the same on four threads and under MPI', (name) => {
  const keys = LONG_CASES[name];
  const [alone, shared] = ['1', '4'].map(
    (threads) => runCommand(keys, '--threads', threads).summary,
  );
  expect(alone.mesh.levels[0].boxes).toBe(4);
  expectAgreement(shared, alone, 4);
  for (const [launcher, ranks] of JOBS) {
    expectAgreement(JSON.parse(runUnder(launcher, ranks, keys).stdout), alone, ranks);
  }
});

describe('where small boxes of ratio 8 cross a wall', () => {
  const scene = {
    domain: { min: [0, 0], max: [1, 1], cells: [14, 18] },
    geometry: { solid: [{ type: 'sphere', center: [0.52, 0.47], radius: 0.23 }] },
    refinement: {
      levels: 1,
      ratio: 8,
      where: [{ when: 'abs(hypot(x - 0.3, y - 0.3) - 0.3) < 0.03' }],
    },
    numerics: { tolerance: 1e-12 },
  };
  const models = {
    poisson: {
      physics: { model: 'poisson', source: 'sin(5 * x) + y', reaction: 1 },
      monitors: [{ name: 'moment', type: 'integral', of: 'x * phi' }],
    },
    incompressible: {
      physics: { model: 'incompressible', viscosity: 0.001 },
      initial: { velocity: ['sin(9 * y)', 'sin(7 * x + 8 * y)'] },
      time: { end: 1, maxSteps: 2 },
      monitors: [{ name: 'moment', type: 'integral', of: 'x * v^2' }],
    },
  };

  it.for(Object.keys(models))('%s is the same on five threads as on one', (model) => {
    const [alone, shared] = ['1', '5'].map(
      (threads) => runCommand({ ...scene, ...models[model] }, '--threads', threads).summary,
    );
    expect(alone.mesh.levels[1].boxes).toBeGreaterThan(3);
    expect(shared.monitors.moment.value).toBeCloseTo(alone.monitors.moment.value, 11);
  });
});

describe.for(LAUNCHERS)('under %s', (launcher) => {
  it("a job's checkpoint goes on on one thread", () => {
    const keys = LONG_CASES['an adaptive gas'];
    const further = ['--set', 'time.maxSteps=5', '--threads', '1'];
    const { summary } = resume(runUnder(launcher, '2', keys).out, ...further);
    expect(summary.stateHash).toBe(runCommand(keys, ...further).summary.stateHash);
  });

  it('a fault ends the job with its message, once', () => {
    const initial = { density: 1, pressure: '0.9 - y' };
    const { status, stderr } = runUnder(launcher, '2', { ...SMALL_CASES.compressible, initial });
    expect(status).toBeGreaterThan(0);
    expect(stderr.match(/initial\.pressure/g)).toHaveLength(1);
  });
});
