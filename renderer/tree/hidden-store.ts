import { create } from 'zustand';
import type { Scene, WallView } from '../../solver/view/scene.ts';
import { useCase } from '../case/case-store.ts';

/** The names whose walls the view leaves out. They are still part of the case. */
export const useHidden = create<{ readonly names: readonly string[] }>(() => ({ names: [] }));

export const shownWalls = ({ walls }: Scene, hidden: readonly string[]): WallView[] =>
  walls.filter(({ names }) => !names.some((name) => hidden.includes(name)));

export function toggleHidden(name: string): void {
  useHidden.setState(({ names }) => ({
    names: names.includes(name) ? names.filter((other) => other !== name) : [...names, name],
  }));
}

useCase.subscribe(({ serial }, earlier) => {
  if (serial !== earlier.serial) useHidden.setState({ names: [] });
});
