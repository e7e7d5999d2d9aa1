import { create } from 'zustand';
import type { Size } from '../controls/use-size.ts';
import type { Setting, Subject } from './shot.ts';

export interface Shown {
  readonly subjects: readonly Subject[];
  readonly setting: Setting;
  readonly size: Size;
}

/** What the view has last drawn, which is what an export draws again. */
export const useShown = create<{ readonly shown?: Shown }>(() => ({}));
