import { create } from 'zustand';
import { capillaryGuide } from './capillary/capillary-guide.ts';
import { coastGuide } from './coast/coast-guide.ts';
import type { Guide } from './guide.ts';

export const GUIDES: readonly Guide[] = [capillaryGuide, coastGuide];

/** The guide whose dialog is open. */
export const useGuide = create<{ guide?: Guide }>(() => ({}));

export const showGuide = (guide?: Guide): void => useGuide.setState({ guide });
