import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  ball,
  driftOf,
  IDEAL_GAS,
  tube,
  unitDomain,
} from '../../solver/models/gas/testing/cases.ts';
import { listFrames } from '../../solver/output/read-frames.ts';
import { caseFile, KERF, kerf, runCommand } from './testing/command.ts';

const BLAST = {
  domain: unitDomain(24, 20),
  geometry: { solid: [ball([0.6, 0.5], 0.15, 'disc')] },
  physics: IDEAL_GAS,
  initial: { density: 1, pressure: 'x < 0.25 ? 10 : 1' },
  time: { end: 0.1 },
};

const linesOf = (...path) =>
  readFileSync(join(...path), 'utf8')
    .trim()
    .split('\n');

describe('kerf run', () => {
  it('writes the case, the summary, a row for each step and frames on time', () => {
    const monitors = [
      { name: 'p', type: 'probe', at: [0.3, 0.5] },
      { name: 'mass', type: 'integral', of: 'density' },
      { name: 'far', type: 'max', of: 'x + 0 * u' },
    ];
    const { summary, out, stderr } = runCommand(
      { ...BLAST, monitors },
      '--set',
      'output.every=0.04',
    );
    expect(summary).toMatchObject({ version: 1, status: 'finished', time: 0.1 });
    expect(JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'))).toEqual(summary);
    expect(summary.monitors.mass.value).toBeCloseTo(summary.mesh.fluidVolume, 12);
    expect(summary.monitors.far.value).toBeCloseTo(1 - 1 / 48, 12);
    const [head, ...rows] = linesOf(out, 'monitors.csv');
    expect(head).toBe('time,p.density,p.u,p.v,p.pressure,p.temperature,mass.value,far.value');
    expect(rows).toHaveLength(summary.steps);
    expect(listFrames(out).map(({ time }) => time)).toEqual([0, 0.04, 0.08, 0.1]);
    expect(stderr).toMatch(/100%/);
    const again = kerf('run', join(out, 'case.yaml'), '--out', join(out, 'again'), '--json');
    expect(JSON.parse(again.stdout).stateHash).toBe(summary.stateHash);
  });

  it('gives a linear field exactly along a line, up to a wall', () => {
    const monitors = [{ name: 'cut', type: 'line', from: [0.1, 0.5], to: [0.9, 0.5], points: 17 }];
    const initial = { density: '1 + x + 2 * y', pressure: 1 };
    const { out } = runCommand({
      ...BLAST,
      initial,
      monitors,
      numerics: { limiter: 'none' },
      time: { end: 0 },
    });
    const [head, ...rows] = linesOf(out, 'lines', 'cut-00000.csv').map((line) => line.split(','));
    expect(head.slice(0, 5)).toEqual(['time', 'distance', 'x', 'y', 'density']);
    expect(rows).toHaveLength(12);
    for (const row of rows) expect(Number(row[4])).toBeCloseTo(2 + Number(row[2]), 12);
  });

  it("keeps a monitor's name as text, and inside the folder", () => {
    const monitors = [
      { name: '=1+1,"a"', type: 'min', of: 'density' },
      { name: '../../up', type: 'line', from: [0, 0.1], to: [1, 0.1] },
    ];
    const { out } = runCommand({ ...BLAST, monitors, time: { end: 0 } });
    expect(linesOf(out, 'monitors.csv')).toEqual([`time,"'=1+1,""a"".value"`]);
    expect(readdirSync(join(out, 'lines'))).toEqual(['______up.0-00000.csv']);
  });

  it.each([
    [
      [300, 140],
      [1, 0.02],
    ],
    [
      [40, 36, 34],
      [1, 0.05, 0.03],
    ],
  ])('reaches the same state on any number of threads: %j', (cells, direction) => {
    const middle = cells.map(() => 0.5);
    const slot = {
      type: 'difference',
      of: [ball(middle, 0.3), tube(middle, direction, 0.3 / cells[1]).shape],
    };
    const keys = {
      ...BLAST,
      domain: { ...unitDomain(...cells), periodic: ['y'] },
      geometry: { solid: [slot] },
      boundaries: { xmin: { type: 'outflow' } },
      time: { end: 0.06 },
      output: { frames: false },
    };
    const [one, ...others] = ['1', '2', '3'].map(
      (threads) => runCommand(keys, '--threads', threads).summary,
    );
    expect(others.map(({ stateHash }) => stateHash)).toEqual([one.stateHash, one.stateHash]);
    expect(Math.max(...others.map(driftOf))).toBeLessThan(1e-12);
  });

  it('stops at maxSteps with status 0, and fails with status 1 and its last good frame', () => {
    const stopped = runCommand(BLAST, '--set', 'time.maxSteps=3');
    expect(stopped).toMatchObject({ status: 0, summary: { status: 'stopped', steps: 3 } });
    const failed = runCommand({ ...BLAST, time: { end: 1, step: 0.02 } }, '--threads', '2');
    expect(failed).toMatchObject({ status: 1, summary: { status: 'failed' } });
    expect(failed.stderr).toMatch(/no longer positive at \[/);
    expect(listFrames(failed.out).at(-1).time).toBe(failed.summary.time);
  });

  it.skipIf(process.platform === 'win32')('stops in good order on a signal', async () => {
    const { file, out } = caseFile({ ...BLAST, time: { end: 1e9 } });
    const child = spawn(process.execPath, [KERF, 'run', file, '--out', out]);
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(0);
    const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
    expect(summary.status).toBe('stopped');
    expect(listFrames(out).at(-1).time).toBe(summary.time);
  });

  it("replaces an earlier run only when told to, and never anyone else's files", () => {
    const { file, folder, out } = runCommand({ ...BLAST, output: { every: 0.01 } });
    expect(kerf('run', file, '--out', out)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--overwrite/),
    });
    expect(kerf('run', file, '--out', out, '--overwrite', '--set', 'output.every=1').status).toBe(
      0,
    );
    expect(readdirSync(join(out, 'frames'))).toHaveLength(4);
    const notes = join(folder, 'notes');
    mkdirSync(notes);
    writeFileSync(join(notes, 'case.yaml'), 'mine');
    expect(kerf('run', file, '--out', notes, '--overwrite').status).toBe(2);
    expect(readFileSync(join(notes, 'case.yaml'), 'utf8')).toBe('mine');
  });

  it.each([
    [
      { initial: { density: 1, pressure: 'x - 0.5' } },
      /input\.yaml:\d+ {2}initial\.pressure: must be above zero, but is -0\.\d+ at \[/,
    ],
    [{ initial: { temperature: 'sqrt(y - 0.5)', pressure: 1 } }, /initial\.temperature: .*NaN/],
    [{ boundaries: { dsic: { type: 'slip' } } }, /boundaries\.dsic: .*Did you mean "disc"/],
    [
      { boundaries: { xmax: { type: 'outflow', pressure: '-y' } } },
      /boundaries\.xmax\.pressure: must be above zero/,
    ],
    [
      { monitors: [{ name: 'a', type: 'probe', at: [0.6, 0.5] }] },
      /monitors\[0\]\.at: .* not in the fluid/,
    ],
    [{ boundaries: { disc: { type: 'no-slip' } } }, /boundaries\.disc\.type: .*Use slip/],
    [{ time: undefined }, /time: a run needs this section/],
    [{ domain: unitDomain(200_000, 200_000) }, /memory|cells/],
  ])('refuses bad input with status 2 and leaves no folder: %j', (keys, message) => {
    const { status, stderr, out } = runCommand({ ...BLAST, ...keys }, '--threads', '2');
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(status).toBe(2);
    expect(existsSync(out)).toBe(false);
  });
});
