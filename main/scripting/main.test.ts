// Tests the built package, by its name.
import { frameTimes, KerfError, loadCase, mesh, readFrame, run } from 'kerf';
import { expect, test } from 'vitest';
import { caseFile } from '../cli/testing/command.ts';

const RADIUS = 0.2;

/** T = x + 3 y + 2 t, which the scheme holds exactly, round a disc. */
const WARMING = {
  parameters: { radius: 0.1, solution: 'x + 3 * y + 2 * t' },
  domain: { min: [1, -1], max: [3, 0], cells: [16, 12] },
  geometry: { solid: [{ type: 'sphere', name: 'disc', center: [2, -0.5], radius: 'radius' }] },
  physics: { model: 'heat', source: 2 },
  initial: { temperature: 'solution' },
  boundaries: { default: { type: 'dirichlet', value: 'solution' } },
  refinement: { levels: 1, where: [{ walls: 'all' }] },
  time: { end: 0.5, step: 0.125 },
  output: { every: 0.25 },
};

test('a script loads, meshes and runs a case, and finds each value at its place', async () => {
  const { file, out } = caseFile(WARMING);
  const setup = await loadCase(file, { 'parameters.radius': '200 mm', 'domain.cells': [24, 16] });
  expect((await mesh(setup)).fluidVolume).toBeCloseTo(2 - Math.PI * RADIUS ** 2, 3);
  const summary = await run(setup, { out, threads: 1 });
  expect(summary).toMatchObject({ status: 'finished', time: 0.5 });
  expect(await frameTimes(out)).toEqual([0, 0.25, 0.5]);
  const { time, levels } = await readFrame(out, -2);
  expect([time, levels.length]).toEqual([0.25, 2]);
  for (const { origin, spacing, cells, fields } of levels.flatMap(({ boxes }) => boxes)) {
    expect(fields.temperature).toHaveLength(cells[0] * cells[1]);
    fields.temperature.forEach((value, index) => {
      const x = origin[0] + ((index % cells[0]) + 0.5) * spacing[0];
      const y = origin[1] + (Math.floor(index / cells[0]) + 0.5) * spacing[1];
      if (fields.volumeFraction[index] === 1) expect(value).toBeCloseTo(x + 3 * y + 2 * time, 5);
    });
  }
  await expect(readFrame(out, 3)).rejects.toThrow('there is no frame 3: the run has 3');
});

test('a signal stops a run, which keeps its last frame', async () => {
  const { file, out } = caseFile({ ...WARMING, time: { end: 1e9, step: 0.125 }, output: {} });
  const controller = new AbortController();
  const { status, time } = await run(await loadCase(file), {
    out,
    signal: controller.signal,
    onProgress: ({ steps }) => steps > 0 && controller.abort(),
  });
  expect(status).toBe('stopped');
  expect((await readFrame(out)).time).toBe(time);
});

test('bad input rejects with its place and its cause', async () => {
  const { file, folder, out } = caseFile(WARMING);
  const error = await loadCase(file, { 'time.end': -1 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(KerfError);
  expect(error).toMatchObject({ kind: 'input', message: expect.stringContaining('time.end') });
  await expect(mesh(file)).rejects.toThrow('expected what loadCase() gives');
  await expect(run({ file, set: {} }, { out, threads: 0 })).rejects.toThrow('threads');
  await expect(frameTimes(folder)).rejects.toThrow("no run's folder");
});

test('a run that fails rejects', async () => {
  const { file, out } = caseFile({
    domain: { min: [0, 0], max: [1, 1], cells: [8, 8] },
    physics: { model: 'compressible', gas: { gamma: 1.4 }, heating: -1000 },
    initial: { density: 1, pressure: 1 },
    time: { end: 1 },
  });
  await expect(run(await loadCase(file), { out })).rejects.toMatchObject({ kind: 'run' });
});
