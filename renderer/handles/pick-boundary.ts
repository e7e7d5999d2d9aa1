import { create } from 'zustand';
import { select, useCase } from '../case/case-store.ts';
import { showEditor } from '../shell/layout-store.ts';
import { shownWalls, useHidden } from '../tree/hidden-store.ts';
import type { Pixels } from '../viewport/camera.ts';
import type { Lens } from '../viewport/lens.ts';
import { mirrorRow } from './drawing.ts';
import { namesUnder } from './ray-cast.ts';

export interface Picked {
  /** The name by which it can be given a condition. */
  readonly place: string;
  readonly at: Pixels;
}

export const usePicked = create<{ readonly picked?: Picked }>(() => ({}));

export const dropPick = (): void => usePicked.setState({ picked: undefined });

export function pickPlace(picked: Picked): void {
  select(['boundaries', picked.place]);
  showEditor();
  usePicked.setState({ picked });
}

/** Offers conditions for the wall or the side at a pixel of the view. */
export function pickBoundary(lens: Lens, at: Pixels): void {
  const [[x, y], axis] = [at, mirrorRow(lens) ?? Infinity];
  const walls = shownWalls(lens.scene, useHidden.getState().names);
  const names = namesUnder(lens, walls, [x, Math.min(y, 2 * axis - y)]);
  if (names) pickPlace({ place: names.at(0) ?? 'default', at });
  else dropPick();
}

useCase.subscribe(({ selection }, earlier) => {
  if (selection !== earlier.selection) dropPick();
});
