import { create } from 'zustand';

interface LayoutState {
  readonly side: 'properties' | 'yaml';
  readonly bottom: 'monitors' | 'mesh' | 'problems';
  readonly showsExamples: boolean;
  /** A request to the YAML editor, which is a new object each time. */
  readonly reveal?: { readonly line: number };
}

export const useLayout = create<LayoutState>(() => ({
  side: 'properties',
  bottom: 'mesh',
  showsExamples: false,
}));

export const revealLine = (line: number): void =>
  useLayout.setState({ side: 'yaml', reveal: { line } });
