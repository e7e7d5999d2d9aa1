import { create } from 'zustand';
import { InputError, type Problem } from '../../solver/common/errors.ts';
import { type CaseText, meshKey } from '../../solver/messages/case-text.ts';
import type { Plane, Scene, Slice } from '../../solver/view/scene.ts';
import { useCase } from '../case/case-store.ts';
import { host, useActivity } from '../host/connection.ts';
import { latestOnly, pause } from '../host/latest.ts';
import { problemsOf } from '../problems/problems-of.ts';
import { planeOf, resetView, useView } from '../viewport/view-store.ts';

/** A pause in typing after which the full mesh is worth starting. */
const SETTLE_MS = 200;

/** Meshing that is out of date gets this long to finish, since ending it costs a restart. */
const PATIENCE_MS = 1500;

interface PreviewState {
  /** The last mesh that could be built. It stays while the case has faults. */
  readonly scene?: Scene;
  readonly slice?: Slice;
  /** The `meshKey` of the last case that was meshed in full, or refused. */
  readonly key?: string;
  readonly planeKey?: string;
  readonly problems: readonly Problem[];
  readonly isBusy: boolean;
}

export const usePreview = create<PreviewState>(() => ({ problems: [], isBusy: false }));

interface Wanted {
  readonly source: CaseText;
  readonly key: string;
  readonly plane?: Plane;
}

function wanted(): Wanted | undefined {
  const { setup, source, serial } = useCase.getState();
  if (!setup) return undefined;
  const { dimension } = setup.domain;
  const view = useView.getState();
  const plane = dimension === 2 || view.mode === 'mesh' ? planeOf(view, dimension) : undefined;
  return { source, key: `${serial} ${meshKey(setup)}`, plane };
}

const isCurrent = ({ key }: Wanted): boolean => wanted()?.key === key;

async function showSketch({ source }: Wanted): Promise<void> {
  const { serial } = useCase.getState();
  const scene = await host.sketch({ source }).catch((error: unknown) => {
    // The mesh comes next, and is the better judge of a fault in the case.
    if (!(error instanceof InputError)) throw error;
  });
  if (scene && serial === useCase.getState().serial) {
    usePreview.setState({ scene, slice: undefined, key: undefined, problems: [] });
  }
  await pause(SETTLE_MS);
}

async function showMesh(job: Wanted): Promise<void> {
  const { source, key, plane } = job;
  const { serial } = useCase.getState();
  const shown = usePreview.getState();
  const lane = 'preview';
  const scene = shown.key === key ? shown.scene : await host.scene({ lane, source });
  const slice = plane && (await host.slice({ lane, source, plane, baseOnly: false }));
  if (serial !== useCase.getState().serial) return;
  usePreview.setState({ scene, slice, key, planeKey: JSON.stringify(plane), problems: [] });
}

/** Ends the mesher if it is still at `job` long after the case has moved on. */
function cancelWhenStale(job: Wanted): () => void {
  const timer = setInterval(() => {
    // Reading a file is never wasted, since the mesher keeps it for the next case.
    const isReading = useActivity.getState().preview?.fraction !== undefined;
    const hasMovedOn = wanted() !== undefined && !isCurrent(job);
    if (hasMovedOn && !isReading) cancelPreview();
  }, PATIENCE_MS);
  return () => clearInterval(timer);
}

async function refresh(): Promise<void> {
  const job = wanted();
  const { key, planeKey, problems } = usePreview.getState();
  if (!job) return;
  const hasSlice = !job.plane || planeKey === JSON.stringify(job.plane);
  if (key === job.key && (hasSlice || problems.length > 0)) return;
  useActivity.setState({ preview: undefined });
  usePreview.setState({ isBusy: true });
  const stopWatching = cancelWhenStale(job);
  try {
    if (key !== job.key && !job.plane) await showSketch(job);
    if (isCurrent(job)) await showMesh(job);
  } catch (error) {
    const refusal = { key: job.key, problems: problemsOf(error, job.source.file) };
    if (isCurrent(job)) usePreview.setState(refusal);
  } finally {
    stopWatching();
    usePreview.setState({ isBusy: false });
  }
}

const requestRefresh = latestOnly(refresh);

export const cancelPreview = (): void => void host.cancel({ lane: 'preview' });

/** The full mesh of `source`, if that is the open case and its mesh is on hand. */
export function previewedScene({ text, folder }: CaseText): Scene | undefined {
  const { scene, key, problems } = usePreview.getState();
  const current = wanted();
  const isOpen = current?.source.text === text && current.source.folder === folder;
  return isOpen && key === current.key && problems.length === 0 ? scene : undefined;
}

export function retryPreview(): void {
  usePreview.setState({ key: undefined, problems: [] });
  requestRefresh();
}

/** Keeps the preview in step with the case and the view. */
export function followCase(): void {
  let lastKey = wanted()?.key;
  useCase.subscribe(({ serial }, earlier) => {
    const key = wanted()?.key ?? lastKey;
    if (serial !== earlier.serial) {
      if (usePreview.getState().isBusy) cancelPreview();
      usePreview.setState({ scene: undefined, slice: undefined, key: undefined, problems: [] });
      resetView();
    } else if (key !== lastKey && useView.getState().mode === 'results') {
      // Results cannot follow an edit of the shape, so the view turns to what can.
      useView.setState({ mode: 'geometry' });
    }
    lastKey = key;
    requestRefresh();
  });
  useView.subscribe(requestRefresh);
  requestRefresh();
}
