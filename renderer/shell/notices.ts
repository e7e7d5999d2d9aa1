import { create } from 'zustand';
import { messageOf } from '../../solver/common/errors.ts';

const SHOWN_MS = 4000;

interface Notice {
  readonly text: string;
  readonly isFailure: boolean;
}

export const useNotice = create<{ notice?: Notice }>(() => ({}));

export const dismissNotice = (): void => useNotice.setState({ notice: undefined });

/** Says that something was done, and goes by itself. */
export function showNotice(text: string): void {
  const notice = { text, isFailure: false };
  useNotice.setState({ notice });
  setTimeout(() => useNotice.getState().notice === notice && dismissNotice(), SHOWN_MS);
}

/** Stays until it is dismissed. */
export function showFailure(error: unknown): void {
  useNotice.setState({ notice: { text: messageOf(error), isFailure: true } });
}
