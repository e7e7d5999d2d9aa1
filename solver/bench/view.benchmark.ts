import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { decodeFrame, encodeFrame } from '../messages/frames.ts';
import { FLAT_PLANE, MESH_WALLS, type Moment, type RunId, type Wish } from '../messages/view.ts';
import { SKETCH_CELLS } from '../messages/view.ts';
import { resultCalls } from '../process/result-calls.ts';
import { runCalls } from '../process/run-calls.ts';
import { caseReader, viewCalls } from '../process/view-calls.ts';
import type { Picture } from '../view/scene.ts';
import type { Benchmark } from './benchmark.ts';

const WISH: Wish = { plane: FLAT_PLANE, field: 'density', isSmooth: true };
const FRAMES = 500;

/** The window asks for a live picture at most this often, and less if it has work to rest from. */
const POLL_MS = 200;

/** The calls of the solver and of the reader of results, joined as the host joins them. */
function workbench() {
  const spent = { sampling: 0, painting: 0 };
  const solver = runCalls({ onProgress() {} });
  const results = resultCalls(caseReader({ onActivity() {} }), {
    async sampleRun({ portion }) {
      const snapshot = await solver.sample(portion);
      spent.sampling += snapshot?.milliseconds ?? 0;
      return snapshot;
    },
  });
  /** A picture, encoded and decoded twice as on its way through the host to the window. */
  async function show(moment: Moment, wish = WISH, earlier?: Picture): Promise<Picture> {
    const held = [MESH_WALLS, ...Object.values(earlier?.keys ?? {})];
    const picture = await results.runPicture({ ...moment, wish, held });
    decodeFrame(encodeFrame(decodeFrame(encodeFrame(picture))));
    spent.painting += picture.milliseconds;
    return picture;
  }
  return { solver, show, spent };
}

function shockOverSphere(scratch: string, cells: readonly number[], keys: object): RunId {
  const center = cells.map((_, axis) => (axis === 0 ? 0.7 : 0.5));
  const text = JSON.stringify({
    kerf: 1,
    domain: { min: cells.map(() => 0), max: cells.map(() => 1), cells },
    geometry: { solid: [{ type: 'sphere', center, radius: 0.125 }] },
    physics: { model: 'compressible', gas: { gamma: 1.4 } },
    initial: { density: 'x < 0.55 ? 1 : 0.125', pressure: 'x < 0.55 ? 1 : 0.1' },
    ...keys,
  });
  return {
    source: { text, file: 'case.yaml', folder: scratch },
    folder: mkdtempSync(join(scratch, 'run-')),
  };
}

/** Wall and processor time, in milliseconds. */
async function timed(work: () => Promise<unknown>): Promise<{ wall: number; processor: number }> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(usage);
  return { wall: performance.now() - start, processor: (user + system) / 1000 };
}

async function liveCost(
  scratch: string,
  cells: readonly number[],
  maxSteps: number,
): Promise<string[]> {
  const run = shockOverSphere(scratch, cells, {
    time: { end: 1, maxSteps },
    output: { frames: false },
  });
  const { solver, show, spent } = workbench();
  let [isRunning, pictures] = [true, 0];
  const summary = solver.run(run).finally(() => (isRunning = false));
  let picture: Picture | undefined;
  while (isRunning) {
    picture = await show({ ...run, frame: 'live' }, WISH, picture).catch(() => undefined);
    pictures++;
    await sleep(POLL_MS);
  }
  const { solve, output } = (await summary).seconds;
  const percent = (milliseconds: number): string => `${(milliseconds / 10 / solve).toFixed(1)}%`;
  return [
    `live view of ${cells.join('×')} cells, ${(pictures / (solve + output)).toFixed(1)} pictures a second`,
    `${percent(spent.sampling)} of the solver's time, and ${percent(spent.painting)} as much on one other thread`,
  ];
}

async function sliceTimes(scratch: string): Promise<string[][]> {
  const run = shockOverSphere(scratch, [172, 172, 172], { time: { end: 0 } });
  const { solver, show } = workbench();
  await solver.run(run);
  const rows: string[][] = [];
  for (const field of ['density', 'qCriterion']) {
    const times: Record<'wall' | 'processor', number>[] = [];
    for (const axis of [0, 1, 2]) {
      const plane = { axis, position: axis === 0 ? 0.7 : 0.5 };
      times.push(await timed(() => show({ ...run, frame: 0 }, { ...WISH, field, plane })));
    }
    const listed = (key: 'wall' | 'processor'): string =>
      times.map((time) => time[key].toFixed(0)).join(', ');
    rows.push([
      `new slices of ${field} across x, y and z of 5.1 million saved cells`,
      `${listed('wall')} ms (${listed('processor')} ms of processor)`,
    ]);
  }
  return rows;
}

function heldMegabytes(): string {
  setFlagsFromString('--expose-gc');
  for (let pass = 0; pass < 2; pass++) runInNewContext('gc')();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return ((heapUsed + arrayBuffers) / 1e6).toFixed(1);
}

async function memoryOverFrames(scratch: string): Promise<string[]> {
  const run = shockOverSphere(scratch, [48, 48], {
    refinement: { levels: 1, where: [{ jump: 'density', above: 0.05 }] },
    time: { end: 0.5 },
    output: { every: 0.5 / FRAMES, precision: 'single' },
  });
  const { solver, show } = workbench();
  await solver.run(run);
  const sizes: string[] = [];
  let picture: Picture | undefined;
  for (let frame = 1; frame <= FRAMES; frame++) {
    picture = await show({ ...run, frame }, WISH, picture);
    if (frame % 100 === 0) sizes.push(heldMegabytes());
  }
  return [`memory after each 100 of ${FRAMES} adaptive frames`, `${sizes.join(', ')} MB`];
}

/** With the cells that the window starts with. It takes fewer where that is slow. */
async function sketchTime(): Promise<string[]> {
  const folder = 'assets/examples';
  const calls = viewCalls(caseReader({ onActivity() {} }));
  const times: { file: string; wall: number; processor: number }[] = [];
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.yaml'))) {
    const text = readFileSync(join(folder, file), 'utf8');
    const sketch = (cells: number) => calls.sketch({ source: { text, file, folder }, cells });
    await sketch(SKETCH_CELLS.fewest);
    times.push({ file, ...(await timed(() => sketch(SKETCH_CELLS.first))) });
  }
  const { file, wall, processor } = times.reduce((a, b) => (a.processor > b.processor ? a : b));
  return [
    `the slowest sketch of an example, ${file}`,
    `${wall.toFixed(0)} ms (${processor.toFixed(0)} ms of processor)`,
  ];
}

export const benchmark: Benchmark = {
  name: 'view',
  title: 'The view of a shock that meets a sphere, up to the window',
  async run() {
    const scratch = mkdtempSync(join(tmpdir(), 'kerf-view-'));
    try {
      return [
        ['measure', 'result'],
        await sketchTime(),
        await memoryOverFrames(scratch),
        await liveCost(scratch, [512, 512], 300),
        await liveCost(scratch, [96, 96, 96], 60),
        ...(await sliceTimes(scratch)),
      ];
    } finally {
      rmSync(scratch, { recursive: true });
    }
  },
};
