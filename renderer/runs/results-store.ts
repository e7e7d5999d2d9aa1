import { create } from 'zustand';
import type { RunState } from '../../main/host/protocol.ts';
import { messageOf } from '../../solver/common/errors.ts';
import type { RunRecord } from '../../solver/view/run-record.ts';
import type { FieldSlice, Plane, Scene, Slice } from '../../solver/view/scene.ts';
import { host } from '../host/connection.ts';
import { latestOnly, pause } from '../host/latest.ts';
import { previewedScene } from '../preview/preview-store.ts';
import { planeOf, useView } from '../viewport/view-store.ts';
import { isActive, useRun } from './run-store.ts';

const RECORD_MS = 700;

/** Without a graphics card, drawing takes the solver's cores. So a live view rests in proportion. */
const REST_PER_DRAWING = 3;
const LONGEST_REST_MS = 4000;

/** What the view shows of the latest run. It has its own mesh, since the case may have moved on. */
interface Results {
  readonly folder?: string;
  readonly scene?: Scene;
  readonly slice?: Slice;
  readonly plane?: Plane;
  readonly field?: FieldSlice;
  /** What `field` was fetched for. */
  readonly fieldKey?: string;
  /** The saved frame that `field` is from, unless it is live. */
  readonly frame?: number;
  readonly record?: RunRecord;
  readonly failure?: string;
  readonly isBusy?: boolean;
}

export const useResults = create<Results>(() => ({}));

function store(run: RunState, change: Results): void {
  if (useResults.getState().folder === run.folder) useResults.setState(change);
}

/** Waits until the screen has been drawn, which never happens while the window is hidden. */
async function drawingTime(): Promise<number> {
  const start = performance.now();
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

async function fetchResults(run: RunState): Promise<void> {
  const { source, folder } = run;
  const lane = 'results';
  const shown = useResults.getState();
  const scene = shown.scene ?? previewedScene(source) ?? (await host.scene({ lane, source }));
  store(run, { scene });
  const view = useView.getState();
  const [plane, name] = [planeOf(view, scene.dimension), view.field];
  const lastFrame = (useResults.getState().record?.frameTimes.length ?? 0) - 1;
  const frame = view.frame ?? (isActive(run) ? undefined : lastFrame);
  const fieldKey = JSON.stringify([plane, name, frame ?? `step ${run.progress?.steps}`]);
  if (fieldKey === shown.fieldKey || frame === -1) return;
  store(run, { isBusy: true });
  const hasMoved = JSON.stringify(plane) !== JSON.stringify(shown.plane);
  const [slice, field] = await Promise.all([
    hasMoved ? host.slice({ lane, source, plane, baseOnly: true }) : shown.slice,
    frame === undefined
      ? host.liveField({ plane, name })
      : host.savedField({ source, folder, frame, plane, name }),
  ]);
  if (field) store(run, { slice, plane, field, fieldKey, frame, failure: undefined });
}

async function refreshView(): Promise<void> {
  const run = useRun.getState().state;
  const hasNothing = run?.status === 'failed' && !run.progress;
  if (!run || hasNothing || useView.getState().mode !== 'results') return;
  await fetchResults(run).catch((error: unknown) => store(run, { failure: messageOf(error) }));
  store(run, { isBusy: false });
  const drawing = await drawingTime();
  const isLive = isActive(run) && useView.getState().frame === undefined;
  if (isLive) await pause(Math.min(REST_PER_DRAWING * drawing, LONGEST_REST_MS));
}

const requestView = latestOnly(refreshView);

async function refreshRecord(): Promise<void> {
  const run = useRun.getState().state;
  if (!run?.progress && !run?.summary) return;
  const record = await host.runRecord({ folder: run.folder }).catch(() => undefined);
  if (record) store(run, { record });
  requestView();
  if (isActive(run)) await pause(RECORD_MS);
}

/** Keeps the results in step with the run and the view. */
export function followResults(): void {
  const requestRecord = latestOnly(refreshRecord);
  useRun.subscribe(({ state }) => {
    const folder = state?.folder;
    if (folder !== useResults.getState().folder) useResults.setState({ folder }, true);
    requestRecord();
    // Once the run has ended, the view waits for the record, which lists the last frame.
    if (isActive(state)) requestView();
  });
  useView.subscribe(requestView);
}
