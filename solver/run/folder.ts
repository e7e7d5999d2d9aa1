import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { relocatedText } from '../case/relocate.ts';
import type { Case } from '../case/schema/case.ts';
import { fileFailure, InputError } from '../common/errors.ts';
import { makeFolder, RUN_FILES, writeWhole, writing } from '../output/files.ts';
import type { FrameEntry } from '../output/vtk-xml.ts';
import { listFramesAs } from '../output/write-frames.ts';

const FRAME_NUMBER = /-(\d+)(?:\.\w+)*$/;

export const START_AGAIN = 'To start it again, give its case.yaml to "kerf run".';

const remove = (path: string): void =>
  writing(path, () => rmSync(path, { recursive: true, force: true }));

export function entriesOf(folder: string): string[] {
  try {
    return existsSync(resolve(folder)) ? readdirSync(resolve(folder)) : [];
  } catch (error) {
    throw new InputError({ file: folder, cause: `results cannot go here: ${fileFailure(error)}` });
  }
}

/** Refuses a folder whose contents a run would harm. It changes nothing. */
export function checkFolder(folder: string, overwrite: boolean): void {
  const entries = entriesOf(folder);
  if (entries.length === 0) return;
  const isRun = entries.includes(RUN_FILES.setup) && entries.includes(RUN_FILES.monitors);
  if (isRun && overwrite) return;
  const cause = isRun
    ? 'this folder holds an earlier run. Choose another, or add --overwrite.'
    : 'this folder is not empty. Choose a new or an empty one.';
  throw new InputError({ file: folder, cause });
}

/** Refuses to start a run again in place of resuming it, if that would replace what is not its own. */
export function checkRestart(folder: string): void {
  // A run writes its case and then its monitors, before anything else.
  const others = entriesOf(folder).filter(
    (name) => name !== RUN_FILES.setup && !name.endsWith('.part'),
  );
  if (others.length > 0 && !others.includes(RUN_FILES.monitors)) {
    const cause = `this is no run's folder: it has no ${RUN_FILES.monitors}. To run a case, use "kerf run".`;
    throw new InputError({ file: folder, cause });
  }
  const path = join(folder, RUN_FILES.summary);
  if (!existsSync(path) || readFileSync(path, 'utf8').includes('"status": "failed"')) return;
  throw new InputError({ file: folder, cause: `this run has no checkpoint. ${START_AGAIN}` });
}

/** Makes a checked folder ready: without an earlier run's files, and with the case. */
export function prepareFolder(folder: string, { source }: Case): void {
  makeFolder(folder);
  // The checkpoints go first, so that none outlives its run. The monitors are replaced in one move.
  const { checkpoints, summary, frameList, frames, lines } = RUN_FILES;
  for (const name of [checkpoints, summary, frameList, frames, lines]) remove(join(folder, name));
  writeWhole(join(folder, RUN_FILES.setup), relocatedText(source, folder));
}

/** Removes what a run wrote after a checkpoint, and gives the folder the case that goes on. */
export function rewindFolder(
  folder: string,
  { source }: Case,
  { frames, frameCount }: { frames: readonly FrameEntry[]; frameCount: number },
): void {
  writeWhole(join(folder, RUN_FILES.setup), source.text);
  remove(join(folder, RUN_FILES.summary));
  if (existsSync(join(folder, RUN_FILES.frameList))) listFramesAs(folder, frames);
  for (const part of [RUN_FILES.frames, RUN_FILES.lines].map((name) => join(folder, name))) {
    const later = entriesOf(part).filter(
      (name) => Number(FRAME_NUMBER.exec(name)?.[1]) >= frameCount,
    );
    for (const name of later) remove(join(part, name));
  }
}
