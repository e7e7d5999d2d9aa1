import { InputError, messageOf } from '../common/errors.ts';

export interface ImportProgress {
  /** What is being done, such as "Reading part.stl". */
  readonly stage: string;
  /** The share of this stage that is done, from 0 to 1. */
  readonly fraction: number;
}

export type OnProgress = (progress: ImportProgress) => void;

/** One file or folder being read, and the ways to tell the user about it. */
export interface Reading {
  readonly path: string;
  /** The name that messages use. */
  readonly name: string;
  readonly warn: (warning: string) => void;
  readonly progress: (fraction: number, stage?: string) => void;
}

export function startReading(
  file: Pick<Reading, 'path' | 'name'>,
  warnings: string[],
  onProgress?: OnProgress,
): Reading {
  return {
    ...file,
    warn: (warning) => warnings.push(`${file.name}: ${warning}`),
    progress: (fraction, stage = 'Reading') =>
      onProgress?.({ stage: `${stage} ${file.name}`, fraction }),
  };
}

export function refusal({ name }: Pick<Reading, 'name'>, cause: string, line?: number): InputError {
  return new InputError({ file: name, line, cause });
}

/** Runs a library's reader, and reports whatever it throws as a fault of the file. */
export async function throughLibrary<Result>(
  reading: Pick<Reading, 'name'>,
  format: string,
  read: () => Promise<Result> | Result,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    // A slip inside the library would mean nothing to the user.
    const isSlip = error instanceof TypeError || error instanceof RangeError;
    const reason = isSlip ? '' : ` (${messageOf(error).split('\n')[0]})`;
    throw refusal(
      reading,
      `this ${format} file is cut off, damaged or of an unusual kind${reason}`,
    );
  }
}
