import { create } from 'zustand';

export type ExportKind = 'picture' | 'video' | 'walls' | 'fields' | 'run';

/** The export dialog is open while it has a kind. */
export const useExport = create<{ readonly kind?: ExportKind }>(() => ({}));

export const showExport = (kind?: ExportKind): void => useExport.setState({ kind });
