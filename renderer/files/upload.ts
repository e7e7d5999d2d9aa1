// A browser gives a page the contents of files but not their paths, so the host gets a copy.
import { create } from 'zustand';
import { host } from '../host/connection.ts';
import { isCaseFile, stemOf } from './choose-path.ts';

const PART_BYTES = 4 * 2 ** 20;

/** Files that only accompany another, such as the voxels of a header. */
const COMPANION = /\.(prj|z?raw|raw\.gz|img|mtl|tfw|aux\.xml)$/i;

export interface LocalFile {
  readonly file: File;
  /** Its path among the files that came with it. */
  readonly path: string;
}

/** The share of an upload that is done, while there is one. */
export const useUpload = create<{ fraction?: number }>(() => ({}));

export const cancelUpload = (): void => useUpload.setState({ fraction: undefined });

/** The one file to open of several, or nothing if they belong together, as slices do. */
export function mainFile(files: readonly LocalFile[]): LocalFile | undefined {
  const cases = files.filter(({ path }) => isCaseFile(path) && !path.includes('/'));
  const leading = files.filter(({ path }) => !COMPANION.test(path));
  return [files, cases, leading].find((group) => group.length === 1)?.[0];
}

/** Copies files to a new folder of the host. Returns the path to open, unless it is cancelled. */
export async function uploadFiles(given: readonly LocalFile[]): Promise<string | undefined> {
  const files = given.filter(({ file }) => !file.name.startsWith('.'));
  if (files.length === 0) return undefined;
  const main = mainFile(files);
  const total = files.reduce((sum, { file }) => sum + file.size, 1);
  // The name of a folder of slices is often the patient's, so it is not kept.
  const folder = await host.beginUpload({ name: main ? stemOf(main.path) : 'slices' });
  let [sent, opened] = [0, folder];
  useUpload.setState({ fraction: 0 });
  try {
    for (const local of files) {
      for (let start = 0; start === 0 || start < local.file.size; start += PART_BYTES) {
        const bytes = new Uint8Array(
          await local.file.slice(start, start + PART_BYTES).arrayBuffer(),
        );
        const path = await host.upload({ folder, file: local.path, bytes, isFirst: start === 0 });
        if (useUpload.getState().fraction === undefined) return undefined;
        if (local === main) opened = path;
        sent += bytes.length;
        useUpload.setState({ fraction: sent / total });
      }
    }
    return opened;
  } finally {
    cancelUpload();
  }
}

/** The files of an `<input>`, without the name of the folder that was picked. */
export const pickedFiles = (list: FileList | null): LocalFile[] =>
  [...(list ?? [])].map((file) => ({
    file,
    path: file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name,
  }));

async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((take, fail) =>
      reader.readEntries(take, fail),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;
const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;

async function filesIn(entries: readonly FileSystemEntry[], prefix = ''): Promise<LocalFile[]> {
  const lists = entries.map(async (entry): Promise<LocalFile[]> => {
    const path = prefix + entry.name;
    if (isFolder(entry)) return filesIn(await entriesIn(entry), `${path}/`);
    if (!isFile(entry)) return [];
    return [{ path, file: await new Promise<File>((take, fail) => entry.file(take, fail)) }];
  });
  return (await Promise.all(lists)).flat();
}

/** The files of a drop, with those inside its folders. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<LocalFile[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(isFolder)) return pickedFiles(files);
  const [first] = entries;
  return filesIn(entries.length === 1 && isFolder(first) ? await entriesIn(first) : entries);
}
