import { statusOf } from './files.ts';
import { fileKeysSchema, type FileOptions, type Opened, readFile } from './open-file.ts';
import type { Reading } from './reading.ts';

const MOST_FILES = 4;

/** The files read most recently, so that changing a threshold or a domain does not read them again. */
export class FileCache {
  private readonly entries = new Map<string, { opened: Opened; warnings: string[] }>();

  async read(reading: Reading, options: FileOptions): Promise<Opened> {
    const { mtimeMs, size } = statusOf(reading);
    const choices = Object.keys(fileKeysSchema.shape).map((key) => Reflect.get(options, key));
    const key = JSON.stringify([reading.path, mtimeMs, size, choices]);
    const warnings: string[] = [];
    const warn = (warning: string): void => void warnings.push(warning);
    const entry = this.entries.get(key) ?? {
      opened: await readFile({ ...reading, warn }, options),
      warnings,
    };
    // A map lists its keys oldest first.
    this.entries.delete(key);
    this.entries.set(key, entry);
    for (const stale of [...this.entries.keys()].slice(0, -MOST_FILES)) this.entries.delete(stale);
    entry.warnings.forEach(reading.warn);
    return { ...entry.opened, reading };
  }
}
