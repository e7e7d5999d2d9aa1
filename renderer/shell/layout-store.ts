import { create } from 'zustand';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import { formatKey } from '../../solver/case/source.ts';

interface LayoutState {
  readonly side: 'properties' | 'yaml' | 'display';
  readonly bottom: 'monitors' | 'mesh' | 'problems' | 'probes' | 'runs' | 'convergence' | 'sweep';
  readonly showsStart: boolean;
  /** A request to the YAML editor, which is a new object each time. */
  readonly reveal?: { readonly line: number };
  /** A request to the form, for the control of a key. */
  readonly focus?: { readonly key: string };
}

export const useLayout = create<LayoutState>(() => ({
  side: 'properties',
  bottom: 'mesh',
  showsStart: false,
}));

export const showStart = (): void => useLayout.setState({ showsStart: true });
export const hideStart = (): void => useLayout.setState({ showsStart: false });

export const revealLine = (line: number): void =>
  useLayout.setState({ side: 'yaml', reveal: { line } });

export const revealField = (key: Key): void =>
  useLayout.setState({ side: 'properties', focus: { key: formatKey(key) } });

/** Brings the form into sight, unless the text is. */
export const showEditor = (): void =>
  useLayout.setState(({ side }) => ({ side: side === 'yaml' ? side : 'properties' }));
