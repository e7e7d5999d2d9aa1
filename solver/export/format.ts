import type { StoredRun } from './stored-run.ts';

export interface ExportOptions {
  /** The moment at which the run's time is zero. */
  readonly start?: Date;
  readonly warn: (message: string) => void;
}

export interface ExportFormat {
  readonly label: string;
  /** What it holds, and what reads it. */
  readonly summary: string;
  /** With its full stop. It is empty for a folder. */
  readonly extension: string;
  /** The one field that it holds, if it does not hold the chosen ones. */
  readonly field?: string;
  /** Makes the file or the folder, which does not exist yet. */
  write(run: StoredRun, path: string, options: ExportOptions): void | Promise<void>;
}
