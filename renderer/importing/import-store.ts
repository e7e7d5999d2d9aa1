import { create } from 'zustand';
import { useCase } from '../case/case-store.ts';
import { choosePath } from '../files/choose-path.ts';
import { host, useActivity } from '../host/connection.ts';

/** The file or folder that the import dialog is open on. */
export const useImport = create<{ path?: string }>(() => ({}));

export function beginImport(path: string): void {
  useActivity.setState({ import: undefined });
  useImport.setState({ path });
}

export function cancelImport(): void {
  useImport.setState({ path: undefined });
  void host.cancel({ lane: 'import' });
}

export async function chooseImport(purpose: 'importFile' | 'importFolder'): Promise<void> {
  const path = await choosePath({ purpose, folder: useCase.getState().source.folder });
  if (path) beginImport(path);
}
