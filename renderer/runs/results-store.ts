import { create } from 'zustand';
import { messageOf } from '../../solver/common/errors.ts';
import { MESH_WALLS, type Moment, type RunId } from '../../solver/messages/view.ts';
import type { Summary } from '../../solver/run/summary.ts';
import type { RunRecord } from '../../solver/view/run-record.ts';
import type { Picture, Range } from '../../solver/view/scene.ts';
import { fileNameOf } from '../files/choose-path.ts';
import { host } from '../host/connection.ts';
import { nearestIn } from '../plots/chart.ts';
import { previewedScene } from '../preview/preview-store.ts';
import { type Subject, unionOf } from '../viewport/shot.ts';
import { useView, wishOf } from '../viewport/view-store.ts';

export interface ShownRun extends RunId {
  readonly summary?: Summary;
}

/** What the window holds of one run. Its pictures have their own mesh, since the case may have moved on. */
export interface Results {
  readonly lane: 'results' | 'compared';
  readonly run?: ShownRun;
  readonly record?: RunRecord;
  readonly picture?: Picture;
  /** What the picture was fetched for. */
  readonly key?: string;
  readonly frame?: Moment['frame'];
  readonly failure?: string;
  readonly isBusy?: boolean;
}

/** The run in the view, and the one that is shown beside it. */
export const useResults = create<Results>(() => ({ lane: 'results' }));
export const useCompared = create<Results>(() => ({ lane: 'compared' }));

export type ResultsStore = typeof useResults;

/** A study's runs are only numbered, so they take its name too. */
export const nameOf = ({ folder }: RunId): string =>
  /[^\\/]+-(study|sweep)-\d+[\\/]run-\d+$/.exec(folder)?.[0] ?? fileNameOf(folder);

export function setRun(store: ResultsStore, run: ShownRun | undefined): void {
  store.setState(({ lane }) => ({ lane, run }), true);
}

/** Changes what is held of a run, unless the store has moved on to another. */
export function update(store: ResultsStore, { folder }: RunId, change: Partial<Results>): void {
  if (store.getState().run?.folder === folder) store.setState(change);
}

/** What to tell the host to ask about the picture that is shown. */
export const momentOf = ({ lane, run, frame }: Pick<Results, 'lane' | 'run' | 'frame'>) =>
  run && frame !== undefined ? { lane, source: run.source, folder: run.folder, frame } : undefined;

/** The saved frame that is nearest to a time. */
export const frameAt = ({ record }: Results, time = Infinity): number | undefined =>
  record?.frameTimes.length
    ? nearestIn(record.frameTimes, Math.min(time, record.frameTimes.at(-1) ?? 0))
    : undefined;

/** A picture, completed with the parts that were on hand and so were not sent. */
async function fetchPicture(results: Results, earlier?: Picture): Promise<Picture | undefined> {
  const moment = momentOf(results);
  if (!moment) return undefined;
  const meshWalls = previewedScene(moment.source)?.walls;
  const walls = new Map(
    earlier ? [[earlier.keys.walls, earlier.scene.walls]] : meshWalls && [[MESH_WALLS, meshWalls]],
  );
  const held = [...walls.keys(), ...(earlier ? [earlier.keys.shape] : [])];
  const picture = await host.runPicture({ ...moment, held, wish: wishOf(useView.getState()) });
  const { keys, scene, slice } = picture;
  return {
    ...picture,
    scene: { ...scene, walls: walls.get(keys.walls) ?? scene.walls },
    slice: keys.shape === earlier?.keys.shape ? { ...slice, shape: earlier.slice.shape } : slice,
  };
}

/** Brings a store's picture up to date, and tells whether it had to. `steps` tells live states apart. */
export async function showFrame(
  store: ResultsStore,
  frame: Results['frame'],
  steps?: number,
): Promise<boolean> {
  const results = store.getState();
  const { run } = results;
  const key = JSON.stringify([wishOf(useView.getState()), frame, steps]);
  if (!run || frame === undefined || key === results.key) return false;
  update(store, run, { isBusy: true });
  const outcome = await fetchPicture({ ...results, frame }, results.picture).then(
    (picture) => ({ picture, failure: undefined }),
    (error: unknown) => ({ failure: messageOf(error) }),
  );
  update(store, run, { ...outcome, key, frame, isBusy: false });
  return true;
}

/** Each run is named only if there is another to tell it from. */
export function subjectsOf(shown: readonly Pick<Results, 'run' | 'picture'>[]): Subject[] {
  const pictured = shown.flatMap(({ run, picture }) => (run && picture ? [{ run, picture }] : []));
  return pictured.map(({ run, picture }) => ({
    scene: picture.scene,
    slice: picture.slice,
    picture,
    label: pictured.length > 1 ? nameOf(run) : undefined,
  }));
}

/** What the view would show at a saved frame. The view itself stays as it is. */
export async function subjectsAt(frame: number, earlier: readonly Subject[]): Promise<Subject[]> {
  const [main, other] = [useResults.getState(), useCompared.getState()];
  const picture = await fetchPicture({ ...main, frame }, earlier.at(0)?.picture);
  const beside = await fetchPicture(
    { ...other, frame: frameAt(other, picture?.time) },
    earlier.at(1)?.picture,
  );
  return subjectsOf([
    { ...main, picture },
    { ...other, picture: beside },
  ]);
}

/** The range of what the view shows, over all saved frames. */
export async function rangeOverFrames(): Promise<Range> {
  const wish = { ...wishOf(useView.getState()), arrows: undefined };
  const ranges = [useResults.getState(), useCompared.getState()].flatMap(({ lane, run, record }) =>
    run && record?.frameTimes.length ? host.runRange({ ...run, lane, wish }) : [],
  );
  return unionOf(await Promise.all(ranges));
}
