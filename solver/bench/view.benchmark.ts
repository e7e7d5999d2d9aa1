import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { decodeFrame, encodeFrame } from '../messages/frames.ts';
import { FLAT_PLANE, MESH_WALLS, type Moment, type RunId, type Wish } from '../messages/view.ts';
import { resultCalls } from '../process/result-calls.ts';
import { runCalls } from '../process/run-calls.ts';
import { caseReader } from '../process/view-calls.ts';
import type { Picture } from '../view/scene.ts';
import type { Benchmark } from './benchmark.ts';

const WISH: Wish = { plane: FLAT_PLANE, field: 'density', isSmooth: true };
const FRAMES = 500;

/** The window asks for the run's state this often, and for a live picture at most as often. */
const POLL_MS = 200;

/** The calls of the solver and of the reader of results, joined as the host joins them. */
function workbench() {
  const solver = runCalls({ onProgress() {} });
  const results = resultCalls(caseReader({ onActivity() {} }), {
    sampleRun: ({ portion }) => solver.sample(portion),
  });
  /** A picture, encoded and decoded twice as on its way through the host to the window. */
  async function show(moment: Moment, wish = WISH, earlier?: Picture): Promise<Picture> {
    const held = [MESH_WALLS, ...Object.values(earlier?.keys ?? {})];
    const picture = await results.runPicture({ ...moment, wish, held });
    decodeFrame(encodeFrame(decodeFrame(encodeFrame(picture))));
    return picture;
  }
  return { solver, show };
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
  const { solver, show } = workbench();
  let [isRunning, pictures] = [true, 0];
  const summary = solver.run(run).finally(() => (isRunning = false));
  let picture: Picture | undefined;
  let busy = 0;
  while (isRunning) {
    picture = await show({ ...run, frame: 'live' }, WISH, picture).catch(() => undefined);
    busy += picture?.milliseconds ?? 0;
    pictures++;
    await sleep(POLL_MS);
  }
  const { solve, output } = (await summary).seconds;
  const percent = (seconds: number): string => `${((100 * seconds) / solve).toFixed(1)}%`;
  return [
    `live view of ${cells.join('×')} cells, ${(pictures / (solve + output)).toFixed(1)} pictures a second`,
    `${percent(output)} of the solver's time, and ${percent(busy / 1000)} as much on one other thread`,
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

export const benchmark: Benchmark = {
  name: 'view',
  title: 'The view of a shock that meets a sphere, up to the window',
  async run() {
    const scratch = mkdtempSync(join(tmpdir(), 'kerf-view-'));
    try {
      return [
        ['measure', 'result'],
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
