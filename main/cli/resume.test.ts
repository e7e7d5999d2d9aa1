import { spawnSync } from 'node:child_process';
import {
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { caseFile, KERF, kerf, runCommand } from './testing/command.ts';
import { monitorText, resume, SMALL_CASES, startUntil } from './testing/runs.ts';

/** `KERF_KILLS=100` makes it a campaign. */
const KILLS = Number(process.env.KERF_KILLS ?? 3);
const BLAST = { ...SMALL_CASES.compressible, output: { every: 0.04, checkpointEvery: 0.03 } };
const UP_TO = (steps) => ['--set', `time.maxSteps=${steps}`];

const checkpointsOf = (out) =>
  readdirSync(join(out, 'checkpoints')).map((name) => join(out, 'checkpoints', name));

/** Every file that a run has written, but those that tell how long it took. */
function contentsOf(out) {
  const files = readdirSync(out, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(out.length))
    .filter((path) => !/checkpoints|summary/.test(path));
  return Object.fromEntries(files.map((path) => [path, readFileSync(out + path, 'latin1')]));
}

const courseOf = (summary) => ({
  ...summary,
  seconds: 0,
  stages: 0,
  peakMemoryBytes: 0,
  warnings: [],
});

describe('kerf resume', () => {
  it.each(Object.keys(SMALL_CASES).filter((model) => model !== 'poisson'))(
    'goes on bit for bit, and to round-off on more threads: %s',
    (model) => {
      const whole = runCommand(SMALL_CASES[model], ...UP_TO(14));
      const { out } = runCommand(SMALL_CASES[model], ...UP_TO(5));
      expect(courseOf(resume(out, ...UP_TO(14)).summary)).toEqual(courseOf(whole.summary));
      expect(monitorText(out)).toBe(monitorText(whole.out));
      const [one, two] = [
        resume(out, ...UP_TO(17)),
        resume(whole.out, ...UP_TO(17), '--threads', '2'),
      ];
      for (const [field, value] of Object.entries(one.summary.monitors.lee)) {
        expect(two.summary.monitors.lee[field]).toBeCloseTo(value, 9);
      }
    },
  );

  it('loses nothing to a kill at any moment', { timeout: 60_000 * KILLS }, async () => {
    const whole = runCommand(BLAST);
    const moment = fc.tuple(fc.nat(whole.summary.steps), fc.nat(20));
    for (const [rows, delay] of fc.sample(moment, { seed: 1, numRuns: KILLS, unbiased: true })) {
      const { file, out } = caseFile(BLAST);
      const { child, exited } = await startUntil(rows, out, 'run', file, '--out', out);
      await sleep(delay);
      child.kill('SIGKILL');
      await exited;
      expect(courseOf(resume(out).summary)).toEqual(courseOf(whole.summary));
      expect(contentsOf(out)).toEqual(contentsOf(whole.out));
    }
  });

  it('falls back from a damaged checkpoint, says so, and refuses when none is whole', () => {
    const { out, summary } = runCommand(BLAST);
    const before = contentsOf(out);
    const arrays = join(checkpointsOf(out)[1], 'rank-0.bin');
    const bytes = readFileSync(arrays);
    bytes[bytes.length >> 1] ^= 1;
    writeFileSync(arrays, bytes);
    const resumed = resume(out);
    expect(resumed.stderr).toMatch(/Warning: The checkpoint .* is damaged/);
    expect(courseOf(resumed.summary)).toEqual(courseOf(summary));
    for (const folder of checkpointsOf(out)) truncateSync(join(folder, 'manifest.bin'), 100);
    expect(resume(out)).toMatchObject({ status: 2, stderr: expect.stringMatching(/every check/) });
    rmSync(join(out, 'checkpoints'), { recursive: true });
    expect(resume(out).stderr).toMatch(/has no checkpoint/);
    expect(contentsOf(out)).toEqual(before);
  });

  it.skipIf(process.platform === 'win32')('goes on after a write has failed', () => {
    const { out } = runCommand(BLAST, ...UP_TO(6));
    const [checkpoints, list] = [checkpointsOf(out), contentsOf(out)['/frames.pvd']];
    const command = [process.execPath, KERF, 'resume', out, ...UP_TO(12)];
    const cramped = spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', ...command]);
    expect(cramped.status).toBe(1);
    expect(String(cramped.stderr)).toMatch(/cannot be written: it would be larger/);
    expect([checkpointsOf(out), contentsOf(out)['/frames.pvd']]).toEqual([checkpoints, list]);
    expect(resume(out).summary.stateHash).toBe(runCommand(BLAST, ...UP_TO(12)).summary.stateHash);
  });

  it('keeps the columns of monitors that are dropped, and adds new ones', () => {
    const { out } = runCommand(SMALL_CASES.heat, ...UP_TO(1));
    const monitors = 'monitors=[{ name: "a,b", type: min, of: 7 }]';
    resume(out, ...UP_TO(2), '--set', monitors, '--set', 'time.step=0.02');
    resume(out, ...UP_TO(3));
    expect(monitorText(out)).toMatch(
      /^time,lee.temperature,"a,b.value"\n0.01,[\d.e-]+,NaN\n0.03,NaN,7\n0.05,NaN,7\n$/,
    );
  });

  it('refuses a changed domain, geometry or file by name', () => {
    const image = { type: 'image', file: 'rock.raw', size: [2, 2], dataType: 'uint8' };
    const geometry = { solid: [{ ...image, spacing: 0.1, threshold: 5 }] };
    const { file, folder, out } = caseFile({ ...BLAST, geometry });
    writeFileSync(join(folder, 'rock.raw'), Uint8Array.of(9, 0, 0, 0));
    expect(kerf('run', file, '--out', out, ...UP_TO(1)).status).toBe(0);
    const refusal = (pattern) => ({ status: 2, stderr: expect.stringMatching(pattern) });
    expect(resume(out, '--set', 'domain.max=[3, 1]')).toMatchObject(refusal(/domain/));
    writeFileSync(join(folder, 'rock.raw'), Uint8Array.of(8, 0, 0, 0));
    expect(resume(out)).toMatchObject(refusal(/geometry.solid\[0\].file: what this file holds/));
    const copy = join(out, 'case.yaml');
    writeFileSync(copy, readFileSync(copy, 'utf8').replace(/(threshold"?: )5/, '$14'));
    expect(resume(out)).toMatchObject(refusal(/geometry: this has changed/));
  });

  it('refuses a changed table by name, and an end that has passed', () => {
    const boundaries = { disc: { type: 'dirichlet', value: 'warmth(t)' } };
    const tables = { warmth: { file: 'warmth.csv' } };
    const { file, folder, out } = caseFile({ ...SMALL_CASES.heat, tables, boundaries });
    writeFileSync(join(folder, 'warmth.csv'), '0,0\n1,1\n');
    kerf('run', file, '--out', out, ...UP_TO(2));
    expect(resume(out, '--set', 'time.end=0.01').stderr).toMatch(/time.end.* t = 0.02 s already/);
    writeFileSync(join(folder, 'warmth.csv'), '0,0\n1,2\n');
    expect(resume(out).stderr).toMatch(/tables.warmth.file: what this file holds/);
  });

  it("spares a folder of the user's that happens to hold a case.yaml", () => {
    const { file, folder } = caseFile(SMALL_CASES.heat);
    renameSync(file, join(folder, 'case.yaml'));
    writeFileSync(join(folder, 'frames'), 'mine');
    expect(resume(folder).stderr).toMatch(/no run's folder/);
    expect(readFileSync(join(folder, 'frames'), 'utf8')).toBe('mine');
  });

  it.skipIf(process.platform !== 'linux')('keeps out of a folder that is in use', async () => {
    const { file, out } = caseFile({ ...SMALL_CASES.compressible, time: { end: 1e3 } });
    const { child, exited } = await startUntil(1, out, 'run', file, '--out', out);
    child.kill('SIGSTOP');
    const second = resume(out);
    for (const signal of ['SIGCONT', 'SIGTERM']) child.kill(signal);
    await exited;
    expect(second).toMatchObject({ status: 2, stderr: expect.stringMatching(/another run/) });
    expect(checkpointsOf(out)).toHaveLength(1);
  });
});
