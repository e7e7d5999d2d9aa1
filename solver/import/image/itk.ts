import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { NumberArray } from '../binary.ts';

export type ItkFormat = 'gdcm' | 'png' | 'jpeg' | 'bmp';

export interface ItkImage {
  readonly size: readonly number[];
  readonly imageType: { readonly components: number };
  readonly data: NumberArray;
}

/** Decodes a file's bytes. ITK reads only from a path, and chooses by its ending. */
export async function decodeWithItk(format: ItkFormat, bytes: Uint8Array): Promise<ItkImage> {
  const readers = await import('@itk-wasm/image-io');
  const folder = mkdtempSync(join(tmpdir(), 'kerf-'));
  // Its WebAssembly programs print to the console, and set the exit status of this process.
  const { exitCode } = process;
  const { log, error } = console;
  console.log = console.error = (): void => {};
  try {
    const path = join(folder, `image.${format === 'gdcm' ? 'dcm' : format}`);
    writeFileSync(path, bytes);
    const { couldRead, image } = await readers[`${format}ReadImageNode`](path);
    if (couldRead) return image as ItkImage;
  } catch {
    // Its messages name its own source files, and would not help.
  } finally {
    process.exitCode = exitCode;
    Object.assign(console, { log, error });
    rmSync(folder, { recursive: true, force: true });
  }
  throw new Error('its pixels cannot be decoded');
}
