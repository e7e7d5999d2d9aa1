// The preview comes in two parts, from two processes: a rough sketch that follows each edit at
// once, and the mesh, which waits for a pause in the edits.
import { create } from 'zustand';
import { allShapes } from '../../solver/case/schema/geometry.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { type CaseText, meshKey } from '../../solver/messages/case-text.ts';
import { type Plane, SKETCH_CELLS } from '../../solver/messages/view.ts';
import type { Scene, Slice } from '../../solver/view/scene.ts';
import { useCase } from '../case/case-store.ts';
import { host, useActivity } from '../host/connection.ts';
import { latestOnly, pause } from '../host/latest.ts';
import { problemsOf } from '../problems/problems-of.ts';
import { planeOf, resetView, useView } from '../viewport/view-store.ts';

/** A pause in the edits after which the full mesh is worth starting. */
const SETTLE_MS = 250;

/** Meshing that is out of date gets this long to finish, since ending it costs a restart. */
const PATIENCE_MS = 1500;

/** A sketch gets more cells or fewer until it takes about this long. */
const SKETCH_MS = 80;

interface PreviewState {
  /** The last sketch or mesh that could be made. It stays while the case has faults. */
  readonly scene?: Scene;
  readonly slice?: Slice;
  /** The last full mesh, and its case. */
  readonly meshed?: Scene;
  readonly source?: CaseText;
  /** The `meshKey` of the last case that was meshed in full, or refused. */
  readonly key?: string;
  readonly planeKey?: string;
  readonly problems: readonly Problem[];
  readonly isBusy: boolean;
}

export const usePreview = create<PreviewState>(() => ({ problems: [], isBusy: false }));

interface Wanted {
  readonly source: CaseText;
  readonly serial: number;
  readonly key: string;
  readonly plane?: Plane;
  /** Files are read by one process only, since they may be large. */
  readonly hasFiles: boolean;
}

function wanted(): Wanted | undefined {
  const { setup, source, serial } = useCase.getState();
  if (!setup) return undefined;
  const { dimension } = setup.domain;
  const view = useView.getState();
  const plane = dimension === 2 || view.mode === 'mesh' ? planeOf(view, dimension) : undefined;
  const hasFiles = allShapes(setup.geometry).some(({ shape }) => 'file' in shape);
  return { source, serial, key: `${serial} ${meshKey(setup)}`, plane, hasFiles };
}

const isCurrent = ({ key }: Wanted): boolean => wanted()?.key === key;

let sketchCells = SKETCH_CELLS.first;
let sketchedKey: string | undefined;

const requestSketch = latestOnly(async () => {
  const job = wanted();
  const isDue = job && job.key !== sketchedKey && job.key !== usePreview.getState().key;
  if (!isDue || useView.getState().mode !== 'geometry') return;
  const { source, serial, hasFiles } = job;
  sketchedKey = job.key;
  const start = performance.now();
  // The mesh comes next, and is the better judge of a fault in the case.
  const sketch = await host
    .sketch({ lane: hasFiles ? 'preview' : 'sketch', source, cells: sketchCells })
    .catch(() => undefined);
  if (!sketch) return;
  const pace = Math.max(0.5, Math.min(1.5, SKETCH_MS / (performance.now() - start)));
  sketchCells = Math.max(SKETCH_CELLS.fewest, Math.min(SKETCH_CELLS.most, sketchCells * pace));
  const isOvertaken = usePreview.getState().key === wanted()?.key;
  if (serial !== useCase.getState().serial || isOvertaken) return;
  usePreview.setState({ scene: sketch.scene, slice: sketch.slice, key: undefined, problems: [] });
});

async function showMesh(job: Wanted): Promise<void> {
  const { source, key, plane } = job;
  const shown = usePreview.getState();
  const lane = 'preview';
  const scene = shown.key === key ? shown.scene : await host.scene({ lane, source });
  const slice = plane && (await host.slice({ lane, source, plane }));
  const isOvertaken =
    wanted() !== undefined && !isCurrent(job) && useView.getState().mode === 'geometry';
  if (job.serial !== useCase.getState().serial || isOvertaken) return;
  sketchedKey = undefined;
  usePreview.setState({
    scene,
    meshed: scene,
    source,
    slice,
    key,
    planeKey: JSON.stringify(plane),
    problems: [],
  });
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

const requestMesh = latestOnly(async () => {
  const job = wanted();
  const { key, planeKey, problems } = usePreview.getState();
  const hasSlice = !job?.plane || planeKey === JSON.stringify(job.plane);
  if (!job || (key === job.key && (hasSlice || problems.length > 0)))
    return usePreview.setState({ isBusy: false });
  useActivity.setState({ preview: undefined });
  usePreview.setState({ isBusy: true });
  const stopWatching = cancelWhenStale(job);
  try {
    if (key !== job.key && useView.getState().mode === 'geometry') await pause(SETTLE_MS);
    if (isCurrent(job)) await showMesh(job);
  } catch (error) {
    const refusal = { key: job.key, problems: problemsOf(error, job.source.file) };
    if (isCurrent(job)) usePreview.setState(refusal);
  } finally {
    stopWatching();
    if (isCurrent(job)) usePreview.setState({ isBusy: false });
  }
});

function refresh(): void {
  requestSketch();
  requestMesh();
}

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
  refresh();
}

/** Keeps the preview in step with the case and the view. */
export function followCase(): void {
  let lastKey = wanted()?.key;
  useCase.subscribe(({ serial, setup }, earlier) => {
    const key = wanted()?.key ?? lastKey;
    if (serial !== earlier.serial) {
      if (usePreview.getState().isBusy)
        for (const lane of ['sketch', 'preview'] as const) void host.cancel({ lane });
      usePreview.setState(({ isBusy }) => ({ isBusy, problems: [] }), true);
      resetView(setup);
    } else if (key !== lastKey && useView.getState().mode === 'results') {
      // Results cannot follow an edit of the shape, so the view turns to what can.
      useView.setState({ mode: 'geometry' });
    }
    lastKey = key;
    refresh();
  });
  useView.subscribe(refresh);
  refresh();
}
