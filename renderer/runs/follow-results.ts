// Keeps the results in step with the run and the view. The window asks for the next picture only
// once it has drawn the last, so a slow screen skips steps and never holds the solver back.
import type { RunState } from '../../main/host/protocol.ts';
import { useCase } from '../case/case-store.ts';
import { fileNameOf, stemOf } from '../files/choose-path.ts';
import { host } from '../host/connection.ts';
import { latestOnly, pause } from '../host/latest.ts';
import { showNotice } from '../shell/notices.ts';
import { useView } from '../viewport/view-store.ts';
import { frameAt, type ResultsStore, setRun, showFrame, type ShownRun } from './results-store.ts';
import { update, useCompared, useResults } from './results-store.ts';
import { isActive, useRun } from './run-store.ts';
import { followStudy } from './study-store.ts';

const RECORD_MS = 700;

/** Making and drawing a picture may take the solver's cores. So a live view rests in proportion. */
const REST_PER_WORK = 8;
const LONGEST_REST_MS = 5000;

/** The latest run, if it is the one in a store. */
function latestIn(store: ResultsStore): RunState | undefined {
  const { state } = useRun.getState();
  return state?.folder === store.getState().run?.folder ? state : undefined;
}

/** Waits until the screen has been drawn, which never happens while the window is hidden. */
async function drawingTime(): Promise<number> {
  const FRAMES = 3;
  const start = performance.now();
  for (let frame = 0; frame < FRAMES; frame++) await new Promise(requestAnimationFrame);
  return Math.max(0, performance.now() - start - (FRAMES * 1000) / 60);
}

/** Ends early if the user changes the view, or the run ends. */
async function rest(milliseconds: number): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  const listeners = [
    useView.subscribe(() => resolve()),
    useRun.subscribe(({ state }) => isActive(state) || resolve()),
  ];
  await Promise.race([promise, pause(milliseconds)]);
  for (const stopListening of listeners) stopListening();
}

const requestView = latestOnly(async () => {
  const view = useView.getState();
  if (view.mode !== 'results') return;
  const latest = latestIn(useResults);
  const isLive = isActive(latest) && view.frame === undefined;
  const isNew = isLive
    ? latest?.progress && (await showFrame(useResults, 'live', latest.progress.steps))
    : await showFrame(useResults, view.frame ?? frameAt(useResults.getState()));
  const { picture } = useResults.getState();
  await showFrame(useCompared, frameAt(useCompared.getState(), picture?.time));
  if (!isNew || !isLive) return;
  const work = (picture?.milliseconds ?? 0) + (await drawingTime());
  if (useView.getState() === view) await rest(Math.min(REST_PER_WORK * work, LONGEST_REST_MS));
});

async function refreshRecord(store: ResultsStore): Promise<void> {
  const { run, record: known } = store.getState();
  const latest = latestIn(store);
  if (!run || (latest ? !latest.progress && !latest.summary : known)) return;
  const record = await host.runRecord({ folder: run.folder }).catch(() => undefined);
  if (record) update(store, run, { record });
}

const requestRecords = latestOnly(async () => {
  const start = performance.now();
  await Promise.all([useResults, useCompared].map(refreshRecord));
  requestView();
  const wait = Math.max(RECORD_MS, REST_PER_WORK * (performance.now() - start));
  if (isActive(useRun.getState().state)) await rest(Math.min(wait, LONGEST_REST_MS));
});

/** Shows a run. If that was the compared one, the two change places. */
export function showRun(run: ShownRun): void {
  const shown = useResults.getState().run;
  if (run.folder === useCompared.getState().run?.folder) setRun(useCompared, shown);
  if (run.folder !== shown?.folder) setRun(useResults, run);
  useView.setState({ mode: 'results', frame: undefined });
  requestRecords();
}

/** Turns to the run in hand, or else to the open case's newest. */
export async function showLastResults(): Promise<void> {
  if (useResults.getState().run) return useView.setState({ mode: 'results' });
  const { source, serial } = useCase.getState();
  const runs = await host.listRuns({ folder: source.folder });
  if (serial !== useCase.getState().serial) return;
  const stemIn = ({ folder }: ShownRun): string =>
    fileNameOf(folder).replace(/-(\d+|results)$/, '');
  const newest = runs.find((run) => stemIn(run) === stemOf(source.file));
  if (newest) showRun(newest);
  else showNotice('This case has no results yet. Press Run.');
}

export function compareWith(run: ShownRun | undefined): void {
  setRun(useCompared, run);
  useView.setState({ mode: 'results' });
  requestRecords();
}

/** A run that has ended goes with its case. It stays in the list of runs. */
function leaveResults(): void {
  setRun(useCompared, undefined);
  if (isActive(useRun.getState().state)) return;
  useRun.setState({ state: undefined });
  setRun(useResults, undefined);
}

export function followResults(): void {
  useCase.subscribe(({ serial }, earlier) => serial !== earlier.serial && leaveResults());
  useRun.subscribe(({ state }, { state: earlier }) => {
    const hasBegun = state?.folder !== earlier?.folder || (isActive(state) && !isActive(earlier));
    if (state && hasBegun) setRun(useResults, { source: state.source, folder: state.folder });
    requestRecords();
    // Once the run has ended, the view waits for the record, which lists the last frame.
    if (isActive(state)) requestView();
  });
  useView.subscribe(requestView);
  void followStudy();
}
