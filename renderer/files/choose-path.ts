import { create } from 'zustand';
import type { PathChoice } from '../../main/electron/bridge.ts';
import { createQuestion } from '../controls/question.ts';
import { desktop } from '../host/connection.ts';

/** The folders that the host can reach. Cases that are not saved yet belong to the first. */
export const useFolders = create<{ folders: readonly string[] }>(() => ({ folders: [] }));

export const pathQuestion = createQuestion<PathChoice, string>();

/** The system's dialog on the desktop. In a browser, whose host may be remote, our own. */
export const choosePath = (choice: PathChoice): Promise<string | undefined> =>
  desktop ? desktop.choosePath(choice) : pathQuestion.ask(choice);

/** A path as a case in `folder` writes it. */
export function pathWithin(folder: string, path: string): string {
  const isInside = path.startsWith(folder) && /[\\/]/.test(path[folder.length]);
  return (isInside ? path.slice(folder.length + 1) : path).replaceAll('\\', '/');
}

export async function chooseNamedFile(folder: string): Promise<string | undefined> {
  const path = await choosePath({ purpose: 'named', folder });
  return path && pathWithin(folder, path);
}

export const fileNameOf = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? path;

export const stemOf = (path: string): string => fileNameOf(path).replace(/(?<=.)\.\w+(\.gz)?$/, '');

export const isCaseFile = (name: string): boolean => /\.(ya?ml|json)$/i.test(name);
