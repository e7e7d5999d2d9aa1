import { spawnSync } from 'node:child_process';
import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCommand } from '../../main/cli/testing/command.ts';
import { ball, IDEAL_GAS } from '../models/gas/testing/cases.ts';
import { listFrames, readSnapshot } from './read-frames.ts';

const PYTHON = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', 'import vtkmodules.vtkIOXML']).status === 0,
);

/** A thin shell, whose cells are split, round a solid ball, in the middle of the domain. */
function shellCase(cells) {
  const center = [3, 0.5, 0.5].slice(0, cells.length);
  const shell = { type: 'difference', of: [ball(center, 0.401), ball(center, 0.4)] };
  return {
    domain: { min: [2, 0, 0].slice(0, cells.length), max: [4, 1, 1].slice(0, cells.length), cells },
    geometry: { solid: [shell, ball(center, 0.2)] },
    physics: IDEAL_GAS,
    initial: { density: 'x + y', pressure: 'x < 2.4 ? 5 : 1' },
    time: { end: 0.1 },
  };
}

function densityAt(folder, cells, place) {
  const portion = { low: place, high: place, margin: 0, names: ['density'] };
  return readSnapshot(folder, listFrames(folder)[0], cells, portion).levels[0].parts[0];
}

describe('frames', () => {
  it.skipIf(!PYTHON).each([[[150, 40]], [[40, 14, 12]]])('are read by VTK: %j', (cells) => {
    const { out, summary } = runCommand(shellCase(cells), '--threads', '2');
    const script = join(import.meta.dirname, 'testing', 'read_with_vtk.py');
    const { stdout, stderr } = spawnSync(PYTHON, [script, out], { encoding: 'utf8' });
    expect(stderr).toBe('');
    const found = JSON.parse(stdout);
    expect(found.boxes).toBeGreaterThan(1);
    expect(found.arrays).toEqual(
      expect.arrayContaining(['density', 'u', 'v', 'pressure', 'temperature']),
    );
    expect(found.volume).toBeCloseTo(summary.mesh.fluidVolume, 10);
    expect(found.mass).toBeCloseTo(summary.totals.mass.final, 10);
    expect(found.moment / found.volume).toBeCloseTo(3, 3);
    expect(found.bounds).toEqual(
      [2, 4, 0, 1, 0, cells.length - 2].map((end) => expect.closeTo(end, 12)),
    );
    expect(found.visible).toBeLessThan(cells.reduce((a, b) => a * b));
  });

  it.each(['single', 'double'])(
    'are read back in %s precision, with no value in the solid',
    (precision) => {
      const { out } = runCommand({ ...shellCase([200, 20]), output: { precision } });
      const cellAt = (x) => densityAt(out, [200, 20, 1], [x, 0.51, 0.5]).fields;
      expect(cellAt(0).density[0]).toBeCloseTo(2.005 + 0.525, 6);
      expect(cellAt(1).density[0]).toBeCloseTo(3.995 + 0.525, 6);
      expect(cellAt(0.5)).toEqual({
        density: new Float32Array(1),
        volumeFraction: new Float32Array(1),
      });
    },
  );

  it('are reported when they are cut off', () => {
    const { out } = runCommand(shellCase([20, 10]));
    const folder = join(out, 'frames', 'frame-00000');
    truncateSync(join(folder, readdirSync(folder)[0]), 2000);
    expect(() => densityAt(out, [20, 10, 1], [0, 0, 0])).toThrow(/\.vti: .*cut off/);
  });
});
